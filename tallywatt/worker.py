"""A worker with a Faust app of your own beside it. This is apart from `import tallywatt`, because it loads Faust."""

import logging

import uvloop

from streams import logs, service, settings
from streams.table import AccountTable
from streams.worker.account_state import AccountState
from streams.worker.active import Recovering

__all__ = ["AccountState", "AccountTable", "Recovering", "run_worker"]


def run_worker(own_app: service.OwnApp) -> None:
    """Does what `tallywatt worker` does, and runs the app that `own_app` makes when it is given the table of accounts.

    Settings come from the `TALLYWATT_*` variables. If either app stops, so does the other.
    """
    try:
        chosen = settings.load()
        logs.configure(chosen)
        # Faust reports an agent's exception under the agent's module, and then starts the agent again.
        logging.getLogger("faust.agents").setLevel(logging.ERROR)
        uvloop.run(service.run(chosen, own_app))
    except settings.CannotRun as error:
        raise SystemExit(f"tallywatt: {error}") from None
