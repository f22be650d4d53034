"""The one gate that every disconnection and every closing for non-payment has to pass, and its notices."""

from decimal import Decimal

from rating.accounts.open_account import OpenAccount
from rating.accounts.wallet import CENT, Notice, Revision, Shortfall, Wallet
from rating.balance.clock import business_days_end, day_end, wake_at
from rating.balance.estimates import doubted_charges, estimated_charges
from rating.balance.gaps import is_gap
from rating.balance.medical import needs_power
from rating.balance.payments import defer_arrears, payment_for
from rating.balance.protection import ProtectedTimes
from rating.balance.report import in_words
from rating.balance.revisions import revised_total
from rating.basics.cycles import DAY, HOUR, stamp
from rating.basics.money import NO_MONEY
from rating.events.outputs import Alert, Protection
from tariffs.schema.prepaid import Prepaid

_REVISIONS: dict[Revision, str] = {
    "data": "late or corrected meter data",
    "review": "meter data that staff have reviewed",
    "price": "a change of price",
    "fee": "a fee or another entry by the office",
    "terms": "a change of the account's terms",
    "refund": "a refund",
}
_PROTECTIONS: dict[Protection | None, str] = {
    "hold": "Service stays on during a hold.",
    "weather": "Service stays on in extreme weather.",
    "season": "Service stays on during the protected season.",
    "hours": "Service stays on during protected hours.",
}


def was_sent_late(account: OpenAccount, notice: Notice | None) -> bool:
    """True once, at the first tick after a notice that was dated by a backlog and has cost the member time to pay."""
    if notice is None or notice.written is None:
        return False
    last_tick, dated = notice.written
    if account.clock <= last_tick:
        wake_at(account, last_tick + 1)
        return False
    notice.written = None
    return account.clock > dated + HOUR and account.clock >= min(day_end(dated, account.zone), notice.deadline)


