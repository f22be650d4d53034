"""What the words of a heading, a title or a label say about a value."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache, reduce

from tallywatt.meter_files.channel import UNITS, Flow


def any_of(words: str) -> re.Pattern[str]:
    """Matches whole words of `plain` text."""
    return re.compile(rf"\b(?:{words})\b")


_UNIT = re.compile(r"\b([km]?(?:wh|varh|var|w))r?s?\b")
_COMMODITIES = {
    "gas": any_of(r"gas|gaz|therms?|thm|mcf|dth"),
    "water": any_of(r"water(?! heat)|wasser|k?gal|gallons?|lit(?:er|re)s?"),
    "gas or water": any_of(r"[ch]?cf|m3|ft3|cu ft|cubic \w+"),
    "steam": any_of("steam"),
}
# Words that are sure to mean the meter at the grid come first. The others may mean a home's load or its panels.
_FLOWS = (
    (Flow.RECEIVED, True, any_of(r"to (?:the )?(?:grid|utility)|from customer|(?:k?wh?|energy) out$")),
    (Flow.DELIVERED, True, any_of(r"from (?:the )?(?:grid|utility)|to customer|(?:k?wh?|energy) in$")),
    (Flow.NET, True, any_of("net|netto")),
    (
        Flow.RECEIVED,
        True,
        any_of(
            r"export\w*|received|rec|recd|rcvd|surplus\w*|excess|outflow|return\w*|reverse|feed ?in|sold|leading"
            r"|einspeis\w*|inje[ck]t\w*|teruglever\w*|vertid\w*|2 [89] \d"
        ),
    ),
    (
        Flow.DELIVERED,
        True,
        any_of(
            r"import\w*|delivered|del|inflow|forward|purchased|lagging|\w*bezug|soutir\w*|afname|levering|1 [89] \d"
        ),
    ),
    (Flow.RECEIVED, False, any_of(r"generat\w*|gen|produc\w*|solar|pv")),
    (Flow.DELIVERED, False, any_of(r"usage|used?|consum\w*|consomm\w*|\w*verbrauch|verbruik|forbru\w+|load")),
)
_PERIODS = (
    ("super_off_peak", any_of(r"(?:super|ultra) ?(?:off ?(?:peak|pk)|low)|overnight")),
    ("off_peak", any_of(r"off ?(?:peak|pk)")),
    ("shoulder_peak", any_of(r"shoulder|(?:mid|part|partial|semi) ?(?:peak|pk)")),
    ("critical_peak", any_of(r"(?:critical|super) ?(?:peak|pk)")),
    ("on_peak", any_of(r"on ?(?:peak|pk)|peak(?! demand| kw\b)")),
)
# Each way of splitting a whole, and the part that it names.
_PARTS = (
    ("tier", any_of(r"(?:tier|block|step) ?(\d)")),
    ("phase", any_of(r"(?:phase|ph|leg) ?(l?[123]|[abc])|(?:l|line) ?([123])|([abc]) phase")),
    (
        "rate",
        any_of(r"(?:tari\w+|rate|tou|t) ?(\d|[a-d]$)|[12] 8 ([1-9])|(ht|nt|hp|hc|dal|piek|normaal|night|daytime)"),
    ),
    ("number", re.compile(r"(?<!\d )\b([1-9])(?: [km]?wh?)?$")),
)
_ENERGY = any_of(r"energ\w+|electric\w*")
_DEMAND = any_of(r"demand|power|leistung|puissance")
_DIAL = any_of(
    r"register|cumulative|running|today|(?:start|begin|end)\w* read|"
    r"odometer|meter read(?:ing)?s?|zahlerstand|meterstand|index|reading|dial"
)

TOTAL = any_of(r"(?:sub|grand)? ?totals?|sum|summe|gesamt\w*|totaal|average|avg|mean|max(?:imum)?|min(?:imum)?")
_PLAIN = any_of(r"total\w*|sum|gesamt\w*|whole|mains?|home|real|active|meter|interval|hourly|grid|values?|in|of|the")
_RUN_TOGETHER = "meter|reading|read|date|time|usage|start|end|interval|number|nummer|id|import|export|energy|total|net"


@lru_cache(maxsize=4_096)
def plain(text: str) -> str:
    """Lower-case words without accents or punctuation: `StartTime` and `START_TIME` are both `start time`."""
    text = "".join(char for char in unicodedata.normalize("NFKD", text[:300]) if not unicodedata.combining(char))
    text = re.sub(r"(?i)\b([km])[ _-](?=(?:wh?|varh?)\b)", r"\1", text.replace("_", " "))
    text = re.sub(r"(?i)kilo[ -]?watt[ -]?h(?:ou)?rs?|kw[ .\u00b7-]h(?:rs?)?\b|kwh(?:r?s?\b)?", " kwh ", text)
    text = re.sub(r"(?i)mega[ -]?watt[ -]?hours?", " mwh ", text)
    text = re.sub(r"(?i)\bw/(?=\s|o)", " with ", re.sub(r"kW(?![a-z])", " kw ", text))
    text = re.sub(r"(?i)\bwatt[ -]?hours?", " wh ", text)
    text = re.sub(r"(?i)kilo[ -]?watts?", " kw ", text)
    text = re.sub(r"(?i)\bwatts?\b", " w ", text)
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", text)
    text = re.sub("[$\u00a2\u00a3\u20ac%]", " cost ", re.sub(r"/\s*kwh", " per kwh", text))
    text = re.sub(r"(?<=[a-z]{3})(?=\d)", " ", text.lower())
    text = re.sub(rf"\b(?:{_RUN_TOGETHER}){{2,4}}\b", lambda word: " ".join(re.findall(_RUN_TOGETHER, word[0])), text)
    return " ".join(re.findall(r"[^\W_]+", text))


class Measure:
    def __init__(self, text: str) -> None:
        words = plain(text)
        self.unit = UNITS[unit[1]] if (unit := _UNIT.search(words)) else None
        flows: Iterator[tuple[Flow | None, bool]] = ((flow, sure) for flow, sure, said in _FLOWS if said.search(words))
        self.flow, self.at_grid = next(flows, (None, False))
        self.period = next((period for period, pattern in _PERIODS if pattern.search(words)), "")
        # The name of what is measured, if it is not electricity.
        self.commodity = next((name for name, pattern in _COMMODITIES.items() if pattern.search(words)), "")
        self.demand = bool(_DEMAND.search(words))
        self.energy = bool(_ENERGY.search(words))
        self.dial = bool(_DIAL.search(words))
        # The words that say none of the rest, such as "barn".
        known = (*(each[-1] for each in (*_PERIODS, *_PARTS, *_FLOWS)), _UNIT, _ENERGY, _DEMAND, _DIAL, _PLAIN)
        self.family = " ".join(reduce(lambda rest, pattern: pattern.sub("", rest), known, words).split())
        parts = {way: next(filter(None, found.groups())) for way, pattern in _PARTS if (found := pattern.search(words))}
        # A bare number is a part only after plain words: "Usage 2", but not "Home 2" or "Meter 2".
        if len(parts) > 1 or self.family or re.search("home|meter", words):
            parts.pop("number", None)
        self.part = " ".join(f"{way} {which}" for way, which in parts.items())


measure = lru_cache(maxsize=4_096)(Measure)
