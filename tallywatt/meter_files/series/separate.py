"""Sorts the rows of one meter into series. Rows that give the same times again are a series of their own."""

from collections.abc import Iterator

import numpy as np

from tallywatt.meter_files.channel import Channel, Flow, Quality
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import quoted
from tallywatt.meter_files.series.lengths import intervals_of
from tallywatt.meter_files.series.spans import KWH, SPAN, Series, distinct, in_order
from tallywatt.meter_files.spool import UNSTATED, Array, joined


def separate(batches: dict[int, Array], context: ReaderContext) -> list[Series]:
    blocks: dict[Channel, list[Array]] = {}
    for channel, spans in _timed(batches, context):
        alike = channel._replace(scale=1, side="start", seconds=None, quality=Quality.ACTUAL, corrects=False)
        blocks.setdefault(alike, []).append(spans)
    series = []
    for channel, its_blocks in blocks.items():
        for spans in (layers := _layers(its_blocks)):
            since = f" from {context.spool.line(spans['origin'].min())}" if len(layers) > 1 else ""
            series.append(Series(channel, spans, quoted(channel.name or "usage") + since))
    return series


def _timed(batches: dict[int, Array], context: ReaderContext) -> Iterator[tuple[Channel, Array]]:
    """Each block of values as spans. Rows that state no length take it from all the stamps of their table."""
    tables: dict[object, list[tuple[Channel, Array]]] = {}
    for batch, rows in batches.items():
        channel = context.spool.channels[batch][1]
        if len(rows):
            tables.setdefault((rows["origin"][0] >> 32, channel.side, channel.seconds), []).append((channel, rows))
    for table in tables.values():
        side, stated = table[0][0].side, 60 * (context.options.minutes or 0) or table[0][0].seconds
        stamps = distinct([rows["start"][rows["seconds"] == UNSTATED] for _, rows in table])
        shared = intervals_of(stamps, side, stated, context.zone) if len(stamps) else None
        blocks = [(channel, spans) for channel, rows in table for spans in _repeats(_spans(channel, rows, context))]
        rivals = len(blocks) > 1 and not stated
        filled = np.sort(np.concatenate([spans["start"] for _, spans in blocks]), kind="stable") if rivals else None
        for channel, spans in blocks:
            if shared is not None and len(own := spans["start"][untimed := spans["end"] == UNSTATED]):
                known, ends = stamps, shared
                coarser = filled is not None and _is_coarser(channel, distinct([own]), stamps, filled)
                if coarser and (longer := intervals_of(distinct([own]), side, None, context.zone)) is not None:
                    known, ends = distinct([own]), longer
                spans["start"][untimed], spans["end"][untimed] = ends.take(known.searchsorted(own), 1)
            if channel.read_at:
                spans["read_at"] = np.where(spans["end"] == UNSTATED, spans["start"], spans[channel.read_at])
            yield channel, spans


def _spans(channel: Channel, rows: Array, context: ReaderContext) -> Array:
    if (blank := np.isnan(rows["value"])).any():
        rows = rows[~blank]
    spans = np.empty(len(rows), SPAN)
    exact = rows["value"] * (channel.scale * KWH)
    spans["energy"] = np.rint(exact * (1 + 2e-16)).clip(-2e18, 2e18)
    if (np.abs(exact - np.rint(exact)) > 0.01).any():
        context.report.note("rounded energy to six decimals of a kWh")
    spans["start"], spans["origin"], spans["corrects"] = rows["start"], rows["origin"], channel.corrects
    spans["read_at"] = rows["start"] + np.maximum(rows["seconds"], 0)
    spans["end"] = np.where(rows["seconds"] == UNSTATED, UNSTATED, spans["read_at"])
    spans["quality"] = np.where(rows["quality"] == UNSTATED, channel.quality, rows["quality"])
    return spans


def _repeats(spans: Array) -> list[Array]:
    """Splits a block that gives many of its times again: first rows, second rows, and so on."""
    if (spans["start"][1:] > spans["start"][:-1]).all():
        return [spans] if len(spans) else []
    spans = spans.take(np.lexsort((spans["origin"], spans["start"])))
    turn = np.arange(len(spans)) - np.searchsorted(spans["start"], spans["start"])
    if 2 * np.sum(turn == 1) < np.sum(turn == 0):
        return [spans]
    return [spans[np.minimum(turn, 30) == each] for each in range(min(turn.max(), 30) + 1)]


def _is_coarser(channel: Channel, own: Array, stamps: Array, filled: Array) -> bool:
    """Whether it has a value at every so many stamps of another series, as hours do beside quarter hours."""
    steps = np.diff(own)
    if channel.period or channel.part or len(steps) < (1 if channel.flow is Flow.DELIVERED else 3):
        return False
    beside_others = np.searchsorted(filled, own, "right") - np.searchsorted(filled, own) > 1
    skips = np.diff(np.searchsorted(stamps, own)) > 1
    return bool(min(beside_others.mean(), skips.mean(), np.mean(steps < 1.2 * steps.min())) > 0.6)


def _layers(blocks: list[Array]) -> list[Array]:
    """Each block continues the first series that does not cover most of its time already."""
    together = in_order(joined(blocks))
    starts = together["start"]
    if len(blocks) == 1 or (starts[1:] >= np.maximum(together["end"], starts + 1)[:-1]).all():
        return [together]
    layers: list[tuple[Array, list[Array]]] = []
    for block in blocks:
        end = max(block["end"].max(), block["start"].max() + 1)
        reach = slice(*np.searchsorted(starts, [block["start"].min(), end]))
        if (layer := next((layer for layer in layers if layer[0][reach].mean() < 0.5), None)) is None:
            layers.append(layer := (np.zeros(len(starts), bool), []))
        layer[0][reach] = True
        layer[1].append(block)
    return [in_order(joined(its_blocks)) for _, its_blocks in layers]
