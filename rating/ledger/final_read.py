"""Use between the midnight of a move-out and a final read later that day, where intervals have all the time before."""

import numpy as np

from rating.basics.cycles import DAY
from rating.basics.money import apportion, kwh_text
from rating.events.blocks import ACTUAL, Energies
from rating.events.reads import DELIVERED, RECEIVED
from rating.ledger.timeline import Source, Timeline, spread
from rating.validation.detours import JUMP
from rating.validation.dials import Advance
from rating.validation.findings import Finding


def add_final_use(timeline: Timeline, advance: Advance) -> None:
    """The read counts whole, so what it shows beyond the intervals is added to their last day."""
    part, read = timeline.slots(advance.start, advance.end), advance.closing
    if read.rank < ACTUAL or not (timeline.source[part] == Source.INTERVAL).all():
        return
    last_day = timeline.slots(max(advance.start, advance.end - DAY), advance.end)
    for slots, flow, verb in ((timeline.delivered, DELIVERED, "used"), (timeline.received, RECEIVED, "exported")):
        if (rest := advance.energy.get(flow, 0) - int(slots[part].sum())) <= 0:
            continue
        if rest * timeline.step > JUMP * int(slots[part].max()) * (read.snapped - advance.end):
            message = f"The final read of meter {read.meter} shows {kwh_text(rest)} kWh more than the intervals."
            timeline.findings.append(Finding("bad_read", advance.start, advance.end, message, False, "neither"))
        else:
            _add_below_peak(slots[last_day], rest)
            timeline.note(f"{kwh_text(rest)} kWh, {verb} up to the final read, is counted on the last day.")


def _add_below_peak(slots: Energies, energy: int) -> None:
    """No one knows that this energy made a higher demand, so it does so only where there is no room for it."""
    room = slots.max() - slots
    fits = min(energy, int(room.sum()))
    slots += np.array(apportion(fits, room.tolist())) + spread(energy - fits, len(slots))
