"""The service states of a prepaid account, and every move between them."""

from datetime import date
from decimal import Decimal

from rating.accounts.open_account import Debit, OpenAccount
from rating.accounts.outages import is_off, power_off, power_on
from rating.accounts.state import Period
from rating.accounts.terms import terms_on
from rating.accounts.wallet import CENT, Contact, Shortfall, Wallet
from rating.balance import journal
from rating.balance.average import daily_cost, kwh_price
from rating.balance.clock import day_end, first_day_from, wake_at
from rating.balance.closing import close_unpaid, is_closed_unpaid, reopen, settle_up
from rating.balance.enrolment import Enrolment, enrolments
from rating.balance.gaps import watch_meter
from rating.balance.gate import Gate, was_sent_late
from rating.balance.payments import book_refunds, payment_for
from rating.balance.protection import ProtectedTimes
from rating.balance.report import days_left, in_words
from rating.balance.revisions import forget_settled, note_debits, note_price
from rating.basics.cycles import DAY, local_day, local_time
from rating.basics.money import NO_MONEY
from rating.events.outputs import Alert, Change
from tariffs.schema.prepaid import Prepaid

_BELIEVABLE_LEAD = 31 * DAY
"""An alert takes the time of the payment that caused it, unless that is further ahead than this."""


class Lifecycle:
    """One full look at a customer's wallet. `changes` collects what moved its balance."""

    def __init__(self, account: OpenAccount, wallet: Wallet) -> None:
        self.account = account
        self.wallet = wallet
        self.now = account.now
        self.changes: list[Change] = []
        self.paid_at = max((entry.at for entry in self._report() if entry.cause == "payment"), default=0)
        self.at = self.paid_at if self.now < self.paid_at <= self.now + _BELIEVABLE_LEAD else self.now
        self._is_here = wallet is account.running.wallet
        self._debits: list[Debit] = []
        """Those that are booked, and whose revisions are still to be noted."""
        self._notice_for = ""
        """Why a lack of credit at this look would need a notice, though it comes from ordinary use."""

    def run(self) -> None:
        account, wallet = self.account, self.wallet
        found, today = enrolments(account, wallet.customer), local_day(self.now, account.zone)
        enrolment = next((each for each in reversed(found) if each.start <= today), found[0] if found else None)
        if enrolment and enrolment.start != wallet.enrolled:
            self._begin(enrolment, found)
        self._book(corrects_cut=True)
        if wallet.refunds_ahead:
            book_refunds(account, wallet, day_end(self.now, account.zone))
        if enrolment and is_closed_unpaid(account, wallet):
            if self._closed_in_error(enrolment.rules):
                reopen(account, wallet)
                self._book()
                self._serve(enrolment)
            else:
                settle_up(account, wallet, self.at)
        elif enrolment and today < enrolment.end and self._is_here:
            self._serve(enrolment)
        elif enrolment and today < enrolment.start and wallet.state == "pending":
            # The service is still another customer's, so nothing is switched for this one.
            self._lacks_to_activate(enrolment.rules)
        else:
            self._end(today, returning=bool(found) and found[-1].start > today)
        note_debits(wallet, self._debits, self.now)
        self._report()
        if self.now >= wallet.day_ends:
            wallet.day_ends = day_end(self.now, account.zone)
            journal.post_charges(account, wallet)

    def _alert(self, kind: str, key: object, at: int, message: str) -> Alert:
        return self.account.alert(kind, self.wallet.key(key), at, message, self.wallet)

    def _report(self) -> list[journal.Entry]:
        entries = journal.take_unreported(self.account, self.wallet)
        self.changes += [{"cause": e.cause, "amount": str(e.amount), "reference": e.reference} for e in entries]
        return entries

    def _book(self, corrects_cut: bool = False) -> None:
        debits, shortfall = journal.take_debits(self.account, self.wallet), self.wallet.shortfall
        changes = journal.book(self.account, self.wallet, debits)
        if corrects_cut and shortfall and shortfall.cut_at:
            shortfall.balance_at_cut += sum(Decimal(each["amount"]) for each in changes if each["cause"] != "charge")
        self.changes += changes
        self._debits += debits

    def _begin(self, enrolment: Enrolment, found: list[Enrolment]) -> None:
        """Terms that only move the start of the same service, either way, do not start it again."""
        wallet, before, start = self.wallet, self.wallet.enrolled, local_time(enrolment.start, self.account.zone)
        if before is None or any(before < each.end <= enrolment.start for each in found):
            if wallet.state in ("active", "disconnected"):
                self._leave(moved_out=not enrolment.converted)
            wallet.state, wallet.paid_in, wallet.shortfall, wallet.activated = "pending", wallet.balance, None, False
            wallet.contact, wallet.pay_by = Contact(heard=start, since=start), 0
            wallet.restarts += before is not None
        elif wallet.contact.heard < start:
            wallet.contact = Contact(heard=start, since=start)
        wallet.enrolled = enrolment.start

    def _serve(self, enrolment: Enrolment) -> None:
        account, wallet, period = self.account, self.wallet, self.account.running.current
        rules = (period and account.context.compiled(period.scope).prepaid) or enrolment.rules
        start = local_time(enrolment.start, account.zone)
        wallet.settled, wallet.needed = None, NO_MONEY
        if wallet.state in ("closed", "postpaid"):
            self._resume(rules)
        self._watch_debt()
        if wallet.state == "pending":
            self._activate(rules, is_on=enrolment.converted and self.now > start)
        wake_at(account, local_time(first_day_from(self.now, account.zone), account.zone) + 1)
        if period is None or not period.prepaid or period.customer != wallet.customer or self.now < start:
            return
        times = ProtectedTimes(account, wallet, period, rules)
        self._watch_charges(period, rules, times, start)
        if was_sent_late(account, wallet.notice):
            self._notice_for = "The last notice was sent late, so the time to pay starts again."
        if wallet.state == "disconnected" and wallet.shortfall:
            self._while_off(Gate(account, wallet, wallet.shortfall, rules, times), wallet.shortfall, rules)
        if wallet.state == "active" or (wallet.state == "pending" and self._is_drawing_power(period, start)):
            self._while_on(rules, times)

    def _watch_charges(self, period: Period, rules: Prepaid, times: ProtectedTimes, start: int) -> None:
        account, wallet, debits = self.account, self.wallet, self._debits
        if watch_meter(account, wallet.contact, period, rules.grace, self.now) and wallet.balance <= 0:
            # The book says how long there is to pay for readings that come after a gap.
            debits = [debit for debit in debits if debit.correction != "data"]
        if self.now > start:
            price = kwh_price(account, period, self.now - 1)
            note_price(wallet, price, local_day(self.now - 1, account.zone), debits, self.now)
        note_debits(wallet, debits, self.now)
        forget_settled(wallet, self.now, times.notice_end)
        self._debits = []
        if account.rerated or account.running.metered_until >= wallet.average_until:
            wallet.daily_cost = daily_cost(account, period, rules.average_days)
            wallet.average_until = day_end(account.running.metered_until, account.zone)

    def _resume(self, rules: Prepaid) -> None:
        """The ending was taken back."""
        wallet, was_off = self.wallet, self.wallet.state == "closed"
        wallet.restarts += 1
        self._notice_for = "Prepaid service has resumed."
        if not is_off(self.account):
            # Another customer has had the power on since, so any disconnection has to pass the gate again.
            wallet.shortfall = None
        if wallet.shortfall and wallet.shortfall.cut_at:
            wallet.state = "disconnected"
            self._start_count(wallet.shortfall, rules)
        elif not was_off:
            self._switch_on("activated", "Prepaid service is active again.")
        elif wallet.activated or wallet.paid_in >= max(rules.activation_credit, CENT):
            self._switch_on("reconnect", "Service is restored. The account is open again.")
        else:
            wallet.state = "pending"

    def _switch_on(self, kind: str, message: str) -> None:
        self.wallet.state, self.wallet.activated, self.wallet.needed = "active", True, NO_MONEY
        power_on(self.account, self.at)
        self._alert(kind, self._service_key(), self.at, f"{message} {in_words(self.wallet)}")

    def _service_key(self) -> str:
        wallet = self.wallet
        return f"{wallet.enrolled}:{wallet.restarts}" if wallet.restarts else str(wallet.enrolled)

    def _watch_debt(self) -> None:
        if (debt := self.wallet.debt) and debt.left and not debt.overdue:
            wake_at(self.account, debt.due)
            if self.now >= debt.due:
                debt.overdue = True
                message = f"${debt.left} of the prior debt is overdue. It must be paid before any reconnection."
                self._alert("debt_overdue", local_day(debt.due, self.account.zone), self.now, message)

    def _lacks_to_activate(self, rules: Prepaid) -> bool:
        lacking = max(rules.activation_credit, CENT) - self.wallet.paid_in
        self.wallet.needed = payment_for(self.wallet, lacking) if lacking > 0 else NO_MONEY
        return lacking > 0

    def _activate(self, rules: Prepaid, is_on: bool) -> None:
        if is_on or not self._lacks_to_activate(rules):
            self._switch_on("activated", "Prepaid service is active.")
            if self.wallet.balance > 0:
                # Whatever came before the first payments has been paid for.
                self.wallet.revised, self._debits = {}, []
            elif is_on:
                self._notice_for = "Prepaid service has begun without a credit."

    def _is_drawing_power(self, period: Period, start: int) -> bool:
        """Of an account that was never activated. Its first day is left for the first payment to arrive."""
        if self.wallet.shortfall:
            return True
        self._notice_for = "The power is on, and prepaid service has not been paid for."
        used = any(period.determinants.delivered) and self.wallet.contact.has_reported
        return used and self.account.clock >= start + DAY

    def _while_on(self, rules: Prepaid, times: ProtectedTimes) -> None:
        account, wallet = self.account, self.wallet
        if wallet.balance > 0:
            wallet.shortfall = None
            if account.clock >= wallet.pay_by:
                wallet.doubts_noticed = NO_MONEY
        else:
            if wallet.shortfall is None:
                wallet.shortfalls += 1
                wallet.shortfall = Shortfall(wallet.key(f"{wallet.payments}.{wallet.shortfalls}"))
            gate = Gate(account, wallet, wallet.shortfall, rules, times)
            if gate.may_disconnect(self._notice_for):
                self._disconnect(gate, wallet.shortfall, rules)
            if wallet.shortfall.protection is None:
                return
        if wallet.state == "active":
            self._warn(rules)

    def _warn(self, rules: Prepaid) -> None:
        wallet, ends = self.wallet, day_end(self.now, self.account.zone)
        wallet.warn_under = wallet.daily_cost * rules.low_balance_days if wallet.warned < ends else NO_MONEY
        if wallet.warn_under and wallet.balance < wallet.warn_under:
            wallet.warned, wallet.warn_under = ends, NO_MONEY
            message = f"{in_words(wallet)} That is about {days_left(wallet)} days of use."
            self._alert("low_balance", local_day(self.now, self.account.zone), self.now, message)

    def _disconnect(self, gate: Gate, shortfall: Shortfall, rules: Prepaid) -> None:
        account, wallet = self.account, self.wallet
        wallet.state, shortfall.cut_at, shortfall.balance_at_cut = "disconnected", self.now, wallet.balance
        self._start_count(shortfall, rules)
        power_off(account, self.now)
        wallet.needed, wallet.revised = self._to_reconnect(shortfall, rules), {}
        message = f"{in_words(wallet)} A payment of ${wallet.needed} restores service."
        alert = account.alert("disconnect", shortfall.key, self.now, message, wallet)
        alert["amount"] = str(wallet.needed)
        gate.state_grounds(alert)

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

    def _while_off(self, gate: Gate, shortfall: Shortfall, rules: Prepaid) -> None:
        account, wallet = self.account, self.wallet
        wallet.needed, self._notice_for = self._to_reconnect(shortfall, rules), ""
        if why := gate.not_owed() if wallet.needed else in_words(wallet):
            self._reconnect(shortfall, why)
        elif wallet.balance >= 0:
            shortfall.close_at = max(shortfall.close_at, day_end(self.now, account.zone))
        elif gate.may_close() and close_unpaid(account, wallet, shortfall.close_at):
            self._book()
            message = f"The account is closed for non-payment. {in_words(wallet)}"
            gate.state_grounds(self._stop(message, f"{self._service_key()}:{shortfall.key}", closed=True))
            settle_up(account, wallet, self.now)

    def _reconnect(self, shortfall: Shortfall, why: str) -> None:
        wallet = self.wallet
        wallet.state, wallet.shortfall, wallet.needed, wallet.activated = "active", None, NO_MONEY, True
        power_on(self.account, self.at)
        self.account.alert("reconnect", shortfall.key, self.at, f"Service is restored. {why}", wallet)

    def _closed_in_error(self, rules: Prepaid) -> bool:
        """A correction, or a payment made in time and reported late, would have restored service."""
        shortfall = self.wallet.shortfall
        if shortfall is None or self._to_reconnect(shortfall, rules):
            return False
        return shortfall.balance_at_cut > 0 or 0 < self.paid_at < shortfall.close_at

    def _end(self, today: date, returning: bool) -> None:
        account, wallet, terms = self.account, self.wallet, self.account.history.terms
        moved_out = not self._is_here or (terms_on(terms, today) or terms[0]).product is None
        if wallet.state == "pending" and not self._is_here:
            # The head-end has heard nothing of this customer, and another may have the power on.
            wallet.state, wallet.needed = "closed", NO_MONEY
        elif wallet.state != ("closed" if moved_out else "postpaid"):
            self._leave(moved_out)
        # Credit stays for a service that is about to start again.
        if returning:
            wallet.settled = None
        else:
            settle_up(account, wallet, self.at)

    def _leave(self, moved_out: bool) -> None:
        wallet, message = self.wallet, f"The account is {'closed' if moved_out else 'now postpaid'}."
        if not moved_out and wallet.shortfall and wallet.shortfall.cut_at:
            self._reconnect(wallet.shortfall, message)
        elif not moved_out and wallet.state != "active":
            wallet.restarts += 1
            self._switch_on("reconnect", f"Service is restored. {message}")
        self._stop(message, self._service_key(), moved_out)

    def _stop(self, message: str, key: object, closed: bool) -> Alert:
        wallet = self.wallet
        wallet.state, wallet.needed, wallet.daily_cost = "closed" if closed else "postpaid", NO_MONEY, NO_MONEY
        if wallet.shortfall:
            wallet.shortfall.protection = None
        if closed:
            power_off(self.account, self.now)
        return self._alert(wallet.state, key, self.now, message)
