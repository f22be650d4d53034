"""The service states of a prepaid account, and every move between them."""

from datetime import date
from decimal import Decimal

from rating.accounts.open_account import OpenAccount
from rating.accounts.outages import power_off, power_on
from rating.accounts.state import Period
from rating.accounts.terms import terms_on
from rating.accounts.wallet import CENT, Contact, Shortfall, Wallet
from rating.balance import journal
from rating.balance.average import daily_cost
from rating.balance.clock import day_end, first_day_from, wake_at
from rating.balance.closing import close_unpaid, is_closed_unpaid, reopen, settle_up
from rating.balance.enrolment import Enrolment, enrolments
from rating.balance.gaps import watch_meter
from rating.balance.payments import payment_for
from rating.balance.protection import hold_until, needs_power, protection
from rating.balance.report import days_left, in_words
from rating.basics.cycles import DAY, local_day, local_time
from rating.basics.money import NO_MONEY
from rating.events.outputs import Change
from tariffs.schema.prepaid import Prepaid

_BELIEVABLE_LEAD = 31 * DAY
"""An alert takes the time of the payment that caused it, unless that is further ahead than this."""


class Lifecycle:
    """One full look at an account. `changes` collects what moved its balance."""

    def __init__(self, account: OpenAccount, wallet: Wallet) -> None:
        self.account = account
        self.wallet = wallet
        self.now = account.now
        self.changes: list[Change] = []
        self.paid_at = max((entry.at for entry in self._report() if entry.cause == "payment"), default=0)
        self.at = self.paid_at if self.now < self.paid_at <= self.now + _BELIEVABLE_LEAD else self.now

    def run(self) -> None:
        account, wallet = self.account, self.wallet
        found, today = enrolments(account), local_day(self.now, account.zone)
        enrolment = next((each for each in reversed(found) if each.start <= today), found[0] if found else None)
        if enrolment and enrolment.start != wallet.enrolled:
            self._begin(enrolment)
        self._book(corrects_cut=True)
        if enrolment and is_closed_unpaid(account, wallet):
            if self._closed_in_error(enrolment.rules):
                reopen(account, wallet)
                self._book()
                self._serve(enrolment)
            else:
                settle_up(account, wallet, self.at)
        elif enrolment and today < enrolment.end:
            self._serve(enrolment)
        else:
            self._end(today, returning=bool(found) and found[-1].start > today)
        self._report()
        if self.now >= wallet.day_ends:
            wallet.day_ends = day_end(self.now, account.zone)
            journal.post_charges(account, wallet)

    def _report(self) -> list[journal.Entry]:
        entries = journal.take_unreported(self.account, self.wallet)
        self.changes += [{"cause": e.cause, "amount": str(e.amount), "reference": e.reference} for e in entries]
        return entries

    def _book(self, corrects_cut: bool = False) -> None:
        changes, shortfall = journal.book(self.account, self.wallet), self.wallet.shortfall
        if corrects_cut and shortfall and shortfall.cut_at:
            shortfall.balance_at_cut += sum(Decimal(each["amount"]) for each in changes if each["cause"] != "charge")
        self.changes += changes

    def _begin(self, enrolment: Enrolment) -> None:
        wallet, before = self.wallet, self.wallet.enrolled
        wallet.enrolled = enrolment.start
        # Terms that only move the start of the same service earlier do not start it again.
        if before is None or before < enrolment.start:
            wallet.state, wallet.paid_in, wallet.shortfall = "pending", wallet.balance, None
            wallet.contact = Contact(heard=local_time(enrolment.start, self.account.zone))

    def _serve(self, enrolment: Enrolment) -> None:
        account, wallet, period = self.account, self.wallet, self.account.running.current
        rules = (period and account.context.compiled(period.scope).prepaid) or enrolment.rules
        wallet.settled, wallet.needed = None, NO_MONEY
        if wallet.state in ("closed", "postpaid"):
            self._resume(rules)
        self._watch_debt()
        if wallet.state == "pending":
            self._activate(rules)
        wake_at(account, local_time(first_day_from(self.now, account.zone), account.zone) + 1)
        if period is None or not period.prepaid or self.now < local_time(enrolment.start, account.zone):
            return
        watch_meter(account, wallet.contact, period, rules.grace, self.now)
        if account.rerated or account.running.metered_until >= wallet.average_until:
            wallet.daily_cost = daily_cost(account, period, rules.average_days)
            wallet.average_until = day_end(account.running.metered_until, account.zone)
        if wallet.state == "disconnected" and wallet.shortfall:
            self._while_off(wallet.shortfall, period, rules)
        if wallet.state == "active":
            self._while_on(period, rules)

    def _resume(self, rules: Prepaid) -> None:
        """The ending was taken back."""
        wallet = self.wallet
        if wallet.shortfall and wallet.shortfall.cut_at:
            wallet.state = "disconnected"
            self._start_count(wallet.shortfall, rules)
        else:
            wallet.state = "active" if wallet.paid_in >= max(rules.activation_credit, CENT) else "pending"

    def _watch_debt(self) -> None:
        if (debt := self.wallet.debt) and debt.left and not debt.overdue:
            wake_at(self.account, debt.due)
            if self.now >= debt.due:
                debt.overdue = True
                message = f"${debt.left} of the prior debt is overdue. It must be paid before any reconnection."
                self.account.alert("debt_overdue", local_day(debt.due, self.account.zone), self.now, message)

    def _activate(self, rules: Prepaid) -> None:
        account, wallet = self.account, self.wallet
        if (lacking := max(rules.activation_credit, CENT) - wallet.paid_in) > 0:
            wallet.needed = payment_for(wallet, lacking)
            return
        wallet.state = "active"
        power_on(account, self.at)
        account.alert("activated", wallet.enrolled, self.at, f"Prepaid service is active. {in_words(wallet)}")

    def _while_on(self, period: Period, rules: Prepaid) -> None:
        account, wallet = self.account, self.wallet
        if wallet.balance > 0:
            wallet.shortfall = None
        else:
            if wallet.shortfall is None:
                wallet.shortfalls += 1
                wallet.shortfall = Shortfall(f"{wallet.payments}.{wallet.shortfalls}")
            shortfall = wallet.shortfall
            if needs_power(account, rules, self.now):
                shortfall.protection = "medical"
            else:
                shortfall.protection = protection(account, wallet, shortfall, period, rules.grace, self.now)
            if shortfall.protection is None:
                if account.may_disconnect:
                    self._disconnect(shortfall, rules)
                else:
                    account.running.deferred = True
                return
        self._warn(rules)

    def _warn(self, rules: Prepaid) -> None:
        wallet, ends = self.wallet, day_end(self.now, self.account.zone)
        wallet.warn_under = wallet.daily_cost * rules.low_balance_days if wallet.warned < ends else NO_MONEY
        if wallet.warn_under and wallet.balance < wallet.warn_under:
            wallet.warned, wallet.warn_under = ends, NO_MONEY
            message = f"{in_words(wallet)} That is about {days_left(wallet)} days of use."
            self.account.alert("low_balance", local_day(self.now, self.account.zone), self.now, message)

    def _disconnect(self, shortfall: Shortfall, rules: Prepaid) -> None:
        account, wallet = self.account, self.wallet
        wallet.state, shortfall.cut_at, shortfall.balance_at_cut = "disconnected", self.now, wallet.balance
        self._start_count(shortfall, rules)
        power_off(account, self.now)
        wallet.needed = self._to_reconnect(shortfall, rules)
        message = f"{in_words(wallet)} A payment of ${wallet.needed} restores service."
        account.alert("disconnect", shortfall.key, self.now, message)

    def _start_count(self, shortfall: Shortfall, rules: Prepaid) -> None:
        if rules.close_after_days:
            shortfall.close_at = self.now + rules.close_after_days * DAY
            wake_at(self.account, shortfall.close_at)

    def _to_reconnect(self, shortfall: Shortfall, rules: Prepaid) -> Decimal:
        """A disconnection that proves not to have been owed is undone by any credit."""
        wallet = self.wallet
        if shortfall.balance_at_cut <= 0:
            return payment_for(wallet, max(rules.reconnection_credit, CENT) - wallet.balance)
        return NO_MONEY if wallet.balance > 0 else payment_for(wallet, CENT - wallet.balance)

    def _while_off(self, shortfall: Shortfall, period: Period, rules: Prepaid) -> None:
        account, wallet = self.account, self.wallet
        wallet.needed = self._to_reconnect(shortfall, rules)
        if not wallet.needed:
            self._reconnect(shortfall, in_words(wallet))
        elif needs_power(account, rules, self.now):
            self._reconnect(shortfall, "Someone's health depends on it.")
        elif hold_until(account, period, shortfall.cut_at) and hold_until(account, period, self.now):
            self._reconnect(shortfall, "A hold was in force at the disconnection.")
        elif wallet.balance >= 0:
            shortfall.close_at = max(shortfall.close_at, day_end(self.now, account.zone))
        elif account.clock < shortfall.close_at:
            wake_at(account, shortfall.close_at)
        elif not account.may_disconnect:
            account.running.deferred = True
        elif close_unpaid(account, wallet, shortfall.close_at):
            self._book()
            self._stop("The account is closed for non-payment.", f"{wallet.enrolled}:{shortfall.key}", closed=True)
            settle_up(account, wallet, self.now)

    def _reconnect(self, shortfall: Shortfall, why: str) -> None:
        wallet = self.wallet
        wallet.state, wallet.shortfall, wallet.needed = "active", None, NO_MONEY
        power_on(self.account, self.at)
        self.account.alert("reconnect", shortfall.key, self.at, f"Service is restored. {why}")

    def _closed_in_error(self, rules: Prepaid) -> bool:
        """A correction, or a payment made in time and reported late, would have restored service."""
        shortfall = self.wallet.shortfall
        if shortfall is None or self._to_reconnect(shortfall, rules):
            return False
        return shortfall.balance_at_cut > 0 or 0 < self.paid_at < shortfall.close_at

    def _end(self, today: date, returning: bool) -> None:
        account, wallet, terms = self.account, self.wallet, self.account.history.terms
        moved_out = (terms_on(terms, today) or terms[0]).product is None
        if wallet.state != ("closed" if moved_out else "postpaid"):
            if not moved_out and wallet.shortfall and wallet.shortfall.cut_at:
                self._reconnect(wallet.shortfall, "The account is now postpaid.")
            self._stop(f"The account is {'closed' if moved_out else 'now postpaid'}.", wallet.enrolled, moved_out)
        # Credit stays for a service that is about to start again.
        if returning:
            wallet.settled = None
        else:
            settle_up(account, wallet, self.at)

    def _stop(self, message: str, key: object, closed: bool) -> None:
        wallet = self.wallet
        wallet.state, wallet.needed, wallet.daily_cost = "closed" if closed else "postpaid", NO_MONEY, NO_MONEY
        if wallet.shortfall:
            wallet.shortfall.protection = None
        self.account.alert(wallet.state, key, self.now, message)
