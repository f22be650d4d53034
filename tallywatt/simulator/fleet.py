"""The fleet's members. Everything about one follows from its number, so any run can be repeated."""

from dataclasses import dataclass, field
from datetime import date, datetime
from zoneinfo import ZoneInfo

import numpy as np

from tallywatt.simulator import loads

ARIZONA = ZoneInfo("America/Phoenix")
MINUTES = 15
Event = dict[str, object]


@dataclass(frozen=True)
class Profile:
    name: str
    tariff: str
    kind: loads.Kind = "home"
    size: float = 1
    solar_kw: float = 0
    prepaid: bool = False
    kvarh: bool = False
    riders: tuple[str, ...] = ()
    attributes: dict[str, object] = field(default_factory=dict)


_SERVICE: dict[str, object] = {"service_amps": 200}

# Four homes in five, as at a real utility. Members take these in turn.
PROFILES = (
    Profile("home", "srp/E-23"),
    Profile("prepaid", "ssvec/RPS", size=0.7, prepaid=True),
    Profile("solar", "srp/E-27", size=1.6, solar_kw=7, attributes=_SERVICE),
    Profile("shop", "ssvec/GS", "shop"),
    Profile("home", "srp/E-26", size=1.2),
    Profile("home", "ssvec/R", size=0.6),
    Profile("prepaid", "srp/E-24", size=0.8, prepaid=True),
    Profile("solar", "ssvec/R", solar_kw=8, riders=("ssvec/NM-1",)),
    Profile("home", "gcec/A", size=0.7),
    Profile("pump", "ssvec/IS", "pump", kvarh=True),
    Profile("home", "srp/E-23", size=0.6, riders=("srp/economy",)),
    Profile("home", "ssvec/RT", size=0.8),
    Profile("office", "srp/E-32", "shop", size=2.5, attributes={"meter_type": "demand"}),
    Profile("home", "srp/E-21"),
    Profile("prepaid", "ssvec/RPS", size=0.9, prepaid=True),
    Profile("solar", "srp/E-13", size=1.2, solar_kw=6, attributes=_SERVICE),
    Profile("home", "srp/E-23", size=1.3),
    Profile("home", "gcec/A-TOU", size=0.8),
    Profile("home", "srp/E-26"),
    Profile("plant", "srp/E-61", "plant"),
)


@dataclass(frozen=True)
class Member:
    number: int

    @property
    def profile(self) -> Profile:
        return PROFILES[self.number % len(PROFILES)]

    @property
    def account(self) -> str:
        return f"{self.profile.name}-{self.number + 1:02}"

    def opening(self, start: date, cycle_day: int = 1) -> Event:
        profile = self.profile
        terms = {"tariff": profile.tariff, "riders": profile.riders, "attributes": profile.attributes}
        return {"type": "account", "account_id": self.account, "from": start, "cycle_day": cycle_day, **terms}

    def payment(self, at: datetime, amount: str) -> Event:
        return {"type": "payment", "account_id": self.account, "payment_id": f"{at:%Y%m%d}", "at": at, "amount": amount}

    def energy(self, day: date) -> dict[str, list[float]]:
        """A day's intervals, by channel."""
        profile, noise = self.profile, np.random.default_rng([self.number, day.toordinal()])
        kw = loads.demand(profile.kind, day, noise) * profile.size * (0.85 + 0.05 * (self.number % 7))
        if profile.solar_kw:
            kw = kw - profile.solar_kw * loads.sunshine(day, noise)
        channels = {"kwh": kw.clip(0)}
        if profile.solar_kw:
            channels["kwh_received"] = (-kw).clip(0)
        if profile.kvarh:
            channels["kvarh"] = kw * 0.45
        return {name: (power * MINUTES / 60).round(3).tolist() for name, power in channels.items()}

    def reading(self, start: datetime, energy: dict[str, list[float]]) -> Event:
        return {"type": "reading", "account_id": self.account, "start": start, "minutes": MINUTES, **energy}


def midnight(day: date) -> datetime:
    return datetime(day.year, day.month, day.day, tzinfo=ARIZONA)
