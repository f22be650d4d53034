"""The way into the balance step."""

from rating.accounts.open_account import OpenAccount
from rating.accounts.outages import is_off, power_on
from rating.accounts.periods import placed_facts
from rating.accounts.terms import terms_on
from rating.accounts.wallet import Wallet
from rating.accounts.wallets import all_wallets, arrange_wallets, ensure_wallet
from rating.balance.clock import wake_at
from rating.balance.journal import book
from rating.balance.lifecycle import Lifecycle
from rating.balance.report import balance_event
from rating.balance.revisions import note_debits
from rating.basics.cycles import DAY, NEVER, local_day, local_time
from rating.bill.rerating import rerate
from rating.events.outputs import Change


def update_balance(account: OpenAccount) -> None:
    """Books `account.debits` and decides the service state. It may bring `running.due` forward."""
    running, wallet = account.running, account.running.wallet
    if not (wallet or running.other_wallets or account.debits or (running.current and running.current.prepaid)):
        return
    running.deferred = False
    if wallet and _is_routine(account, wallet):
        wallet.contact.heard = wallet.contact.metered_until = running.metered_until
        if debits := account.debits:
            account.debits = []
            if wallet.revised:
                note_debits(wallet, debits, running.metered_until)
            _announce(account, wallet, book(account, wallet, debits))
    elif not _is_postpaid_reading(account, wallet):
        _look_at_wallets(account)


def _look_at_wallets(account: OpenAccount) -> None:
    running = account.running
    if running.wallet and account.now >= running.wallet.next_fee:
        rerate(account)
    for customer in [debit.customer for debit in account.debits]:
        ensure_wallet(account, customer)
    if running.current and running.current.prepaid:
        ensure_wallet(account, running.current.customer)
    arrange_wallets(account, all_wallets(account))
    # Today's customer comes last, so that the last alert and the last balance, which compaction keeps, are theirs.
    latest = 0
    for wallet in all_wallets(account):
        is_here = wallet is running.wallet
        if is_here or not _is_at_rest(account, wallet):
            before, lifecycle = balance_event(account, wallet), Lifecycle(account, wallet)
            lifecycle.run()
            changed = lifecycle.changes or not wallet.revision or balance_event(account, wallet) != before
            if changed or (is_here and wallet.revision < latest):
                _announce(account, wallet, lifecycle.changes)
        latest = max(latest, wallet.revision)
    if running.other_wallets:
        _switch_on_for_postpaid(account)
    if running.wallet and account.rerated:
        days = placed_facts(account)[1]
        running.wallet.next_fee = local_time(min(days), account.zone) if days else NEVER
        wake_at(account, running.wallet.next_fee)


def _is_at_rest(account: OpenAccount, wallet: Wallet) -> bool:
    """Whether its customer has left and been settled with, and nothing has come for them since."""
    is_billed = any(debit.customer == wallet.customer for debit in account.debits)
    return wallet.state == "closed" and wallet.settled is not None and not (is_billed or wallet.unreported)


def _switch_on_for_postpaid(account: OpenAccount) -> None:
    """A postpaid customer who follows a prepaid one has nothing to pay first."""
    today = local_day(account.now, account.zone)
    terms = terms_on(account.history.terms, today)
    if not (terms and terms.product and is_off(account)):
        return
    if not account.context.compiler.tariff(terms.product.tariffs[0]).version_on(today).prepaid:
        power_on(account, account.now)
        message = "Service is restored, for a new customer on a postpaid plan."
        account.alert("reconnect", f"{terms.start}:postpaid:{account.next_revision()}", account.now, message)


def _is_postpaid_reading(account: OpenAccount, wallet: Wallet | None) -> bool:
    """Whether all that has happened is that a reading was added to a postpaid bill."""
    if account.rerated or account.debits or not account.billed:
        return False
    return wallet is None or (wallet.state == "postpaid" and not _new_day(account, wallet))


def _is_routine(account: OpenAccount, wallet: Wallet) -> bool:
    """Whether this is at most a valid, timely reading that leaves enough credit, on a day that has had its look."""
    running, contact = account.running, wallet.contact
    if account.rerated or wallet.unreported or wallet.state != "active" or wallet.shortfall or running.current is None:
        return False
    # An event that bills nothing may have been for another customer's wallet.
    if (account.debits and account.debits[0].correction) or (running.other_wallets and not account.billed):
        return False
    determinants = running.current.determinants
    left = wallet.balance - account.debits[0].amount if account.debits else wallet.balance
    return (
        left > wallet.warn_under
        and running.current.customer == wallet.customer
        and contact.heard == contact.metered_until <= running.metered_until < wallet.average_until
        and determinants.latest == running.metered_until
        and determinants.estimated == contact.estimated
        and account.clock < contact.heard + DAY
        and not _new_day(account, wallet)
    )


def _new_day(account: OpenAccount, wallet: Wallet) -> bool:
    return account.running.metered_until >= wallet.day_ends or account.clock >= wallet.day_ends


def _announce(account: OpenAccount, wallet: Wallet, changes: list[Change]) -> None:
    wallet.revision = account.next_revision()
    event = balance_event(account, wallet)
    event["changes"] = changes
    account.out.append(event)
