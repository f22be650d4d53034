"""The worker's HTTP routes. Faust's own web server, with its table and debug views, is never started."""

from aiohttp import web
from aiohttp.log import server_logger
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from streams.web import access, accounts, openapi, page
from streams.web.alerts import LatestAlerts
from streams.web.catalog import CatalogRoutes
from streams.web.fleet import FleetRoutes
from streams.web.gauges import Gauges
from streams.web.peers import Peers
from streams.web.reviews import ReviewRoutes
from streams.worker import metrics
from streams.worker.adviser import Adviser
from streams.worker.status import WorkerStatus


def application(status: WorkerStatus, peers: Peers) -> web.Application:
    async def healthz(_: web.Request) -> web.Response:
        return web.Response(text="ok\n")

    async def readyz(_: web.Request) -> web.Response:
        reason = status.not_ready()
        return web.Response(text=f"{reason or 'ready'}\n", status=503 if reason else 200)

    async def scrape(_: web.Request) -> web.Response:
        gauges = Gauges(await status.totals(), status)
        body = generate_latest(metrics.REGISTRY) + generate_latest(gauges)
        return web.Response(body=body, headers={"Content-Type": CONTENT_TYPE_PLAIN_0_0_4})

    server_logger.addFilter(access.fit_to_log)
    app = web.Application()
    app.add_routes([web.get("/healthz", healthz), web.get("/readyz", readyz), web.get("/metrics", scrape)])
    app.add_routes(page.routes())
    _add_api(app, status, peers)
    app.on_response_prepare.append(access.add_safety_headers)
    return app


def _add_api(app: web.Application, status: WorkerStatus, peers: Peers) -> None:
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
