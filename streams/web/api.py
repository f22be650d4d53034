"""Puts the API's routes together."""

from aiohttp import web

from streams.web import accounts, openapi
from streams.web.alerts import LatestAlerts
from streams.web.catalog import CatalogRoutes
from streams.web.fleet import FleetRoutes
from streams.web.peers import Peers
from streams.web.reviews import ReviewRoutes
from streams.worker.adviser import Adviser
from streams.worker.status import WorkerStatus


def add_to(app: web.Application, status: WorkerStatus, peers: Peers) -> None:
    settings = status.settings
    alerts = LatestAlerts(status)
    fleet = FleetRoutes(status, peers)
    reviews = ReviewRoutes(status, peers)
    adviser = Adviser(status)
    public = [
        *fleet.public,
        alerts.route,
        reviews.public,
        *accounts.routes(status, peers, adviser),
        *CatalogRoutes(settings).routes,
    ]
    between_workers = [*fleet.between_workers, reviews.between_workers, accounts.state_route(status)]
    document = openapi.document(public)

    async def describe(_: web.Request) -> web.Response:
        return web.json_response(document)

    app.add_routes([route.definition(settings) for route in (*public, *between_workers)])
    app.router.add_get("/openapi.json", describe)
    app.cleanup_ctx.extend([peers.connections, alerts.connection, adviser.running])
