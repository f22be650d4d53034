"""The end of prepaid service: closing for non-payment, and settling up after any ending."""

from rating.accounts.case import Case
from rating.accounts.rework import rework
from rating.accounts.terms import Terms
from rating.cycles import ONE_DAY, local_day, local_time
from rating.prepaid.clock import first_day_from
from rating.prepaid.estimates import prepaid_periods
from rating.prepaid.journal import post
from rating.prepaid.wallet import Closing, Wallet


def close_unpaid(case: Case, wallet: Wallet, deadline: int) -> bool:
    """Moves the account out as of the deadline, or after its last meter data. Not while new terms are still to come."""
    history, zone = case.history, case.zone
    restated = max(terms.start for terms in history.terms if terms.product)
    if restated > local_day(case.desk.bulletin.clock, zone):
        return False
    day = max(first_day_from(max(deadline, case.head.frontier), zone), max(restated, history.sealed_until) + ONE_DAY)
    history.terms = [*(terms for terms in history.terms if terms.start <= restated), Terms(day, None)]
    wallet.closings = (*wallet.closings, Closing(local_time(day, zone), day))
    rework(case)
    return True


def reopen(case: Case, wallet: Wallet) -> None:
    """Takes back the last closing for non-payment."""
    case.history.terms.remove(Terms(wallet.closings[-1].on, None))
    wallet.closings = wallet.closings[:-1]
    rework(case)


def is_closed_unpaid(case: Case, wallet: Wallet) -> bool:
    return bool(wallet.closings) and case.history.terms[-1] == Terms(wallet.closings[-1].on, None)


def bill_after_closing(case: Case, end: int) -> None:
    """Metered use is billed in every state, so the final bill after non-payment stretches to the end of new data."""
    wallet = case.head.wallet
    if wallet and is_closed_unpaid(case, wallet):
        closing = wallet.closings[-1]
        closing.on = max(closing.on, first_day_from(end, case.zone))
        case.history.terms[-1] = Terms(closing.on, None)


def settle_up(case: Case, wallet: Wallet, now: int) -> None:
    """Once the bills are final, credit repays any debt, and the member is told what is left or owed."""
    if not all(period.final for period in prepaid_periods(case)):
        return
    if wallet.debt and (repaid := min(wallet.debt.left, wallet.balance)) > 0:
        wallet.debt.left -= repaid
        post(case, wallet, "debt_recovery", -repaid, str(wallet.enrolled), now)
    told, wallet.settled = wallet.settled, wallet.balance - wallet.debt_left
    # Later changes show in the balance. They are news only when they turn round who owes whom.
    if told is None or (wallet.settled and wallet.settled * told <= 0):
        key = f"{wallet.enrolled}:{wallet.settled}"
        if wallet.settled > 0:
            case.alert("refund_due", key, now, f"After the final bill, ${wallet.settled} is to be refunded.")
        else:
            case.alert("final_bill", key, now, f"After the final bill, ${abs(wallet.settled)} is owed.")
