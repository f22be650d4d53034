"""The figures so far. Each is printed on standard error as it comes."""

import sys
import time
from statistics import median

figures: dict[str, float] = {}
_started = time.monotonic()


def report(name: str, *runs: float) -> float:
    figures[name] = round(middle := median(runs), 2)
    each = f"  ({', '.join(f'{run:,.1f}' for run in runs)})" if len(runs) > 1 else ""
    print(f"{time.monotonic() - _started:5.0f} s  {name}: {middle:,.2f}{each}", file=sys.stderr, flush=True)
    return middle
