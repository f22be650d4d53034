"""What each kind of meter or account event does to an account. Each returns whether it changed anything."""

from datetime import date

from rating.accounts.billing import extend
from rating.accounts.case import Case
from rating.accounts.rework import rework
from rating.accounts.sealing import check_unsealed
from rating.accounts.terms import Terms, stretches, terms_on, with_terms
from rating.cycles import DAY, ONE_DAY, local_day, local_time, stamp
from rating.events.account import Account, Close, Episode, Fee, Measurement
from rating.events.fields import epoch
from rating.metering.registers import Read, advances, with_read
from rating.metering.runs import Run
from rating.prepaid.closing import bill_after_closing
from rating.prepaid.enrolment import enrol
from rating.pricing.scope import EpisodeFact, Fact, FeeFact, MeasurementFact, Product
from rating.refusal import Refused
from tariffs.schema.charges.unmetered import Fees


class NotYet(Exception):
    """The account is not in service at the event's time. An `account` event may still put it there."""


def take_run(case: Case, run: Run) -> bool:
    if extend(case, run):
        return True
    check_unsealed(case, run.start, "the reading's start")
    bill_after_closing(case, run.end)
    _check_metered(case, run.start, run.end)
    if not case.ledger.put(run):
        return False
    _new_meter_data(case, run.start, run.end)
    return True


def take_all(case: Case, runs: list[Run], reads: list[Read]) -> None:
    """Any amount of meter data, priced once. The case must not be saved afterwards."""
    case.ledger.borrow(runs)
    for read in reads:
        case.reads[:] = with_read(case.reads, read) or case.reads
    spans = [(data.start, data.end) for data in runs] + [(data.start, data.end) for data in advances(case.reads)[0]]
    if spans:
        start, end = min(spans)[0], max(end for _, end in spans)
        _check_metered(case, start, end)
        _new_meter_data(case, start, end)


def take_read(case: Case, read: Read) -> bool:
    check_unsealed(case, read.snapped, "the read")
    bill_after_closing(case, read.snapped)
    # A read at move-out closes the last advance, and one shortly before move-in opens the first.
    _check_metered(case, read.snapped - DAY, read.snapped + 31 * DAY)
    if (reads := with_read(case.reads, read)) is None:
        return False
    before, backwards_before = advances(case.reads)
    after, backwards = advances(reads)
    case.reads[:] = reads
    for each in (each for each in backwards if each not in backwards_before):
        message = f"Meter {each.meter} reads lower than before, and it is no rollover. The read is not billed."
        case.alert("register_backwards", f"{each.meter}:{stamp(each.at, case.zone)}", each.at, message)
    changed = [each for each in after if each not in before] + [each for each in before if each not in after]
    if changed:
        _new_meter_data(case, min(each.start for each in changed), max(each.end for each in changed))
    return True


def take_terms(case: Case, event: Account | Close) -> bool:
    history, planner = case.history, case.desk.planner
    terms = Terms.of(event) if isinstance(event, Account) else Terms(event.on, None)
    if terms in history.terms:
        return False
    if terms.product:
        planner.check(terms.product, terms.start)
        if not history.terms:
            case.head.tariffs, history.opened_at = terms.product.tariffs, case.desk.bulletin.clock
        if (zone := planner.tariff(terms.product.tariffs[0]).zone) != case.zone:
            raise Refused("bad_terms", f"the account is in the time zone {case.zone}, and cannot move to {zone}")
    elif terms_on(history.terms, terms.start) is None:
        raise NotYet
    # A change on the day after a sealed period would alter what that period settled, so it is too late too.
    check_unsealed(case, local_time(terms.start, case.zone) - 1, "the change")
    history.terms = with_terms(history.terms, terms)
    enrol(case, terms)
    rework(case)
    return True


def take_fact(case: Case, event: Fee | Measurement | Episode) -> bool:
    history, day = case.history, local_day(epoch(event.from_), case.zone) if isinstance(event, Episode) else event.on
    check_unsealed(case, local_time(day, case.zone), f"the {event.type}")
    terms = terms_on(history.terms, day)
    if terms and not terms.product and isinstance(event, Fee):
        # A fee after move-out goes on the final bill.
        day = max([each.end for each in stretches(history.terms) if each.end <= day], default=day) - ONE_DAY
        terms = terms_on(history.terms, day)
    if not terms or not terms.product:
        raise NotYet
    known = sorted(name for kind, name in case.desk.planner.subjects(terms.product.tariffs) if kind == event.type)
    if event.name not in known:
        reason = f"the account's tariffs have no {event.type} {event.name!r}; known: {', '.join(known) or 'none'}"
        raise Refused("unknown_name", reason)
    fact = _fact(case, event, terms.product, day)
    facts = [other for other in history.facts if _identity(other) != _identity(fact)]
    if not (isinstance(event, Episode) and event.cancelled):
        facts = sorted([*facts, fact], key=_identity)
    if facts == history.facts:
        return False
    history.facts = facts
    rework(case)
    return True


def _new_meter_data(case: Case, start: int, end: int) -> None:
    correction = start < case.head.frontier
    case.head.frontier = max(case.head.frontier, end)
    rework(case, start, end, correction)


def _check_metered(case: Case, start: int, end: int) -> None:
    first, last = local_day(start, case.zone), local_day(end - 1, case.zone)
    products = [each.product for each in stretches(case.history.terms) if each.start <= last and each.end > first]
    if not products:
        raise NotYet
    unmetered = [
        [tariff for tariff in each.tariffs if not case.desk.planner.tariff(tariff).metered] for each in products
    ]
    if all(unmetered):
        raise Refused("unmetered", f"{unmetered[0][0]} is unmetered, and is billed without readings")


def _fact(case: Case, event: Fee | Measurement | Episode, product: Product, day: date) -> Fact:
    tariffs = [case.desk.planner.tariff(tariff) for tariff in product.tariffs]
    match event:
        case Measurement():
            return MeasurementFact(event.name, day, event.value)
        case Episode():
            if event.until <= event.from_:
                raise Refused("invalid", "until must be after from")
            rules = tariffs[0].estimation
            if rules and event.name in rules.faults and (event.value or 0) >= 1:
                raise Refused("invalid", "value is the share of energy that the meter missed, and must be under 1")
            return EpisodeFact(event.name, epoch(event.from_), epoch(event.until), event.value)
        case Fee():
            lists = [
                charge for tariff in tariffs for charge in tariff.version_on(day).charges if isinstance(charge, Fees)
            ]
            item = next((fees.items[event.name] for fees in lists if event.name in fees.items), None)
            if item is None:
                raise Refused("unknown_name", f"the fee {event.name} is not in force on {day}")
            if (item.rate is None) == (event.rate is None):
                need = "is at actual cost: give its rate" if item.rate is None else "has a printed rate: leave rate out"
                raise Refused("invalid", f"the fee {event.name} {need}")
            return FeeFact(event.fee_id, event.name, day, event.quantity, event.rate)


def _identity(fact: Fact) -> tuple[str, ...]:
    """A fact replaces the one with the same identity."""
    match fact:
        case FeeFact():
            return "fee", fact.fee_id
        case MeasurementFact():
            return "measurement", fact.name, str(fact.on)
        case EpisodeFact():
            return "episode", fact.name, str(fact.start)
