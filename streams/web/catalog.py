"""Routes for the tariff catalog, which holds nothing private."""

import asyncio
from typing import Any, Literal

from aiohttp import web
from typing_extensions import TypedDict

from streams.settings import Settings
from streams.web.problems import Problem
from streams.web.route import Query, Route
from tariffs import Catalog
from tariffs.schema.tariff import Tariff


class TariffEntry(TypedDict):
    """A schedule or rider. `versions` has the date from which each applies."""

    id: str
    name: str
    utility_name: str
    kind: Literal["schedule", "rider"]
    versions: list[str]
    withdrawn: bool


class CatalogRoutes:
    """Reading every tariff takes seconds, so it is done once, when first asked for, off the rating loop."""

    def __init__(self, settings: Settings) -> None:
        # Not the engines' catalog, which fills itself as it is used and so cannot be shared with a thread.
        self._catalog = settings.catalog()
        self._loading: asyncio.Future[dict[str, Tariff]] | None = None
        self.routes = [
            Route("/api/tariffs", "The schedules and riders", list[TariffEntry], self._list, private=False),
            Route(
                "/api/tariffs/{utility}/{name}",
                "One tariff in the keys of a tariff file, with its shared parts written in",
                dict[str, Any],
                self._show,
                private=False,
            ),
        ]

    async def _tariffs(self) -> dict[str, Tariff]:
        self._loading = self._loading or asyncio.ensure_future(asyncio.to_thread(_by_id, self._catalog))
        return await asyncio.shield(self._loading)

    async def _list(self, _: web.Request, __: Query) -> list[TariffEntry]:
        return [
            TariffEntry(
                id=tariff.id,
                name=tariff.name,
                utility_name=self._catalog.utility_name(tariff.utility),
                kind=tariff.kind,
                versions=[version.from_.isoformat() for version in tariff.versions],
                withdrawn=bool(tariff.withdrawn),
            )
            for tariff in (await self._tariffs()).values()
        ]

    async def _show(self, request: web.Request, _: Query) -> dict[str, Any]:
        if tariff := (await self._tariffs()).get("{utility}/{name}".format_map(request.match_info)):
            return tariff.model_dump(mode="json", by_alias=True, exclude_defaults=True)
        raise Problem(404, "no tariff has this id; /api/tariffs lists them")


def _by_id(catalog: Catalog) -> dict[str, Tariff]:
    return {tariff.id: tariff for tariff in catalog}