class Gate:
    """For one look at an account that has no credit."""

    def __init__(
        self, account: OpenAccount, wallet: Wallet, shortfall: Shortfall, rules: Prepaid, times: ProtectedTimes
    ) -> None:
        self._account, self._wallet, self._shortfall = account, wallet, shortfall
        self._rules, self._times, self._now = rules, times, account.now

    def may_disconnect(self, notice_for: str = "") -> bool:
        """If not, `shortfall.protection` says why. `notice_for` is a reason of the caller's to give notice first."""
        self._shortfall.protection = self._protection(notice_for)
        return self._shortfall.protection is None and self._has_seen_all_input()

    def may_close(self) -> bool:
        account, wallet, shortfall, times = self._account, self._wallet, self._shortfall, self._times
        if account.clock >= shortfall.close_at and (why := self._unusual_cause(NO_MONEY)):
            shortfall.close_at = times.end(times.notice_end(self._now))
            self._tell("disconnect_notice", shortfall.close_at, why, "to keep the account open", -wallet.balance)
        if account.clock < shortfall.close_at:
            wake_at(account, shortfall.close_at)
            return False
        if (end := times.end(account.clock)) > account.clock:
            # The end may yet be brought forward, so only the time that has passed is kept.
            shortfall.close_at = account.clock
            wake_at(account, end)
            return False
        shortfall.close_at = times.end(shortfall.close_at)
        return self._has_seen_all_input()

    def not_owed(self) -> str:
        """Why a disconnection has to be undone although there is no credit, if it has."""
        account, wallet, shortfall, times = self._account, self._wallet, self._shortfall, self._times
        if needs_power(account, wallet.customer, self._rules, self._now):
            return "Someone's health depends on it."
        if times.is_disputed(self._now) or times.is_disputed(account.clock):
            return "The account is on hold."
        if times.at(shortfall.cut_at) and times.at(self._now):
            return "A protection was in force at the disconnection."
        doubted = doubted_charges(account, wallet.customer) - wallet.doubts_noticed
        if doubted > 0 and min(wallet.balance, shortfall.balance_at_cut) + doubted > 0:
            return "The disconnection rests on meter data that is in doubt."
        return ""

    def state_grounds(self, alert: Alert) -> None:
        """Adds what a disconnection or a closing rests on."""
        wallet, zone = self._wallet, self._account.zone
        alert["balance"] = str(wallet.balance)
        grounds = "There has been no valid reading."
        if wallet.contact.has_reported:
            alert["last_valid_reading"] = stamp(wallet.contact.heard, zone)
            grounds = f"The last valid reading ends at {alert['last_valid_reading']}."
        if (notice := wallet.notice) and notice.shortfall == self._shortfall.key:
            alert["notice_id"], alert["deadline"] = notice.alert_id, stamp(notice.deadline, zone)
            grounds += f" A notice gave until {alert['deadline']}."
        else:
            grounds += " No notice was due."
        alert["message"] += f" {grounds}"

    def _has_seen_all_input(self) -> bool:
        self._account.running.deferred = not self._account.may_disconnect
        return self._account.may_disconnect

    def _protection(self, why: str) -> Protection | None:
        account, wallet, shortfall, times = self._account, self._wallet, self._shortfall, self._times
        if needs_power(account, wallet.customer, self._rules, self._now):
            return "medical"
        if shortfall.protection == "medical":
            why = "The medical protection has ended."
        estimated, pay_by = estimated_charges(account, wallet.customer), wallet.pay_by
        if unusual := self._unusual_cause(estimated or NO_MONEY):
            # No further reading is needed to show that the credit has gone.
            why, shortfall.confirmed = unusual, True
        waiting = self._wait_for_meter(estimated)
        # Readings can run ahead of the ticks, and then neither alone says what time it is.
        protected = times.at(self._now) or times.at(account.clock)
        if not waiting:
            why = self._defer_arrears(protected) or why
        wallet.pay_by = max(pay_by, shortfall.grace_until, times.notice_end(self._now) if why else 0)
        self._give_deadline(why, protected, quiet=bool(waiting) and wallet.pay_by == pay_by)
        if waiting:
            return waiting
        if account.clock < shortfall.grace_until:
            return "grace"
        return protected or ("notice" if account.clock < wallet.pay_by else None)

    def _unusual_cause(self, estimated: Decimal) -> str:
        """What has taken the credit, if the member would still have some without it and has had no notice of it."""
        wallet = self._wallet
        doubted = doubted_charges(self._account, wallet.customer)
        wallet.doubts_noticed = min(wallet.doubts_noticed, doubted)
        unusual = revised_total(wallet) + doubted - wallet.doubts_noticed
        # Estimates count too, unless they are enough alone: then the account waits for a reading.
        balance = wallet.balance + (estimated if wallet.balance + estimated <= 0 else 0)
        if not unusual or balance + unusual <= 0:
            return ""
        causes = [_REVISIONS[kind] for kind, revised in wallet.revised.items() if revised.amount]
        causes += ["meter data that is in doubt"] * (doubted > wallet.doubts_noticed)
        wallet.revised, wallet.doubts_noticed = {}, doubted
        return f"${unusual} was taken for {' and '.join(causes)}."

    def _wait_for_meter(self, estimated: Decimal | None) -> Protection | None:
        """Schedule EM's procedure H: no disconnection on an estimate, and time to pay after a gap in readings."""
        account, shortfall, contact, grace = self._account, self._shortfall, self._wallet.contact, self._rules.grace
        in_gap = grace is not None and is_gap(self._now - contact.heard, grace)
        if estimated and self._wallet.balance + estimated > 0:
            shortfall.confirmed = False
        elif not in_gap and account.running.metered_until <= contact.heard:
            shortfall.confirmed = True
        if self._now < contact.grace_until and contact.grace_days > shortfall.grace_days:
            shortfall.grace_days = contact.grace_days
            shortfall.grace_until = max(shortfall.grace_until, contact.grace_until)
        if shortfall.confirmed:
            return None
        if grace and in_gap and not shortfall.grace_until:
            if self._now < (long_gap := contact.heard + grace.long_gap_days * DAY):
                wake_at(account, long_gap)
                return "gap"
            shortfall.grace_until = business_days_end(self._now, grace.long_business_days, grace.holidays, account.zone)
        return None if estimated is None else "estimate"

    def _defer_arrears(self, protected: Protection | None) -> str:
        shortfall, arrears = self._shortfall, self._times.rules.arrears
        if arrears is None:
            return ""
        shortfall.defers_arrears |= protected in arrears.after
        if protected or not shortfall.defers_arrears:
            return ""
        shortfall.defers_arrears = False
        if not (owed := defer_arrears(self._account, self._wallet, arrears)):
            return ""
        return f"The protection has ended. ${owed} has become a debt, which {arrears.percent}% of each payment repays."

    def _give_deadline(self, why: str, protected: Protection | None, quiet: bool) -> None:
        """Tells the member when service would stop, unless they know. `quiet`: it will not stop then anyway."""
        account, wallet, shortfall = self._account, self._wallet, self._shortfall
        told = wallet.notice
        if told and (
            told.deadline <= account.clock or (told.shortfall != shortfall.key and told.payments != wallet.payments)
        ):
            told = None
        if told and self._deadline() < told.deadline:
            wallet.pay_by = max(wallet.pay_by, min(told.deadline, self._times.notice_end(self._now)))
            why = why or "The protection has ended early."
        if not (deadline := self._deadline()):
            return
        wake_at(account, deadline)
        if told and told.deadline == deadline:
            told.shortfall = shortfall.key
        elif (account.clock or self._now < deadline) and not (
            quiet and wallet.notice and wallet.notice.shortfall == shortfall.key and not why
        ):
            after_gap = not why and account.clock < shortfall.grace_until == wallet.pay_by
            protected = protected or self._times.at(wallet.pay_by)
            why = "There was a gap in meter readings." if after_gap else why or _PROTECTIONS.get(protected, "")
            kind = "grace_period" if after_gap else "disconnect_notice"
            self._tell(kind, deadline, why, "to avoid disconnection", CENT - wallet.balance)

    def _deadline(self) -> int:
        """When the time to pay and the protections that follow it are over, or 0 if they are already."""
        clock, times = self._account.clock, self._times
        if clock < self._wallet.pay_by:
            return times.end(self._wallet.pay_by)
        return max((end for instant in {self._now, clock} if (end := times.end(instant)) > instant), default=0)

    def _tell(self, kind: str, deadline: int, why: str, purpose: str, credit: Decimal) -> None:
        account, wallet, key = self._account, self._wallet, self._shortfall.key
        amount = max(payment_for(wallet, credit), wallet.needed if wallet.state == "pending" else NO_MONEY)
        number, until = wallet.notice.number + 1 if wallet.notice else 1, stamp(deadline, account.zone)
        message = f"{why} {in_words(wallet)} Pay ${amount}, and for what is used meanwhile, before {until} {purpose}."
        # Readings that are ahead of the ticks can be past a deadline which has still to come.
        at = self._now if self._now < deadline else account.clock
        alert = account.alert(kind, f"{key}:{number}", at, message.lstrip(), wallet)
        alert["deadline"], alert["amount"], alert["balance"] = until, str(amount), str(wallet.balance)
        wallet.notice = Notice(alert["alert_id"], deadline, key, wallet.payments, number)
        if account.context.policy.wall_ticks:
            wallet.notice.written = account.clock, self._now
            wake_at(account, account.clock + 1)
