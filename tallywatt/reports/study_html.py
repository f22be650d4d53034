"""A study as one HTML file, with no script and nothing to fetch. It is built as a tree, so that text stays text."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from importlib.resources import files
from xml.etree.ElementTree import Element, tostring

from tallywatt.reports import study as report
from tallywatt.reports.style import Section, dollars, signed
from tallywatt.study.results import SPREAD, Amounts, Study

_CHARGES_CHARTED = 8


def html(study: Study) -> bytes:
    head = _tag(
        "head",
        Element("meta", charset="utf-8"),
        Element("meta", name="viewport", content="width=device-width, initial-scale=1"),
        Element("link", rel="icon", href="data:,"),
        _tag("title", report.title(study)),
        _tag("style", files(__package__).joinpath("study.css").read_text()),
    )
    heading = _tag("h1", report.title(study)), _tag("p.note", report.subtitle(study))
    page = _tag("html", head, _tag("body", *heading, _tiles(study), _tag("main", *_cards(study))), lang="en")
    return f"<!doctype html>\n{tostring(page, 'unicode', method='html')}\n".encode()


def _tag(selector: str, *children: Element | str, **attributes: str) -> Element:
    name, *classes = selector.split(".")
    element = Element(name, attributes | ({"class": " ".join(classes)} if classes else {}))
    element.text = "".join(child for child in children if isinstance(child, str))
    element.extend(child for child in children if not isinstance(child, str))
    return element


def _tiles(study: Study) -> Element:
    counts, middle = list(study.spread.values()), len(SPREAD) // 2
    tiles = (
        ("Revenue before", dollars(study.revenue_before), "as billed"),
        ("Revenue after", dollars(study.revenue_after), "on the same use"),
        ("Change", signed(study.revenue.change), report.percent(study.revenue)),
        ("Accounts that pay more", f"{sum(counts[middle + 1 :]):,}", f"{sum(counts[:middle]):,} pay less"),
    )
    parts = (
        (_tag("span.note", label), _tag("strong", figure), _tag("span.note", note)) for label, figure, note in tiles
    )
    return _tag("div.tiles", *(_tag("section", *each) for each in parts))


def _cards(study: Study) -> Iterator[Element]:
    if notes := report.notes(study):
        yield _tag("section.wide", _tag("h2", "Notes"), _tag("ul", *(_tag("li", note) for note in notes)))
    cards: list[tuple[Section, Element | None]] = [(section, None) for section in report.solved(study)]
    cards += [
        (report.spread(study), _histogram(study)),
        (report.by_charge(study), _paired_bars(report.charges(study)[:_CHARGES_CHARTED])),
        (report.revenue_by("Class", study.by_class), None),
        (report.revenue_by("Plan", study.by_plan), None),
        *((section, None) for section in report.largest(study)),
    ]
    for plan, levels in sorted(study.typical_bills.items()):
        chart = _paired_bars([(label, average) for label, _, average in report.average_bills(levels)])
        cards.append((report.typical_bills(plan, levels), chart))
    for section, figure in cards:
        if section.rows:
            body = [_table(section)] if figure is None else [figure, _table(section)]
            yield _tag(
                "section.wide" if len(body) > 1 else "section", _tag("h2", section.title), _tag("div.body", *body)
            )


def _table(section: Section) -> Element:
    def row(cell: str, texts: Iterable[str]) -> Element:
        kinds = [cell] * len(section.labels) + [f"{cell}.number"] * len(section.figures)
        return _tag("tr", *map(_tag, kinds, texts))

    body = _tag("tbody", *(row("td", each) for each in section.rows))
    return _tag("div.scroll", _tag("table", _tag("thead", row("th", section.labels + section.figures)), body))


def _bar(kind: str, size: Decimal | int, most: Decimal | int, label: str) -> Element:
    # The rest of the width is for the label.
    bar = _tag(f"i.{kind}", style=f"width:{72 * abs(Decimal(size)) / (most or 1):.2f}%")
    return _tag("div.bar", bar, _tag("span", label))


def _histogram(study: Study) -> Element:
    most, rows = max(study.spread.values()), list[Element]()
    for band, count in study.spread.items():
        rows += _tag("span", band), _bar(band.split()[-1], count, most, f"{count:,}" if count else "")
    return _tag("figure", *rows, role="img", **{"aria-label": "Accounts by the change in what they pay"})


def _paired_bars(items: Sequence[tuple[str, Amounts]]) -> Element:
    most, rows = max((abs(x) for _, each in items for x in (each.before, each.after)), default=1), list[Element]()
    for label, each in items:
        bars = (
            _bar(side, size, most, dollars(size)) for side, size in (("before", each.before), ("after", each.after))
        )
        rows += _tag("span", label), _tag("div", *bars)
    legend = _tag("figcaption", _tag("i.before"), _tag("span", "Before"), _tag("i.after"), _tag("span", "After"))
    return _tag("figure", legend, *rows, role="img", **{"aria-label": "Dollars before and after"})
