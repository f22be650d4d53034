"""The times in which an account with no credit stays on: holds, weather, seasons and hours."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property

from rating.accounts.open_account import OpenAccount
from rating.accounts.state import Period
from rating.accounts.terms import terms_on
from rating.accounts.wallet import Wallet
from rating.balance.clock import business_days_end
from rating.basics.cycles import ONE_DAY, local_day, local_time
from rating.charges.utility_facts import area_key
from rating.events.outputs import Protection
from tariffs.schema.holidays import WEEKDAYS, Holiday
from tariffs.schema.prepaid import Prepaid
from tariffs.schema.seasons import within


class ProtectedTimes:
    def __init__(self, account: OpenAccount, wallet: Wallet, period: Period, prepaid: Prepaid) -> None:
        self._account, self._wallet, self._period, self._prepaid = account, wallet, period, prepaid
        schedule = account.context.compiler.tariff(period.scope.product.tariffs[0])
        self._zone, self.rules = schedule.zone, schedule.protections
        self._announced = account.context.utility_facts.announcements(schedule.utility)

    def notice_end(self, instant: int) -> int:
        """The end of the time to pay for a notice that is given then."""
        return business_days_end(instant, self.rules.notice_business_days, self._holidays, self._zone)

    def at(self, instant: int) -> Protection | None:
        return next((kind for kind, _ in self._in_force(instant)), None)

    def end(self, instant: int) -> int:
        """The first instant from this one on that nothing protects. If there is none, a far one that seldom moves."""
        horizon = local_time(date(local_day(instant, self._zone).year + 2, 1, 1), self._zone)
        while instant < horizon and (ends := [end for _, end in self._in_force(instant)]):
            instant = max(ends)
        return instant

    def is_disputed(self, instant: int) -> bool:
        """Whether a hold on this account alone is in force."""
        return any(start <= instant < end for start, end in self._wallet.holds.items())

    @cached_property
    def _holidays(self) -> tuple[Holiday, ...]:
        return (*self.rules.holidays, *(self._prepaid.grace.holidays if self._prepaid.grace else ()))

    def _in_force(self, instant: int) -> Iterator[tuple[Protection, int]]:
        """Each protection at an instant, with its end."""
        day = local_day(instant, self._zone)
        areas = self._areas(day)
        holds = [spans for area, spans in self._announced.holds.items() if area_key(area) in areas]
        for spans in (*holds, self._wallet.holds):
            yield from (("hold", end) for start, end in spans.items() if start <= instant < end)
        for highs in (self._announced.forecasts.get(area, {}) for area in areas):
            for on in (day, day + ONE_DAY):
                if on in highs and self.rules.is_extreme(highs[on]):
                    yield "weather", local_time(on + ONE_DAY, self._zone)
        for dates in self.rules.seasons:
            if within(day, dates):
                yield "season", local_time(_day_after(day, dates), self._zone)
        for start, end in self._hours(day):
            if start <= instant < end:
                yield "hours", end

    def _areas(self, day: date) -> set[str]:
        """The whole utility is the area "". A period has the area of its last day, which may not be this one's."""
        terms = terms_on(self._account.history.terms, day)
        return {"", area_key((terms.preferences if terms and terms.product else self._period.preferences).area or "")}

    def _hours(self, day: date) -> Iterator[tuple[int, int]]:
        for hours in self.rules.hours:
            on_holiday = "holiday" in hours.days and any(holiday.falls_on(day) for holiday in self._holidays)
            if (WEEKDAYS[day.weekday()] in hours.days or on_holiday) and within(day, hours.dates):
                for start, end in hours.minutes():
                    days, minute = divmod(end, 24 * 60)
                    yield local_time(day, self._zone, start), local_time(day + days * ONE_DAY, self._zone, minute)


def _day_after(day: date, dates: str) -> date:
    """The day after the range of dates that holds this one."""
    month, last = map(int, dates[7:].split("-"))
    year = day.year + ((month, last) < (day.month, day.day))
    # February 29 is the 28th in most years.
    return min(date(year, month, 1) + last * ONE_DAY, date(year + month // 12, month % 12 + 1, 1))
