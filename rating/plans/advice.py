"""Ranks the plans that a stored account can have on its own last year, and tells its customer of a better one."""

import json
from datetime import date
from decimal import Decimal
from zlib import crc32

import numpy as np
from msgspec import Struct, msgpack, structs
from pydantic import JsonValue

from rating.accounts.context import RatingContext
from rating.accounts.open_account import Billed, OpenAccount
from rating.accounts.periods import stretches
from rating.accounts.state import RUNNING_STATE, RunningState
from rating.accounts.terms import Terms, customer_on
from rating.alerts.send import send_alerts
from rating.basics.cycles import DAY, HOUR, ONE_DAY, local_day, local_time
from rating.basics.money import NO_MONEY, exact
from rating.basics.refusal import Refused
from rating.bill.metering import as_read
from rating.bill.statement import statement
from rating.charges.scope import Payable, Product
from rating.events.outputs import Bill
from rating.ledger.timeline import Source
from rating.plans.answer import Comparison
from rating.plans.coverage import Coverage
from rating.plans.load import Load
from rating.plans.ranking import LACKS_A_FIGURE, Question, rank
from rating.plans.repricing import priced_again, product_of
from rating.plans.summary import MOST_OF_A_YEAR, ComparisonSummary
from tariffs.schema.tariff import Tariff

_BETWEEN_ALERTS = 365 * DAY
_BETWEEN_LOOKS = 85 * DAY
"""Where no plan is better, every third cycle has another look."""


class Advice(Struct):
    terms: int = 0
    """A digest of the account's terms when this was worked out, or 0 if it could not be."""
    has_a_year: bool = False
    message: str = ""
    saving: Decimal = NO_MONEY


@exact
def plans_for(context: RatingContext, account_id: str) -> Comparison:
    """Raises `Refused`, with the reason, if there is nothing to rank."""
    account = _open(context, account_id)
    return _compared(account, _load_of(account))[0].json()


@exact
def advice_for(context: RatingContext, account_id: str) -> Advice:
    account = _open(context, account_id)
    advice = Advice(_digest(account))
    try:
        load = _load_of(account)
        is_recent = account.now - local_time(load.end, load.zone) < _BETWEEN_LOOKS
        if not (is_recent and load.is_a_year and load.days_with_data >= MOST_OF_A_YEAR):
            return advice
        advice.has_a_year, (summary, unsure) = True, _compared(account, load)
    except Refused:
        return advice
    best, own = next((offer for offer in summary.open if offer.schedule.id not in unsure), None), summary.baseline
    if best and own and own.yearly - best.yearly > context.policy.better_plan_saving:
        advice.saving = own.yearly - best.yearly
        advice.message = (
            f"Over the last twelve months, {best.schedule.id} ({best.schedule.name}) would have cost "
            f"${advice.saving} less than {own.schedule.id}."
        )
    return advice


def give_advice(account: OpenAccount, advice: Advice) -> None:
    """If the terms have changed meanwhile, the advice is dropped and stays due."""
    running = account.running
    if not running.advice_due or advice.terms not in (0, _digest(account)):
        return
    running.advice_due = False
    if advice.has_a_year:
        running.advice_after = account.now + (_BETWEEN_ALERTS if advice.message else _BETWEEN_LOOKS)
    if advice.message:
        alert = account.alert("better_plan", local_day(account.now, account.zone), account.now, advice.message)
        alert["amount"] = str(advice.saving)
        send_alerts(account)


def _digest(account: OpenAccount) -> int:
    return crc32(msgpack.encode(account.history.terms))


def _open(context: RatingContext, account_id: str) -> OpenAccount:
    return OpenAccount(context, account_id, RUNNING_STATE.read(context.store, account_id) or RunningState())


