"""The end of prepaid service: closing for non-payment, and settling up after any ending."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.stated import restate_terms, stated_terms
from rating.accounts.terms import Terms
from rating.accounts.wallet import Closing, Wallet
from rating.balance.clock import first_day_from
from rating.balance.estimates import prepaid_periods
from rating.balance.journal import post
from rating.balance.payments import book_refunds
from rating.basics.cycles import NEVER, ONE_DAY, local_day, local_time
from rating.bill.rerating import rerate


def close_unpaid(account: OpenAccount, wallet: Wallet, deadline: int) -> bool:
    """Moves the account out as of the deadline, or after its last meter data. Not while new terms are still to come."""
    history, zone = account.history, account.zone
    restated = max(terms.start for terms in history.terms if terms.product)
    if restated > local_day(account.clock, zone):
        return False
    day = max(
        first_day_from(max(deadline, account.running.metered_until), zone),
        max(restated, history.sealed_until) + ONE_DAY,
    )
    wallet.closings = (*wallet.closings, Closing(local_time(day, zone), day))
    restate_terms(account)
    rerate(account)
    return True


def reopen(account: OpenAccount, wallet: Wallet) -> None:
    """Takes back the last closing for non-payment."""
    # The office's events are read from the terms of format 1 while the closing can still be told from them.
    stated_terms(account)
    wallet.closings = wallet.closings[:-1]
    restate_terms(account)
    rerate(account)


def is_closed_unpaid(account: OpenAccount, wallet: Wallet) -> bool:
    return bool(wallet.closings) and account.history.terms[-1] == Terms(wallet.closings[-1].on, None)


def bill_after_closing(account: OpenAccount, end: int) -> None:
    """Metered use is billed in every state, so the final bill after non-payment stretches to the end of new data."""
    wallet = account.running.wallet
    if wallet and is_closed_unpaid(account, wallet):
        closing = wallet.closings[-1]
        closing.on = max(closing.on, first_day_from(end, account.zone))
        account.history.terms[-1] = Terms(closing.on, None)


def settle_up(account: OpenAccount, wallet: Wallet, now: int) -> None:
    """Once the bills are final, credit repays any debt, and the member is told what is left or owed."""
    if not all(period.final for period in prepaid_periods(account, wallet.customer)):
        return
    # What is to be refunded already must not be offered a second time.
    book_refunds(account, wallet, NEVER)
    if wallet.debt and (repaid := min(wallet.debt.left, wallet.balance)) > 0:
        wallet.debt.left -= repaid
        post(account, wallet, "debt_recovery", -repaid, str(wallet.enrolled), now)
    told, wallet.settled = wallet.settled, wallet.balance - wallet.debt_left
    # Later changes show in the balance. A new alert goes out only if they reverse who owes whom.
    if told is None or (wallet.settled and wallet.settled * told <= 0):
        wallet.reversals += told is not None
        # The same amount can be owed a second time, and a consumer acts once for each id.
        key = wallet.key(f"{wallet.enrolled}:{wallet.settled}" + (f":{wallet.reversals}" if wallet.reversals else ""))
        if wallet.settled > 0:
            account.alert("refund_due", key, now, f"After the final bill, ${wallet.settled} is to be refunded.", wallet)
        else:
            account.alert("final_bill", key, now, f"After the final bill, ${abs(wallet.settled)} is owed.", wallet)
