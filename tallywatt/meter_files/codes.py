"""The codes of IEC 61968-9 for reading types and qualities, which Green Button (ESPI) uses too."""

from math import nan
from typing import NamedTuple

from tallywatt.meter_files.channel import UNITS, Channel, Flow, Kind, Quality, not_electricity, number
from tallywatt.meter_files.reader_context import ReaderContext
from tallywatt.meter_files.report import BadRow, NotBilled


def _table(text: str) -> dict[str, str]:
    """Reads entries such as `128 129=water`, with commas between them."""
    entries = (entry.split("=") for entry in text.split(","))
    return {code: name.strip() for codes, name in entries for code in codes.split()}


_COMMODITIES = _table("""0 1 2 26=, 3=communication, 4=air, 5=insulating gas, 6=insulating oil, 7=natural gas,
    8=propane gas, 9 14=water, 10=steam, 11=waste water, 12=heating fluid, 13=cooling fluid, 15=NOx, 16=SO2, 17=methane,
    18=CO2, 19=carbon, 20=HCH, 21=PFC, 22=SF6, 23=a TV licence, 24=internet service, 25=refuse""")
SERVICES = _table("""0 electric electricity=, 1=gas, 2=water, 3=time, 4=heat, 5=refuse, 6=sewerage, 7=rates,
    8=a TV licence, 9=internet service""")
_OTHER_COMMODITY_UNITS = _table("""169=gas (therms), 119 120=gas or water (cubic feet), 134 156 157=water (litres),
    42 166 167=gas or water (cubic metres), 128 129 130=water (gallons), 132=heat or gas (Btu), 31=heat or gas (J)""")
_UNITS = _table("72=wh, 38=w, 73=varh, 63=var, 71=VAh, 61=VA, 29=volts, 5=amperes, 33=hertz, 65=power factor")
# Not stated, demand, energy, reactive power and power are read.
_KINDS = _table("""0 8 12 35 37=, 31=line losses, 32=losses, 48=transformer losses, 2 34 38 64=power factor, 3 16=money,
    4=current, 10=distortion, 33 36 60=a sequence component, 40=Q-hours, 46=temperature, 54=voltage, 58=volume,
    121 124=a demand limit, 132=load shed, 150 151 152 153=a bill""")
# Not stated, average, normal and sum are read.
_AGGREGATES = _table("""0 2 12 26=, 4=an excess, 5 7=a threshold, 8 16 23 24 25=a maximum, 9 17=a minimum,
    11=a nominal value""")
_ACCUMULATIONS = _table("0 4 6 10 12=use, 1 2 3 9 13 14=dial")
_PHASES = _table("""0 224 225 768 769 784=, 128 129=A, 64 65=B, 32 33=C, 132 193=AB, 66 97=BC, 41 96=AC, 512 528=S1,
    256 272=S2, 16 17=the neutral, 40 72 136=a phase angle""")
_DIRECTIONS = _table("""0=none, 1=forward, 2=lagging, 3=leading, 4=net, 5=Q1+Q2, 7=Q1+Q3, 8=Q1+Q4, 9=Q1-Q4, 10=Q2+Q3,
    11=Q2+Q4, 12=Q2-Q3, 13=Q3+Q4, 14=Q3-Q2, 15=Q1, 16=Q2, 17=Q3, 18=Q4, 19=reverse, 20 21=total""")
# Energy is delivered in quadrants 1 and 4, and reactive energy lags in quadrants 1 and 2.
_ACTIVE = _table("none forward Q1+Q4 Q1 Q4=DELIVERED, reverse Q2+Q3 Q2 Q3=RECEIVED, net=NET, total=BOTH_WAYS")
_REACTIVE = _table("none forward lagging Q1+Q2 Q1 Q2=LAGGING, reverse leading Q3+Q4 Q3 Q4=LEADING, net Q1-Q4=NET")
_MINUTES = _table("""3 56=1, 10=2, 14=3, 6 55=5, 1 54=10, 78=12, 2 53=15, 31 52=20, 5 51=30, 7 50=60, 79=120, 83=180,
    80=240, 81=360, 82=720, 4=1440""")
_ROLLING_BLOCKS = range(57, 78)
# ESPI has one number. IEC has a system, which is of no account, a category and an index.
_QUALITIES = _table("""0 7 11 14 17 18 19 valid actual 0.* 2.* 7.* 10.1 11.0 1.1 3.1 3.2 4.6 4.8 4.10 4.16 4.130 4.131
    4.259=ACTUAL, 8 9 12 13 15 estimated 8.* 11.* 12.*=ESTIMATED, 1.3=a failed sensor, 1.5 1.6 1.7 1.8=a bad checksum,
    4.1=an overflow, 4.4=a skipped interval, 4.5=test data, 4.7=not recording, 5.256=out of range, 5.257=an error code,
    5.259=missing, 6.*=failed validation, 7.3=rejected""")