def _load_of(account: OpenAccount) -> Load:
    """Of the present customer, from the data that the engine bills."""
    terms, period, zone = account.history.terms, account.running.current, account.zone
    if period is None or terms[-1].product is None:
        raise Refused("invalid", "the account is closed, or is about to be")
    since = max(customer_on(terms, date.max)[1], account.history.sealed_until)
    start, end = local_time(since, zone), local_time(local_day(account.running.metered_until, zone) + ONE_DAY, zone)
    timeline = as_read(account, account.context.compiled(period.scope), min(start, end), end)
    coverage, edges = Coverage(), np.diff(timeline.source > Source.MISSING, prepend=False, append=False)
    for first, last in (timeline.start + np.flatnonzero(edges) * timeline.step).reshape(-1, 2).tolist():
        coverage.add(first, last)
    return Load.measured(coverage, timeline.cut, zone, stretches(terms)[-1].cycle_day, by_period=False)


def _compared(account: OpenAccount, load: Load) -> tuple[ComparisonSummary, set[str]]:
    """Against the account's latest terms. Also gives the plans that its meter data is too coarse to judge."""
    compiler, own = account.context.compiler, stretches(account.history.terms)[-1]
    schedule = compiler.tariff(own.product.tariffs[0])
    classes = schedule.availability.customers
    question = Question(
        schedule.utility,
        classes[0] if classes else None,
        include=[schedule.id],
        riders=[rider.id for rider in compiler.own_tariffs(own.product)[1:]],
        attributes=json.loads(own.product.attributes),
        cycle_day=own.cycle_day,
    )
    unsure: set[str] = set()

    def bills_on(plan: Tariff, riders: list[str], attributes: dict[str, JsonValue]) -> list[Bill]:
        periods = _priced_on(_open(account.context, account.id), load, product_of([plan.id, *riders], "{}", attributes))
        if any(map(_is_too_coarse, periods)):
            unsure.add(plan.id)
        return [statement(account.id, each.period, each.compiled, each.sheet) for each in periods]

    comparison = rank(compiler.catalog, load, question, bills_on)
    for tariff, why in comparison.left_out:
        if tariff.id == schedule.id:
            raise Refused("bad_terms", f"its own plan cannot be priced: {why.reason}")
    return ComparisonSummary(comparison, question, schedule.id, of_file=False), unsure


def _priced_on(account: OpenAccount, load: Load, product: Product) -> list[Billed]:
    """As if the customer had come on the load's first day, and had had this plan ever since."""
    history = account.history
    account.context.compiler.check(product, load.start)
    history.terms = _terms_over(history.terms, load, product)
    # Fees and the office's own lines are no part of a plan.
    history.facts = [fact for fact in history.facts if not isinstance(fact, Payable)]
    periods = [each for each in priced_again(account) if each.period.scope.start < load.end]
    if lacking := next((each.sheet.lacking for each in periods if each.sheet.lacking), None):
        raise Refused("bad_terms", " ".join([LACKS_A_FIGURE, *lacking]))
    return periods


def _is_too_coarse(billed: Billed) -> bool:
    """Use that is spread evenly over days flatters every plan that bills by the hour or by demand."""
    compiled, determinants = billed.compiled, billed.period.determinants
    needs_hours = compiled.bills_demand or len(compiled.bucket_map.periods) > 1
    return needs_hours and (determinants.longest > HOUR or 2 * determinants.registered > determinants.covered)


def _terms_over(all_terms: list[Terms], load: Load, product: Product) -> list[Terms]:
    """The customer's cycles, meters and absences stay as they were."""
    within: dict[date, Terms] = {}
    cycle_day = cycle = None
    for terms in (terms for terms in all_terms if terms.start < load.end):
        start, cycle_day, cycle = max(terms.start, load.start), terms.cycle_day or cycle_day, terms.cycle or cycle
        within[start] = structs.replace(
            terms, start=start, product=terms.product and product, cycle_day=cycle_day, cycle=cycle, carried=()
        )
    # A new cycle day prorates the last part cycle. A move-out on that day would also settle annual minimums early.
    cut = structs.replace(within[max(within)], start=load.end, cycle_day=load.end.day, cycle="dates")
    return [*within.values(), cut, Terms(load.end + ONE_DAY, None)]
