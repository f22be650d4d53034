"""Works out how the series of one flow relate, and makes them one. What the values cannot settle is refused."""

import re
from dataclasses import replace
from itertools import combinations

import numpy as np

from tallywatt.meter_files.channel import Flow, Kind
from tallywatt.meter_files.clock import HOUR
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import Unreadable
from tallywatt.meter_files.series.checks import standing
from tallywatt.meter_files.series.directions import may_be_exports
from tallywatt.meter_files.series.spans import Comparison, Series, in_order, kwh_text, overlapping, summed
from tallywatt.meter_files.spool import Array, joined

_MOST_RIVALS = 30
_MOST_FOR_EVERY_SUM = 8
_TOTAL = re.compile(r"total|gesamt|totaal|\bsum|whole|\bmains?\b", re.IGNORECASE)

# The series that a relation explains, and the one that takes their place.
Found = tuple[list[Series], Series] | None


class Relations:
    def __init__(self, context: ReaderContext) -> None:
        self.context = context
        self.note = context.report.note
        self._given = 0

    def whole(self, all_series: list[Series]) -> Series:
        """Raises `Unreadable` if the series cannot be made one."""
        self._given = len(all_series)
        at_grid = any(series.channel.at_grid for series in all_series)
        rivals: list[Series] = []
        families: dict[object, dict[object, list[Series]]] = {}
        for series in all_series:
            channel, ways = series.channel, series.channel.part.split()[::2]
            if at_grid and not channel.at_grid and channel.name and self._beside_grid(series, all_series):
                self.note(f"left out {series.name}, since the energy through the meter is given")
            elif channel.period or (ways and ways != ["number"]):
                family = families.setdefault((bool(channel.period), *ways, channel.family), {})
                by_period = {channel.period: series.spans} if channel.period else {}
                family.setdefault(channel.measures, []).append(replace(series, by_period=by_period))
            else:
                rivals.append(series)
        return self._one(rivals + [self._family(list(map(self._one, each.values()))) for each in families.values()])

    def _beside_grid(self, series: Series, others: list[Series]) -> bool:
        metered = [other for other in others if other.channel.at_grid]
        label = series.channel.measures[1:]
        split = any(label) and all(other.channel.measures[1:] != label for other in metered)
        return not split and any(overlapping(series.spans, other.spans).any() for other in metered)

    def _family(self, parts: list[Series]) -> Series:
        first = parts[0]
        # An hour lies in one period only. Days can be split evenly, but not day after day while their use varies.
        telling = first.seconds <= HOUR or len(set(first.energy.tolist()) - {0}) > 1
        suspect = len(parts) > 1 and not first.channel.part and first.energy.any() and telling
        if suspect and all(agree(first, part) for part in parts[1:]):
            self.note(f"{first.name} is repeated under each time-of-use period; counted it once")
            return Series(first.channel._replace(period=""), first.spans, first.name)
        return self._sum(parts)

    def _one(self, rivals: list[Series]) -> Series:
        """The surest relation comes first."""
        relations = (self._repeat, self._whole_beside_parts, self._total, self._parts, self._lesser, self._revision)
        while len(rivals) > 1:
            attempts = (relation(rivals) for relation in relations)
            if len(rivals) > _MOST_RIVALS or not (found := next(filter(None, attempts), None)):
                raise Unreadable(self._unsettled(rivals))
            rivals = [found[1], *(series for series in rivals if series not in found[0])]
        return rivals[0]

    def _repeat(self, rivals: list[Series]) -> Found:
        """One continues the other, is empty, or gives the same energy, perhaps in longer intervals."""
        for pair in combinations(sorted(rivals, key=_preference), 2):
            first, second = pair
            if not overlapping(first.spans, second.spans).any():
                return [*pair], _filled(first, second)
            if agree(first, second):
                if second.seconds > first.seconds:
                    self.note(f"{second.name} gives the same energy in longer intervals; took the shorter")
                else:
                    self.note(f"{_names([*pair])} repeat one another; counted them once")
                return [*pair], _filled(first, second)
            for empty, other in (pair[::-1], pair):
                if not empty.energy.any() and not empty.spans["corrects"].any() and len(empty.spans) > 1:
                    self.note(f"left out {empty.name}, which is all zeros")
                    return [*pair], other
        return None

    def _whole_beside_parts(self, rivals: list[Series]) -> Found:
        comparison, rows = Comparison(*rivals), range(len(rivals))
        for size in range(len(rivals) - 1, 1 if len(rivals) <= _MOST_FOR_EVERY_SUM else len(rivals) - 2, -1):
            for row in rows:
                for others in combinations((other for other in rows if other != row), size):
                    values, whole, parts = comparison.values[[*others]], rivals[row], [rivals[at] for at in others]
                    total = np.where(np.isnan(values).all(0), np.nan, np.nansum(values, 0))
                    # Under one heading, the same sum fits delivered energy beside net and received.
                    named = whole.channel != parts[0].channel or (_take_turns(values) and not self._any_exports(parts))
                    if named and comparison.share_equal(comparison.values[row], total, [row, *others]) >= 0.98:
                        self.note(f"{whole.name} is the sum of {_names(parts)}; counted it once")
                        return [whole, *parts], _filled(*sorted((whole, self._sum(parts, "")), key=_preference))
        return None

    def _total(self, rivals: list[Series]) -> Found:
        """A series that is named as the whole stands for parts that come to less, or to about as much."""
        for whole, part in ((one, other) for one in rivals for other in rivals if one is not other):
            values, parts = both = _common(whole, part)
            if whole.channel.period or whole.channel.part or whole.channel.family or not both.size:
                continue
            # A day's total on each row, or a running total, is larger too.
            varies = len(values) < 4 or np.mean(np.diff(values) < 0) > 0.1
            named = part.channel.period or part.channel.part or (_TOTAL.search(whole.channel.name) and varies)
            close = abs(values.sum() - parts.sum()) <= 0.02 * abs(values.sum())
            if named and whole.channel != part.channel and (close or (values >= parts).all()):
                self.note(f"took {whole.name} as the whole, though {part.name} does not add up to it exactly")
                return [whole, part], replace(whole, by_period=part.by_period) if close else whole
        return None

    def _parts(self, rivals: list[Series]) -> Found:
        """They take turns, as time-of-use periods do, or each names a different rate or number."""
        values = Comparison(*rivals).values
        labels = [(series.channel.part, *series.by_period) for series in rivals]
        rates = all(label != ("",) and re.match("rate|number|$", label[0]) for label in labels)
        periods = [period for series in rivals for period in series.by_period]
        distinct = len(set(labels)) == len(labels) and len(set(periods)) == len(periods)
        if self._any_exports(rivals):
            return None
        in_turns = _take_turns(values) and not any(series.spans["corrects"].any() for series in rivals)
        return (rivals, self._sum(rivals)) if in_turns or (rates and distinct) else None

    def _any_exports(self, rivals: list[Series]) -> bool:
        unnamed = (series for series in rivals if not series.by_period and not series.channel.part.startswith("rate"))
        return any(series.channel.flow is Flow.DELIVERED and may_be_exports(series, self.context) for series in unnamed)

    def _lesser(self, rivals: list[Series]) -> Found:
        best, *_, worst = sorted(rivals, key=lambda series: series.channel.rank)
        if best.channel.rank == worst.channel.rank:
            return None
        self.note(f"left out {worst.name}, which is a summary or a second measure of {best.name}")
        return [best, worst], best

    def _revision(self, rivals: list[Series]) -> Found:
        """Two that differ in a few values only, or in the length of their intervals."""
        for fine, coarse in combinations(sorted(rivals, key=_preference), 2):
            if fine.seconds < 0.8 * coarse.seconds:
                short, long = (kwh := _common(fine, coarse).sum(1)).astype(int)
                tell = self.note if np.ptp(kwh) <= 0.05 * abs(short) else self.context.report.refuse
                sums = f"{kwh_text(long)} kWh against {kwh_text(short)}" if kwh.any() else ""
                tell(f"left out the totals of {coarse.name} for times that have shorter intervals too", sums)
                return [fine, coarse], _filled(fine, coarse)
            pairs = np.intersect1d(fine.spans["start"], coarse.spans["start"], return_indices=True)
            one, other = fine.spans[pairs[1]], coarse.spans[pairs[2]]
            replaced = one["corrects"] | other["corrects"] | (one["quality"] != other["quality"])
            changed = np.sum((one["energy"] != other["energy"]) & ~replaced)
            again = fine.channel == coarse.channel or fine.spans["origin"][0] >> 32 != coarse.spans["origin"][0] >> 32
            if again and changed <= max(1, max(np.count_nonzero(each.energy) for each in (fine, coarse)) // 4):
                spans = standing(joined([fine.spans, coarse.spans]), self.context)
                return [fine, coarse], replace(fine, spans=spans, by_period=dict.fromkeys(fine.by_period, spans))
        return None

    def _sum(self, parts: list[Series], note: str = "added up {}, as parts of one whole") -> Series:
        if len(parts) == 1:
            return parts[0]
        channel, name = parts[0].channel, " + ".join(dict.fromkeys(part.name for part in parts))
        if note:
            self.note(note.format(_names(parts)))
        spans = summed([part.spans for part in parts], complete=channel.kind is Kind.DIAL or "phase" in channel.part)
        for part in parts:
            lone = part.spans[~overlapping(part.spans, spans)]
            self.context.report.refuse_each("a register or a phase is missing", lone["start"], self.context.shown)
            if len(spans) > 2 * len(blank := spans["start"][~overlapping(spans, part.spans)]) and part.seconds > HOUR:
                self.context.report.note_each(f"counted nothing where {part.name} is blank", blank, self.context.shown)
        if not len(spans):
            raise Unreadable(f"{_names(parts)} are parts of one whole, but are never given for the same time")
        periods = {period: None for part in parts for period in part.by_period}
        split = {each: summed([part.by_period[each] for part in parts if each in part.by_period]) for each in periods}
        return Series(channel, spans, name, split if all(part.by_period for part in parts) else {})

    def _unsettled(self, rivals: list[Series]) -> str:
        headings = list(dict.fromkeys(series.channel.name for series in rivals))
        if self.context.has_columns and len(headings) == len(rivals):
            # Where some were merged already, these headings are not all the parts.
            every = "+".join(headings) if len(rivals) == self._given <= _MOST_FOR_EVERY_SUM else "A+B"
            advice = (
                f"if they are parts of one load, name every part, as in --column {every!r}; if one holds exports, "
                "put Export in its heading; if one alone is the whole load, name it with --column"
            )
        elif self.context.has_columns:
            advice = "head each with Delivered or Received, name each one's meter, or keep only the right one"
        else:
            advice = "ask the sender which of them is the energy delivered"
        return (
            f"{_names(rivals)} cover the same times with different values, which show neither a repeat, "
            f"nor a whole and its parts, nor delivered, received and net; {advice}"
        )


def agree(one: Series, other: Series) -> bool:
    comparison = Comparison(one, other)
    return comparison.share_equal(comparison.values[0], comparison.values[1], [0, 1]) == 1


def _common(one: Series, other: Series) -> Array:
    values = Comparison(one, other).values
    return values[:, ~np.isnan(values.sum(0))]


def _take_turns(values: Array) -> bool:
    moving = np.nan_to_num(values) != 0
    return bool(moving.sum(0).max() <= 1 and moving.any(1).all())


def _preference(series: Series) -> tuple[float, int, bool]:
    return series.seconds, series.channel.rank, bool(series.channel.period or series.channel.part)


def _filled(first: Series, second: Series) -> Series:
    """The first, with the second where the first has nothing."""
    extra = second.spans[~overlapping(second.spans, first.spans)]
    split = dict(first.by_period or (second.by_period if second.seconds <= first.seconds else {}))
    for period, spans in second.by_period.items() if first.by_period else ():
        if len(spans := spans[~overlapping(spans, first.spans)]):
            split[period] = in_order(joined([split.get(period, spans[:0]), spans]))
    return replace(first, spans=in_order(joined([first.spans, extra])), by_period=split)


def _names(all_series: list[Series]) -> str:
    def named(series: Series) -> str:
        shared = sum(other.name == series.name for other in all_series) > 1
        return f"{series.name} {series.channel.period} {series.channel.part}".strip() if shared else series.name

    *names, last = map(named, all_series[:6])
    return f"{', '.join([*names, last])} and others" if len(all_series) > 6 else f"{', '.join(names)} and {last}"
