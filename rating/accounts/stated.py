"""The `account` and `close` events as the office sent them, and the terms that are in force as a result."""

from datetime import date
from itertools import dropwhile, groupby

from msgspec import Struct, structs

from rating.accounts.open_account import OpenAccount
from rating.accounts.terms import Terms, customers, unnamed_customer
from rating.accounts.wallets import all_wallets
from rating.basics.cycles import local_day
from rating.basics.store import Record


class Stated(Struct, frozen=True, array_like=True, gc=False):
    terms: Terms
    replaces: date | None = None

    @property
    def day(self) -> date:
        return self.terms.start

    @property
    def is_close(self) -> bool:
        return self.terms.product is None

    @property
    def type(self) -> str:
        return "close" if self.is_close else "account"

    def restates(self, other: "Stated") -> bool:
        """A day has one `account` event, and one `close` for each customer."""
        same_customer = self.terms.customer_id == other.terms.customer_id
        return (self.day, self.is_close) == (other.day, other.is_close) and (same_customer or not self.is_close)


class StatedTerms(Struct, array_like=True):
    events: list[Stated] = []
    """In the order of arrival."""
    withdrawals: list[Stated] = []
    """The events whose `replaces` is in force. It stays so if they are restated or withdrawn themselves."""

    def add(self, event: Stated) -> Stated | None:
        """Returns the event as it is kept, or None if it only repeats the last word on its day."""
        if earlier := next(filter(event.restates, self.events), None):
            event = _named(event, earlier.terms.customer_id)
            last = [each for each in self.events if each.day == event.day][-1]
            is_repeat = earlier.terms == event.terms and event.replaces in (None, earlier.replaces)
            if is_repeat and (last == earlier or self._starts_customer(earlier) or self._starts_customer(last)):
                return None
            if event.replaces:
                # The office has gone back to a date that it had withdrawn.
                self.withdrawals = [each for each in self.withdrawals if earlier not in self.withdrawn_by(each)]
            self.events.remove(earlier)
        self.events.append(event)
        if event.replaces:
            self.withdrawals.append(event)
        return event

    def withdrawn_by(self, withdrawal: Stated) -> list[Stated]:
        """The event of its own type on that date, or else the other type's. One customer's never undoes another's."""
        others = [each for each in self.events if each.day == withdrawal.replaces and not each.restates(withdrawal)]
        if same_type := [each for each in others if each.is_close == withdrawal.is_close]:
            return same_type
        return [each for each in others if not self._starts_customer(withdrawal if each.is_close else each, each.day)]

    def standing(self) -> list[Stated]:
        events = self.events
        for withdrawal in self.withdrawals:
            withdrawn = self.withdrawn_by(withdrawal)
            if not withdrawal.is_close and withdrawn and not withdrawn[0].is_close:
                # A correction that names no customer is about the one whose event it replaces.
                name = next((each.terms.customer_id for each in events if each.restates(withdrawn[0])), None)
                events = [_named(each, name) if each.restates(withdrawal) else each for each in events]
        gone = [each for withdrawal in self.withdrawals for each in self.withdrawn_by(withdrawal)]
        return [event for event, as_sent in zip(events, self.events, strict=True) if as_sent not in gone]

    def _starts_customer(self, event: Stated, day: date | None = None) -> bool:
        earlier = sorted(
            (each for each in self.events if not each.is_close and each.day < (day or event.day)),
            key=lambda each: each.day,
        )
        if event.is_close or not earlier:
            return False
        return event.terms.customer_id not in (None, customers([each.terms for each in earlier])[-1])


_STATED = Record(b"s", StatedTerms, per="account")


def stated_terms(account: OpenAccount) -> StatedTerms:
    stated = account.open(_STATED, StatedTerms)
    if not stated.events:
        # Format 1 kept only the terms in force.
        unpaid = [Terms(closing.on, None) for wallet in all_wallets(account) for closing in wallet.closings]
        stated.events = [Stated(terms) for terms in account.history.terms if terms not in unpaid]
    return stated


def restate_terms(account: OpenAccount) -> None:
    """Works `history.terms` out from the office's events and the closings for non-payment."""
    history, standing, wallets = account.history, stated_terms(account).standing(), all_wallets(account)
    unpaid: dict[date, str | None] = {}
    for wallet in wallets:
        for closing in wallet.closings:
            # Use after a closing was added to the final bill. It belongs to any service that has begun since.
            closed_on = local_day(closing.charged_until, account.zone)
            closing.on = min(
                [closing.on, *(each.day for each in standing if each.day >= closed_on and not each.is_close)]
            )
            unpaid[closing.on] = None if unnamed_customer(history.terms, wallet.customer) else wallet.customer
    history.terms = _in_force(standing, unpaid)
    ends = {terms.start for terms in history.terms if terms.after_close or not terms.product}
    for wallet in wallets:
        wallet.closings = tuple(closing for closing in wallet.closings if closing.on in ends)


def _in_force(standing: list[Stated], unpaid: dict[date, str | None]) -> list[Terms]:
    """`unpaid` has whose service each closing ends. None is the account's first customer, whatever their name."""
    found: list[Terms] = []
    first_name = None
    by_day = {
        day: [each.terms for each in events]
        for day, events in groupby(sorted(standing, key=lambda each: each.day), lambda each: each.day)
    }
    for day in sorted({*by_day, *unpaid}):
        events, names = by_day.get(day, []), customers(found) or [None]
        if day in unpaid and (unpaid[day] or names[0]) == names[-1]:
            events = [Terms(day, None), *events]
        in_service = bool(found) and found[-1].product is not None
        terms = _terms_of_day(events, names[-1], in_service)
        if not any(each.product for each in found):
            # A start that a close has cancelled still says who the customer is.
            first_name = next((each.customer_id for each in events if each.product and each.customer_id), first_name)
            terms = structs.replace(terms, customer_id=first_name) if terms and terms.product else terms
        if terms and (terms.product or in_service or not found):
            found.append(terms)
    return list(dropwhile(lambda terms: not terms.product, found)) or found


def _terms_of_day(events: list[Terms], customer: str | None, in_service: bool) -> Terms | None:
    """The later event stands, except that one customer's move-out and the next one's move-in both do."""
    opening = next((terms for terms in events if terms.product), None)
    newcomer = opening.customer_id if opening and opening.customer_id != customer else None
    has_any_name = customer is None and (in_service or not newcomer)
    closes = [
        terms
        for terms in events
        if not terms.product and (has_any_name or terms.customer_id in (None, customer, newcomer))
    ]
    leaving = [terms for terms in closes if newcomer and in_service and terms.customer_id != newcomer]
    last = next(
        (terms for terms in reversed(events) if terms.product or (terms in closes and terms not in leaving)), None
    )
    if last and last.product:
        return structs.replace(last, after_close=bool(leaving))
    return last and Terms(last.start, None)


def _named(event: Stated, customer_id: str | None) -> Stated:
    if event.terms.customer_id or not customer_id:
        return event
    return structs.replace(event, terms=structs.replace(event.terms, customer_id=customer_id))
