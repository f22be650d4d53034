"""Gives each core one part of the fleet at a time."""

import multiprocessing
import os
import signal
import tempfile
from collections import deque
from collections.abc import Callable, Iterator, MutableSequence, Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from functools import partial
from typing import TypeVar

from rating.basics.store import Store
from streams.settings import CannotRun
from tallywatt.fleet.partitions import Part, Progress, Refusals

T = TypeVar("T")
Job = Callable[[Part, Store, Progress], T]
"""It and its result are pickled."""

_OPENING = 0.7
"""About this share of a part's time goes to reading it."""
_shares: MutableSequence[float] = []
"""In a process of the pool: how far each part has come, in memory that the command sees too."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run(
    parts: Sequence[Part], job: Job[T], progress: Progress, processes: int | None = None
) -> Iterator[tuple[T, Refusals]]:
    """Each part's result, in the order of the parts."""
    processes = min(processes or cores(), len(parts))
    if processes == 1 or all(part.is_small for part in parts):
        for index, part in enumerate(parts):
            yield _do(part, job, _within(progress, index / len(parts), 1 / len(parts)))
        return
    # A fork would copy the locks of the progress bar's thread.
    context = multiprocessing.get_context("spawn")
    shares = context.RawArray("d", len(parts))
    # What an interrupted process leaves behind goes with this folder.
    scratch = tempfile.TemporaryDirectory(prefix="tallywatt-", ignore_cleanup_errors=True)
    pool = ProcessPoolExecutor(processes, context, _start, (shares, scratch.name))
    try:
        waiting = deque(pool.submit(_do_in_pool, index, part, job) for index, part in enumerate(parts))
        while waiting:
            if wait([waiting[0]], timeout=0.2).done:
                yield waiting.popleft().result()
            progress(sum(shares) / len(parts))
    except BrokenProcessPool:
        raise CannotRun("a process was killed, perhaps for lack of memory; try fewer --processes") from None
    finally:
        pool.shutdown(cancel_futures=True)
        scratch.cleanup()


def _within(progress: Progress, start: float, width: float) -> Progress:
    return lambda share: progress(start + width * share)


def _do(part: Part, job: Job[T], progress: Progress) -> tuple[T, Refusals]:
    part = replace(part, refusals=[])
    with part.opened(_within(progress, 0, _OPENING)) as store:
        result = job(part, store, _within(progress, _OPENING, 1 - _OPENING))
    progress(1)
    return result, part.refusals


def _start(shares: MutableSequence[float], scratch: str) -> None:
    global _shares
    _shares, tempfile.tempdir = shares, scratch
    # Ctrl-C reaches every process. One that is idle would print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def _do_in_pool(index: int, part: Part, job: Job[T]) -> tuple[T, Refusals]:
    return _do(part, job, partial(_shares.__setitem__, index))
