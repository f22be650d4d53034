"""The plain Faust agent's counter, on Quix Streams with its RocksDB state and changelog."""

import sys
from typing import Any

from quixstreams import Application, State


def count(reading: dict[str, Any], state: State) -> dict[str, Any]:
    total = state.get("kwh", 0) + reading["kwh"][0]
    state.set("kwh", total)
    return {"account_id": reading["account_id"], "kwh": total}


if __name__ == "__main__":
    app = Application(
        sys.argv[1],
        consumer_group="quix",
        state_dir=sys.argv[2],
        auto_offset_reset="earliest",
        loglevel="ERROR",
        producer_extra_config={"linger.ms": 20, "compression.type": "lz4"},
    )
    app.dataframe(app.topic("quix.in")).apply(count, stateful=True).to_topic(app.topic("quix.out"))
    app.run()
