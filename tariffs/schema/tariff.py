"""A tariff file: one schedule or rider, in dated versions. And the files that a utility's tariffs share."""

import re
from datetime import date
from functools import cached_property
from typing import Annotated, Any, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, Field, model_validator

from tariffs.schema.attributes import Attribute, Requirement
from tariffs.schema.availability import Availability, Customer
from tariffs.schema.base import Code, Model, Name, TariffId, UtilityId, digest_of, utility_of
from tariffs.schema.calendar import Calendar
from tariffs.schema.charges import AnyCharge
from tariffs.schema.demand import Demand
from tariffs.schema.estimation import Estimation
from tariffs.schema.holidays import Holiday
from tariffs.schema.prepaid import Prepaid
from tariffs.schema.protections import Protections
from tariffs.schema.seasons import Seasons
from tariffs.schema.thresholds import Thresholds


def _known_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(f"{name!r} is not an IANA time zone such as America/Phoenix") from None
    return name


Zone = Annotated[str, AfterValidator(_known_zone)]


def first_day_of(month: object) -> date | None:
    """None unless it is a month such as 2026-01."""
    is_month = isinstance(month, str) and re.fullmatch("[12][0-9]{3}-(0[1-9]|1[0-2])", month)
    return date.fromisoformat(f"{month}-01") if is_month else None


class Version(Model):
    """Prices and rules from one date. In a rider, what is given here overrides the schedule's."""

    from_: date = Field(alias="from")
    from_cycle: str | None = None
    """In place of `from`: a month such as 2026-01. It prices all of the cycle named for that month, and later ones."""
    until: date | None = None
    """The first day on which it no longer applies. Left out: until the next version."""
    source: str
    """Where in the book it is."""
    seasons: Seasons | None = None
    calendar: Calendar | None = None
    demand_minutes: Literal[5, 10, 15, 20, 30, 60] | None = None
    """The length of a demand window. Left out: 15."""
    demands: dict[Name, Demand] = {}
    charges: tuple[AnyCharge, ...] = ()
    prepaid: Prepaid | None = None
    replaces: tuple[Code, ...] = ()
    """Rider only: charges of the schedule, or of other riders, that no longer apply."""
    removes_components: tuple[Name, ...] = ()
    """Rider only: unbundled components taken out of the schedule's prices."""

    @model_validator(mode="before")
    @classmethod
    def _dated_by_cycle(cls, given: Any) -> Any:
        if not isinstance(given, dict) or given.get("from_cycle") is None:
            return given
        if (day := first_day_of(given["from_cycle"])) is None or given.get("from", day) != day:
            raise ValueError("from_cycle must be a month, such as 2026-01, and stands in place of from")
        return given | {"from": day}

    def has_begun(self, day: date, cycle_month: date | None = None) -> bool:
        """`cycle_month` is the first day of the month that the day's cycle is named for."""
        return self.from_ <= (cycle_month if self.from_cycle and cycle_month else day)


class Tariff(Model):
    """A schedule, which an account is on, or a rider, which it can add."""

    id: TariffId
    name: str
    kind: Literal["schedule", "rider"] = "schedule"
    timezone: Zone
    """Left out: the utility's."""
    metered: bool = True
    """If the schedule or any rider is not, the account is billed as time passes and takes no readings."""
    estimation: Estimation | None = None
    """Left out: the utility's."""
    validation: Thresholds = Thresholds()
    """Added to the utility's for the one class of customers that it is available to."""
    protections: Protections = Protections()
    """For a prepaid plan. Added to the utility's."""
    availability: Availability = Availability()
    attributes: dict[Name, Attribute] = {}
    """Added to the utility's. An entry for one of those may give only what differs, such as its default."""
    requires: tuple[Requirement, ...] = ()
    applies_to: tuple[TariffId, ...] = ()
    """Rider only: the schedules that it can be added to."""
    added_to: tuple[TariffId, ...] = ()
    """Unmetered schedule only: schedules whose accounts may list it among their riders, to have it on their bill."""
    excludes: tuple[TariffId, ...] = ()
    """Riders that cannot be taken with this tariff."""
    withdrawn: str | None = None
    """Accounts are refused with this message."""
    interpretations: tuple[str, ...] = ()
    """Each reading of the book that moves money."""
    not_modelled: tuple[str, ...] = ()
    """Each clause that is left out, and why."""
    versions: tuple[Version, ...] = ()

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if not self.versions and not self.withdrawn:
            raise ValueError("a tariff needs at least one version")
        if (self.kind == "rider") != bool(self.applies_to):
            raise ValueError("a rider lists the schedules that it applies_to, and a schedule does not")
        if self.added_to and (self.metered or self.kind == "rider"):
            raise ValueError("only an unmetered schedule can be added_to another")
        return self

    def __hash__(self) -> int:
        return hash(self.id)

    @cached_property
    def utility(self) -> str:
        return utility_of(self.id)

    @cached_property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @cached_property
    def version_digests(self) -> dict[date, str]:
        """By its start, a digest of all that can change a bill which a version prices."""
        undated = {"metered", "estimation", "validation", "protections", "attributes"}
        rules = self.model_dump_json(include=undated, exclude_defaults=True)
        return {each.from_: digest_of(rules, each.model_dump_json(exclude_defaults=True)) for each in self.versions}

    @cached_property
    def digest(self) -> str:
        return digest_of(*self.version_digests.values())

    def version_on(self, day: date, cycle_month: date | None = None) -> Version:
        """The latest version that has begun, or else the first. It may have expired."""
        return next((each for each in reversed(self.versions) if each.has_begun(day, cycle_month)), self.versions[0])


class Shared(Model):
    """Parts that a utility's tariffs refer to by name. A utility may have several such files."""

    utility: UtilityId
    name: str | None = None
    timezone: Zone | None = None
    estimation: Estimation | None = None
    validation: dict[Customer, Thresholds] = {}
    """By class of customers. A later file changes only the keys that it gives."""
    protections: Protections | None = None
    """For all its prepaid plans. A later file changes only the keys that it gives."""
    attributes: dict[Name, Attribute] = {}
    holidays: dict[Name, tuple[Holiday, ...]] = {}
    seasons: dict[Name, Seasons] = {}
    calendars: dict[Name, Calendar] = {}
    clauses: dict[Name, tuple[AnyCharge, ...]] = {}
    """Lists of charges. `- use: NAME` among a tariff's charges stands for one; other keys beside it override."""