_QUALITY_WORDS = _table("""estimat=ESTIMATED, fail=failed validation, invalid=failed validation, reject=rejected,
    overflow=an overflow, range=out of range, test=test data, missing=missing, suspect=SUSPECT, question=SUSPECT,
    valid=ACTUAL, actual=ACTUAL, good=ACTUAL, raw=ACTUAL, verified=ACTUAL, revenue=ACTUAL""")


def quality_of(code: str) -> Quality:
    """Raises `NotBilled` for a value that is not usage. Any other mark of doubt, or an unknown code, is suspect."""
    key = code.strip().lower().split(".", 1)[-1]
    name = _QUALITIES.get(key) or _QUALITIES.get(f"{key.partition('.')[0]}.*")
    name = name or next((name for word, name in _QUALITY_WORDS.items() if word in key), "SUSPECT")
    if name not in Quality.__members__:
        raise NotBilled(f"values marked as {name}")
    return Quality[name]


def value_and_quality(reading: dict[str, str], line: int, context: ReaderContext) -> tuple[float, Quality | None]:
    """The worst of a reading's qualities stands. A value that cannot be used is reported, and becomes NaN."""
    with context.row(line):
        quality = max(map(quality_of, filter(None, reading.get("quality", "").split("\n"))), default=None)
        if not reading.get("value"):
            raise NotBilled("readings that have no value")
        return float(number(reading["value"])), quality
    return nan, None


class ReadingType(NamedTuple):
    """The fields have ESPI's names, in lower case."""

    uom: int = 0
    poweroftenmultiplier: int = 0
    flowdirection: int = 0
    accumulationbehaviour: int = 0
    commodity: int = 0
    kind: int = 0
    dataqualifier: int = 0
    measuringperiod: int = 0
    phase: int = 0
    tou: int = 0
    cpp: int = 0
    consumptiontier: int = 0

    def channel(self, name: str) -> Channel:
        """Raises `BadRow` for another commodity, and `NotBilled` for another electrical quantity."""
        commodity = _COMMODITIES.get(str(self.commodity), f"commodity {self.commodity}")
        if commodity := commodity or _OTHER_COMMODITY_UNITS.get(str(self.uom), ""):
            raise BadRow(not_electricity(commodity))
        if abs(self.poweroftenmultiplier) > 12:
            raise BadRow("the reading type's power of ten is out of range", str(self.poweroftenmultiplier))
        unit = UNITS.get(unit_name := _named(_UNITS, self.uom, "unit"))
        direction = _named(_DIRECTIONS, self.flowdirection, "flow direction")
        phase = _named(_PHASES, self.phase, "phase")
        dial = _named(_ACCUMULATIONS, self.accumulationbehaviour, "accumulation") == "dial"
        other = _named(_KINDS, self.kind, "measurement kind") or _named(_AGGREGATES, self.dataqualifier, "qualifier")
        if other or not unit or " " in phase:
            raise NotBilled(f"a channel of {other or (phase if unit else unit_name)}")
        if not (flow := (_REACTIVE if unit.reactive else _ACTIVE).get(direction)):
            raise NotBilled(f"a channel of {unit.name} in the direction {direction}")
        if unit.kind is Kind.POWER and (dial or self.measuringperiod in _ROLLING_BLOCKS):
            raise NotBilled("a channel of cumulative or rolling demand")
        parts = {"phase": phase, "tier": self.consumptiontier, "quadrant": len(direction) == 2 and direction[1]}
        return unit.channel(Flow[flow], name, dial)._replace(
            scale=unit.scale * 10.0**self.poweroftenmultiplier,
            period="_".join(f"{way}_{which}" for way, which in (("tou", self.tou), ("cpp", self.cpp)) if which),
            part=" ".join(f"{way} {which}" for way, which in parts.items() if which),
            # Primary values are those at the meter, scaled up by its transformers.
            rank=int(self.commodity not in (2, 26)),
            seconds=60 * int(_MINUTES.get(str(self.measuringperiod), 0)) or None,
        )


def _named(table: dict[str, str], code: int, what: str) -> str:
    if str(code) not in table:
        raise NotBilled(f"a channel of {what} {code}, which is not energy or demand as the standard codes them")
    return table[str(code)]
