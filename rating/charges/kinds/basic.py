"""Fixed, energy, demand, capped, percentage and minimum charges."""

from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, Decimal
from functools import cache
from operator import itemgetter

from rating.basics.cycles import HOUR
from rating.basics.money import MICRO, ONE, ZERO, cents, kwh, micro, text
from rating.charges.demand import billing_demand, unit_of
from rating.charges.span import Span, compile_charge
from rating.charges.worksheet import LineForm, Signal, Step, Worksheet
from tariffs.schema.base import under
from tariffs.schema.charges.basic import Block, Capped, DemandCharge, Energy, EnergyBlock, Fixed, Flow, Minimum, Percent


@compile_charge.register
def _fixed(charge: Fixed, span: Span) -> Step:
    count = span.number(charge.quantity)
    by_day = charge.per == "day" or span.setting.prepaid
    unit = "day" if by_day else "month"
    unit = f"{charge.unit}-{unit}" if charge.unit else unit
    # A prepaid plan's daily rate is the monthly one x 12 / 365.
    form = span.line(unit, span.number(charge.rate) * 12 / 365 if by_day and charge.per == "month" else charge.rate)
    if not span.setting.prepaid and not charge.down_to_zero:
        return form.constant(count * (span.days if by_day else span.share))

    @cache
    def after(days: int) -> tuple[Step, Decimal]:
        quantity = count * (days if by_day else span.share)
        return form.constant(quantity), cents(quantity * form.rate)

    def step(sheet: Worksheet) -> None:
        post, amount = after(span.accrued_days(sheet))
        if charge.down_to_zero and (so_far := sheet.sum_of((), exports=False)) + amount < 0:
            form.post_lump(sheet, -max(so_far, ZERO))
        else:
            post(sheet)

    return step


def energy_in(flow: Flow, buckets: list[int]) -> Callable[[Worksheet], int]:
    """Millionths of a kWh."""
    # Buckets are nearly always evenly spaced, and a slice is much quicker than a loop.
    spaced = slice(buckets[0], buckets[-1] + 1, max(1, buckets[:2][-1] - buckets[0])) if buckets else slice(0)
    pick = itemgetter(spaced) if list(range(spaced.stop))[spaced] == buckets else itemgetter(*buckets)
    match flow:
        case "billed":
            return lambda sheet: sum(pick(sheet.billed))
        case "delivered":
            return lambda sheet: sum(pick(sheet.delivered))
        case "received":
            return lambda sheet: sum(pick(sheet.received))
        case "net":
            return lambda sheet: sum(pick(sheet.billed)) - sum(pick(sheet.received))


@compile_charge.register
def _energy(charge: Energy, span: Span) -> Step:
    buckets = span.buckets(charge.periods)
    energy = energy_in(charge.of, buckets)
    if charge.rate is not None:
        post = span.line("kWh", charge.rate).post_energy
        if charge.of == "billed" and len(buckets) == 1:
            (only,) = buckets
            return lambda sheet: post(sheet, sheet.billed[only])
        return lambda sheet: post(sheet, energy(sheet))
    forms = _block_forms(span, "kWh", charge.blocks)
    # A change of the account's terms can change the prices, but leaves one set of blocks.
    whole = span.over(span.joined)
    sizes = [_block_size(block, whole) for block in charge.blocks[:-1]]
    fills_blocks = energy_in(charge.of, whole.buckets(() if charge.shared_blocks else charge.periods))
    shared = charge.shared_blocks or whole.days > span.days

    first = charge.blocks[0]
    surely_first = 0 if shared or first.per_demand else int(_prorated_size(first, span) * MICRO)

    def step(sheet: Worksheet) -> None:
        used = energy(sheet)
        if used <= surely_first:
            forms[0].post_energy(sheet, used)
            return
        part = Decimal(used) / filling if shared and (filling := fills_blocks(sheet)) > 0 < used else ONE
        for form, quantity in zip(forms, _fill(kwh(used), [size(sheet) * part for size in sizes]), strict=False):
            form.post(sheet, quantity)

    return step


def _prorated_size(block: EnergyBlock, span: Span) -> Decimal:
    return span.number(block.size or ZERO) * (span.days if block.per_day else span.share)


def _block_size(block: EnergyBlock, span: Span) -> Callable[[Worksheet], Decimal]:
    size = _prorated_size(block, span)
    if block.per_demand is None:
        return lambda _: size
    demand = billing_demand(span, block.per_demand)
    return lambda sheet: size * demand(sheet)


def _block_forms(span: Span, unit: str, blocks: Sequence[Block]) -> list[LineForm]:
    description = span.charge.description
    return [span.line(unit, block.rate, f"block_{n}", f"{description}, block {n}") for n, block in enumerate(blocks, 1)]


def _fill(quantity: Decimal, sizes: list[Decimal]) -> list[Decimal]:
    """The quantity in each block that it reaches."""
    filled = []
    for size in sizes:
        if quantity <= size:
            break
        filled.append(size)
        quantity -= size
    return [*filled, quantity]


