"""What a period starts with: the last one's banks and ratchets, and those that come from elsewhere."""

from decimal import Decimal

from rating.accounts.open_account import OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.terms import Terms, terms_on
from rating.basics.cycles import Cycle, cycle_of
from rating.basics.money import ZERO, kwh
from rating.basics.refusal import Refused
from rating.charges.carry import read_carried
from rating.charges.scope import Scope
from rating.charges.worksheet import Carry


def carry_into(account: OpenAccount, scope: Scope, carry: Carry) -> Carry:
    """`history.summaries` must hold the periods before this one."""
    all_terms = account.history.terms
    if all_terms[-1].start < scope.start:
        return carry
    for before, terms in zip([None, *all_terms], all_terms, strict=False):
        if not scope.start <= terms.start < scope.end:
            continue
        opens = before is None or (scope.opening and terms.start == scope.start)
        if not opens and terms.start == scope.start:
            carry = _with_peaks_on_other_schedules(account, scope, carry)
        # An office that restates an account's terms may well repeat the figures that it was opened with.
        repeated = before.carried if before and not opens else ()
        new = [figure for figure in terms.carried if figure not in repeated]
        for name, figures in _read(account, terms, new, scope.cycle)[0].items() if new else ():
            carry = carry | {name: carry.get(name, {}) | figures}
    return carry


def check_carried(account: OpenAccount, terms: Terms) -> None:
    """Call it once the terms are in the history. Raises `Refused` for a figure that no tariff of theirs would use."""
    all_terms = account.history.terms
    repeated = {figure for each in all_terms if each.start < terms.start for figure in each.carried}
    if new := [figure for figure in terms.carried if figure not in repeated]:
        cycle_day = next(each.cycle_day for each in stretches(all_terms) if each.end > terms.start)
        if refusal := _read(account, terms, new, cycle_of(terms.start, cycle_day))[1]:
            raise refusal


def _read(
    account: OpenAccount, terms: Terms, figures: list[tuple[str, Decimal]], cycle: Cycle
) -> tuple[Carry, Refused | None]:
    assert terms.product
    return read_carried(figures, account.context.compiler.own_tariffs(terms.product), terms.start, cycle)


def _with_peaks_on_other_schedules(account: OpenAccount, scope: Scope, carry: Carry) -> Carry:
    history = account.history
    version = account.context.compiler.tariff(scope.product.tariffs[0]).version_on(scope.start, scope.cycle.named_for)
    for name, demand in version.demands.items():
        if not (rule := demand.ratchet) or not rule.also_on:
            continue
        since = max(each.start for each in stretches(history.terms) if each.opening and each.start <= scope.start)
        peaks = dict(carry.get(f"ratchet.{name}", {}))
        for summary in history.summaries:
            terms, number = terms_on(history.terms, summary.start), str(summary.cycle.number)
            counts = summary.start >= since and (not rule.months or summary.cycle.month in rule.months)
            if counts and terms and terms.product and terms.product.tariffs[0] in rule.also_on:
                peaks[number] = max(peaks.get(number, ZERO), kwh(max(summary.peaks.values())))
        if peaks:
            carry = carry | {f"ratchet.{name}": peaks}
    return carry
