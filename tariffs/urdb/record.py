"""The fields of a URDB record, versions 3 to 8 of the API."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from tariffs.schema.base import Number

MONTHS = range(12)
MONTH_NAMES = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
NO_LIMIT = 10**12


class CannotImport(ValueError):
    """Each argument is one cause, and names its field."""


def _tidy(figure: Decimal) -> Decimal:
    """Drops the noise that binary floats leave far down."""
    return Decimal(f"{figure:.12f}".rstrip("0").rstrip("."))


Figure = Annotated[Number, AfterValidator(_tidy)]
Size = Annotated[Figure, Field(ge=0)]
Index = Annotated[int, Field(ge=0)]
_MONTHLY = Field(min_length=12, max_length=12)
Schedule = Annotated[list[Annotated[list[Index], Field(min_length=24, max_length=24)]], _MONTHLY]


class Tier(BaseModel):
    model_config = ConfigDict(extra="forbid")

    rate: Figure | None = None
    adj: Figure | None = None
    sell: Figure | None = None
    max: Annotated[Decimal, Field(ge=0), AfterValidator(lambda bound: _tidy(min(bound, Decimal(NO_LIMIT))))] | None = (
        None
    )
    unit: str | None = None

    @property
    def total(self) -> Decimal:
        return (self.rate or Decimal(0)) + (self.adj or 0)


Structure = list[list[Tier]]


class Record(BaseModel):
    model_config = ConfigDict(extra="allow", coerce_numbers_to_str=True)

    label: str = ""
    utility: str = ""
    name: str = ""
    sector: str = ""
    servicetype: str = ""
    country: str = "USA"
    startdate: datetime | None = None
    enddate: datetime | None = None

    peakkwcapacitymin: Size | None = None
    peakkwcapacitymax: Size | None = None
    demandunits: str = "kW"
    peakkwhusagemin: Size | None = None
    peakkwhusagemax: Size | None = None
    voltagecategory: str = ""

    energyratestructure: Structure = []
    energyweekdayschedule: Schedule | None = None
    energyweekendschedule: Schedule | None = None
    fueladjustmentsmonthly: Annotated[list[Figure], _MONTHLY] | None = None
    dgrules: str = ""
    usenetmetering: bool = False

    flatdemandstructure: Structure = []
    flatdemandmonths: Annotated[list[Index], _MONTHLY] | None = None
    flatdemandunit: str = "kW"
    demandratestructure: Structure = []
    demandweekdayschedule: Schedule | None = None
    demandweekendschedule: Schedule | None = None
    demandrateunit: str = "kW"
    demandwindow: Size | None = None
    demandreactivepowercharge: Figure | None = None
    demandratchetpercentage: Annotated[list[Annotated[Size, Field(le=100)]], _MONTHLY] | None = None
    lookbackpercent: Annotated[Size, Field(le=100)] | None = None
    lookbackrange: int = Field(0, ge=0, le=60)
    lookbackmonths: Annotated[list[bool], _MONTHLY] | None = None
    coincidentratestructure: Structure = []

    fixedchargefirstmeter: Figure | None = None
    fixedchargeeaaddl: Figure | None = None
    fixedchargeunits: str = ""
    mincharge: Figure | None = None
    minchargeunits: str = ""
    # Before version 7.
    fixedmonthlycharge: Figure | None = None
    minmonthlycharge: Figure | None = None
    annualmincharge: Figure | None = None

    energyattrs: Any = None
    demandattrs: Any = None
    fixedattrs: Any = None

    @property
    def start(self) -> date:
        """Records give midnight in some US zone, or in UTC, so the date in UTC is the one meant."""
        return self.startdate.date() if self.startdate else date(1990, 1, 1)


DESCRIPTIVE = frozenset(
    {
        *("uri", "eiaid", "approved", "is_default", "revisions", "latest_update", "supersedes", "supercedes"),
        *("source", "sourceparent", "sourcereference", "description", "basicinformationcomments"),
        *("energycomments", "demandcomments", "energytoulabels", "demandtoulabels"),
        *("peakkwcapacityhistory", "peakkwhusagehistory", "voltageminimum", "voltagemaximum", "phasewiring"),
        *("coincidentrateunit", "coincidentrateschedule", "coincidentschedule", "servicemin", "servicemax"),
    }
)
"""Fields that move no money by themselves."""