@compile_charge.register
def _demand(charge: DemandCharge, span: Span) -> Step:
    demand, free, share = billing_demand(span, charge.demand), span.number(charge.free), span.share
    unit = unit_of(span.first.demands[charge.demand], span.attributes)
    if span.first.demands[charge.demand].measure == "daily_sum":
        share = ONE
    forms = _block_forms(span, unit, charge.blocks) if charge.rate is None else [span.line(unit, charge.rate)]
    sizes = [span.number(block.size or ZERO) for block in charge.blocks[:-1]]
    signals = tuple(
        Signal(
            "demand_peak",
            f"{charge.code}.block_{index + 1}",
            f"{charge.description} has passed {text(free + sum(sizes[:index]))} {unit}: more is ${form.rate} each.",
        )
        for index, form in enumerate(forms)
    )

    whole_blocks = [form.constant(size * share) for form, size in zip(forms, sizes, strict=False)]

    def step(sheet: Worksheet) -> None:
        *passed, rest = _fill(max(demand(sheet) - free, ZERO), sizes)
        if passed:
            sheet.signals += signals[1 : len(passed) + 1]
            for post in whole_blocks[: len(passed)]:
                post(sheet)
        forms[len(passed)].post(sheet, rest * share)

    return step


@compile_charge.register
def _capped(charge: Capped, span: Span) -> Step:
    metered, lump = span.line("kWh", charge.rate), span.line("period", description=f"{charge.description}, capped")
    cap = span.number(charge.cap)
    if charge.per == "day":
        return _capped_daily(span, metered, lump, cap)
    usual = _monthly_capped(span, metered, lump, cap * span.share)
    if charge.high_demand is None:
        return usual
    high = _monthly_capped(span, metered, lump, span.number(charge.high_demand.cap) * span.share)
    limit = micro(charge.high_demand.above_kw) * span.bucket_map.window // HOUR
    return lambda sheet: (high if max(sheet.determinants.peak) > limit else usual)(sheet)


def _enough(cap: Decimal, rate: Decimal) -> int:
    """The least energy that reaches a cap."""
    return int((cap * MICRO / rate).to_integral_value(ROUND_CEILING)) if rate > 0 else 2**63


def _monthly_capped(span: Span, metered: LineForm, lump: LineForm, cap: Decimal) -> Step:
    energy, enough = energy_in("delivered", span.buckets()), _enough(cap, metered.rate)
    shown, post_cap = str(cents(cap)), lump.constant_lump(cap)
    reached = (
        Signal("rest_cap_reached", span.charge.code, f"{span.charge.description} has reached its cap of ${shown}."),
    )

    def step(sheet: Worksheet) -> None:
        used, before = energy(sheet), sheet.total
        if used >= enough:
            post_cap(sheet)
            sheet.signals += reached
        else:
            metered.post_energy(sheet, used)
        _report_cap(sheet, str(sheet.total - before), shown)

    return step


def _capped_daily(span: Span, metered: LineForm, lump: LineForm, cap: Decimal) -> Step:
    """Each day is capped on its own, and the sum is rounded once."""
    first = span.first_day
    enough = _enough(cap, metered.rate)

    caps_so_far = [str(cents(cap * days)) for days in range(span.days + 1)]

    def step(sheet: Worksheet) -> None:
        before, accrued = sheet.total, span.accrued_days(sheet)
        capped = uncapped = 0
        for day, used in enumerate(sheet.determinants.daily_kwh[first : first + accrued], first):
            if used >= enough:
                capped |= 1 << day
            else:
                uncapped += used
        if capped:
            lump.post_lump(sheet, capped.bit_count() * cap + kwh(uncapped) * metered.rate)
            sheet.capped_days |= capped
        else:
            metered.post_energy(sheet, uncapped)
        _report_cap(sheet, str(sheet.total - before), caps_so_far[accrued])

    return step


def _report_cap(sheet: Worksheet, amount: str, cap: str) -> None:
    if earlier := sheet.rest:
        amount, cap = str(Decimal(amount) + Decimal(earlier["to_date"])), str(Decimal(cap) + Decimal(earlier["cap"]))
    sheet.rest = {"to_date": amount, "cap": cap}


@compile_charge.register
def _percent(charge: Percent, span: Span) -> Step | None:
    if (charge.unless_episode and span.episodes(charge.unless_episode)) or (
        charge.if_episode and not span.episodes(charge.if_episode)
    ):
        return None
    form, share = span.line("$", charge.rate), span.period_share

    def step(sheet: Worksheet) -> None:
        if charge.if_line and not any(under(line["code"], (charge.if_line,)) for line in sheet.lines):
            return
        # When the rate changes inside the period, its later part must not be taken of its earlier one.
        base = sheet.figures.setdefault(charge.code, sheet.sum_of(charge.of))
        if form.rate:
            form.post(sheet, base * share)

    return step


@compile_charge.register
def _minimum(charge: Minimum, span: Span) -> Step | None:
    amount, form = span.number(charge.amount), span.line("period")
    demand = billing_demand(span, charge.per_demand) if charge.per_demand else None
    if not amount and not charge.plus_lines and span.days == span.scope.days:
        return None
    counted = (*charge.of, charge.code) if charge.of else ()

    def step(sheet: Worksheet) -> None:
        # Where the minimum changes inside the period, its parts are added up and then compared once.
        least = sheet.figures.pop(charge.code, ZERO)
        if amount:
            times = span.accrued_days(sheet) if charge.per == "day" else span.accrued_months(sheet)
            least += amount * times * (demand(sheet) if demand else ONE)
        if not span.last:
            sheet.figures[charge.code] = least
            return
        if charge.plus_lines:
            least += sheet.sum_of(charge.plus_lines)
        if least > (so_far := sheet.sum_of(counted, exports=False)):
            form.post_lump(sheet, cents(least) - so_far)

    return step
