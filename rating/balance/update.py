"""The way into the balance step."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.wallet import Wallet
from rating.balance.journal import book
from rating.balance.lifecycle import Lifecycle
from rating.balance.report import balance_event
from rating.basics.cycles import DAY
from rating.events.outputs import Change


def update_balance(account: OpenAccount) -> None:
    """Books `account.debits` and decides the service state. It may bring `running.due` forward."""
    running = account.running
    if not (running.wallet or account.debits or (running.current and running.current.prepaid)):
        return
    running.deferred = False
    running.wallet = wallet = running.wallet or Wallet()
    if _is_routine(account, wallet):
        wallet.contact.heard = wallet.contact.metered_until = running.metered_until
        if account.debits:
            _announce(account, wallet, book(account, wallet))
    elif (
        account.rerated
        or account.debits
        or wallet.unreported
        or wallet.state != "postpaid"
        or _new_day(account, wallet)
    ):
        before, lifecycle = balance_event(account.id, wallet), Lifecycle(account, wallet)
        lifecycle.run()
        if lifecycle.changes or not wallet.revision or balance_event(account.id, wallet) != before:
            _announce(account, wallet, lifecycle.changes)


def _is_routine(account: OpenAccount, wallet: Wallet) -> bool:
    """Whether this is a valid, timely reading that leaves enough credit, on a day that has had its full look."""
    running, contact = account.running, wallet.contact
    if account.rerated or wallet.unreported or wallet.state != "active" or wallet.shortfall or running.current is None:
        return False
    left = wallet.balance - account.debits[0].amount if account.debits else wallet.balance
    return (
        left > wallet.warn_under
        and contact.heard == contact.metered_until < running.metered_until < wallet.average_until
        and running.current.determinants.estimated == contact.estimated
        and account.clock < contact.heard + DAY
        and not _new_day(account, wallet)
    )


def _new_day(account: OpenAccount, wallet: Wallet) -> bool:
    return account.running.metered_until >= wallet.day_ends or account.clock >= wallet.day_ends


def _announce(account: OpenAccount, wallet: Wallet, changes: list[Change]) -> None:
    wallet.revision = account.next_revision()
    event = balance_event(account.id, wallet)
    event["changes"] = changes
    account.out.append(event)
