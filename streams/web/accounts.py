"""Routes about one account. A worker that does not hold it passes the request to the one that does."""

from collections.abc import Callable
from typing import Any, NotRequired

from aiohttp import web
from pydantic import Field

from rating.engine import AccountView, Comparison, Credit, DailyUsage, Overview, PartitionEngine, Prices
from rating.events.fields import Day
from rating.events.outputs import Alert, Bill
from streams.web.peers import FORWARDED, Peers
from streams.web.problems import Problem
from streams.web.route import Query, Route
from streams.worker.account_state import AccountState
from streams.worker.active import Recovering
from streams.worker.adviser import Adviser, Unavailable
from streams.worker.status import WorkerStatus


class OnePeriod(Query):
    period_start: Day | None = Field(None, description="Left out: the latest period")


class OneAccount(Query):
    account_id: str


class NamedOverview(Overview):
    """An account's latest period in brief, with its plan's and its utility's names."""

    tariff_name: NotRequired[str]
    utility_name: NotRequired[str]


def routes(status: WorkerStatus, peers: Peers, adviser: Adviser) -> list[Route]:
    def route(
        path: str,
        summary: str,
        shape: Any,
        question: Callable[[AccountView, Any], object],
        absent: str = "",
        query: type[Query] = Query,
    ) -> Route:
        async def answer(request: web.Request, asked: Query) -> object:
            account = request.match_info["account_id"]

            # Even "no such account" must wait until it is committed, so a problem is returned and not raised.
            def look(engine: PartitionEngine) -> object:
                if (view := engine.view(account)) is None:
                    return Problem(404, "no account has this id").response()
                found = question(view, asked)
                return Problem(404, absent).response() if found is None else found

            place = status.locate(account)
            return await (forward(request, place) if isinstance(place, str) else place.read(look))

        return Route("/api/accounts/{account_id}" + path, summary, shape, answer, query)

    async def forward(request: web.Request, worker: str) -> object:
        if FORWARDED in request.headers:
            raise Recovering
        return web.Response(body=await peers.ask(worker, request.rel_url.raw_path_qs), content_type="application/json")

    async def plans(request: web.Request, _: Query) -> object:
        account = request.match_info["account_id"]
        if isinstance(place := status.locate(account), str):
            return await forward(request, place)
        try:
            with adviser.turn():
                if (stored := place.committed()).view(account) is None:
                    raise Problem(404, "no account has this id")
                found = await adviser.plans(account, stored.copy_of(account))
        except Unavailable as error:
            raise Problem(503, f"{error}; ask again") from None
        if isinstance(found, str):
            raise Problem(404, found)
        return found

    return [
        route("", "An account in brief", NamedOverview, lambda view, _: _named(view)),
        route("/bill", "The bill to date", Bill, lambda view, _: view.latest_bill(), "the account has no bill"),
        route("/bills", "Past bills, newest first", list[Bill], lambda view, _: view.past_bills()),
        route("/balance", "The prepaid balance", Credit, lambda view, _: view.credit(), "the account is not prepaid"),
        route(
            "/usage",
            "Usage by day",
            DailyUsage,
            lambda view, asked: view.daily_usage(asked.period_start),
            "no period that still has its meter data starts on this date",
            OnePeriod,
        ),
        route(
            "/prices", "The next 48 hours' prices", Prices, lambda view, _: view.prices(), "it has no metered service"
        ),
        Route("/api/accounts/{account_id}/plans", "Its plans, ranked on its own last year", Comparison, plans),
        route("/alerts", "Recent alerts, newest first", list[Alert], lambda view, _: view.recent_alerts()),
        route("/reviews", "What needs review, oldest first", list[Alert], lambda view, _: view.open_reviews()),
    ]


def state_route(status: WorkerStatus) -> Route:
    """For another worker's `AccountTable.lookup`."""

    async def answer(_: web.Request, asked: OneAccount) -> object:
        if isinstance(place := status.locate(asked.account_id), str):
            raise Recovering
        view = place.committed().view(asked.account_id)
        return view and AccountState.of(view).model_dump(mode="json")

    return Route("/share/api/state", "", AccountState | None, answer, OneAccount)


def _named(view: AccountView) -> object:
    if "tariff" not in (row := view.overview()):
        return row
    tariff_name, utility_name = view.names(row["tariff"])
    return {**row, "tariff_name": tariff_name, "utility_name": utility_name}
