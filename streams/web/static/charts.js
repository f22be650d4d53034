// Charts. Positions are percentages and labels are ordinary text, so they fit any width without being measured.

import { h, svg } from "./dom.js";
import { day, daysOf, dollars, moment, rounded, words } from "./format.js";

const HUES = [
  [/critical|no_pump/, "critical"],
  [/^on_peak/, "on"],
  [/^shoulder/, "shoulder"],
  [/super/, "super"],
  [/^(off_peak|other_hours|all_hours)$/, "off"],
];
const SPARE_HUES = ["spare-1", "spare-2", "spare-3", "spare-4"];

const percent = (share) => `${(share * 100).toFixed(2)}%`;

/** Round steps that take in zero, `low` and `high`. `place` gives a value's share of the height. */
function scale(low, high, steps) {
  const rough = (Math.max(high, 0) - Math.min(low, 0)) / steps || 1;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((multiple) => multiple * unit >= rough);
  const [first, last] = [Math.min(0, Math.floor(low / step)), Math.max(1, Math.ceil(high / step))];
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  return { ticks, place: (value) => (value / step - first) / (last - first) };
}

const grid = ({ ticks, place }, label) =>
  ticks.map((tick) => h(`div.rule.${tick ? "" : "zero"}`, { style: { bottom: percent(place(tick)) } }, h("span", label(tick))));

const brief = (value) => value.toLocaleString("en-US", { notation: "compact", maximumFractionDigits: 2 });

export const meter = (value, most, label) =>
  h(
    "div.meter",
    { role: "meter", "aria-label": label, "aria-valuemin": 0, "aria-valuemax": most, "aria-valuenow": value },
    h("div", { style: { width: percent(Math.max(0, Math.min(1, value / most || 0))) } }),
  );

/** A column for each day of the period, stacked by time-of-use period, with exports below the line. */
export function usageChart(usage, peak) {
  const dates = daysOf(usage);
  const byDate = new Map(usage.days.map((each) => [each.date, each]));
  const sum = (figure) => usage.days.reduce((total, each) => total + Number(figure(each)), 0);
  const most = (field) => Math.max(...usage.days.map((each) => each[field]));
  const series = Object.keys(usage.days[0].kwh_by_period)
    .map((name, index) => {
      const rank = HUES.findIndex(([pattern]) => pattern.test(name));
      const hue = HUES[rank]?.[1] ?? SPARE_HUES[index % SPARE_HUES.length];
      return { name, rank, hue, total: sum((each) => each.kwh_by_period[name]) };
    })
    .filter(({ total }) => total)
    .sort((a, b) => b.rank - a.rank);
  // Room above the highest column for the peak's label.
  const axis = scale(-most("kwh_received"), most("kwh") * 1.1, 7);
  const block = (hue, from, to) =>
    h(`i.${hue}`, { style: { bottom: percent(axis.place(from)), top: percent(1 - axis.place(to)) } });

  function column(date, index) {
    const use = byDate.get(date);
    const label = index % 7 === 0 && (index === 0 || index < dates.length - 3) && h("span.date", day(date));
    if (!use) return h("div.day", label);
    const side = index < dates.length / 4 ? "early" : index >= (dates.length * 3) / 4 ? "late" : "";
    let top = 0;
    const blocks = series.map(({ name, hue }) => block(hue, top, (top += Number(use.kwh_by_period[name]))));
    const exported = Number(use.kwh_received);
    const tip = h(
      "div.tip",
      h("strong", `${day(date)}: ${rounded(use.kwh, 1)} kWh${use.estimated ? ", estimated" : ""}`),
      series.length > 1 && series.map(({ name, hue }) => key(hue, words(name), use.kwh_by_period[name])),
      exported && key("exported", "Exported", exported),
    );
    const marker =
      peak?.at.startsWith(date) &&
      h("div.peak", { style: { bottom: percent(axis.place(top)) } }, h("span", `Peak ${rounded(peak.kw, 2)} kW`));
    const classes = `div.day.${side}.${use.estimated ? "estimated" : ""}`;
    return h(classes, { tabindex: 0 }, blocks, exported && block("exported", -exported, 0), marker, tip, label);
  }

  return [
    h("div.plot.tall", grid(axis, brief), dates.map(column)),
    h(
      "div.legend",
      series.map(({ name, hue, total }) => key(hue, words(name), total)),
      most("kwh_received") && key("exported", "Exported", sum((each) => each.kwh_received)),
      usage.days.some((each) => each.estimated) && h("span.note", "Pale days are estimated"),
    ),
  ];
}

const key = (hue, name, kwh) => h("span.key", h(`i.${hue}`), name, h("b", `${rounded(kwh, 1)} kWh`));

/** A column for each item: `{ value, period, label, tip }`. Only some need a label. */
export function columnChart(items, tick) {
  const values = items.map((item) => Number(item.value));
  const axis = scale(Math.min(...values), Math.max(...values), 4);
  const column = ({ period = "", label, tip }, index) => {
    const hue = HUES.find(([pattern]) => pattern.test(period))?.[1] ?? (values[index] < 0 ? "on" : "off");
    const [from, to] = [Math.min, Math.max].map((pick) => axis.place(pick(0, values[index])));
    return h(
      `div.day.${index < items.length / 2 ? "early" : "late"}`,
      { tabindex: 0 },
      h(`i.${hue}`, { style: { bottom: percent(from), top: percent(1 - to) } }),
      h("div.tip", tip),
      label && h("span.date", label),
    );
  };
  return h("div.plot", grid(axis, tick), items.map(column));
}

/** The balance after each change, oldest first. */
export function balanceChart(changes) {
  if (changes.length < 2) return null;
  const balances = changes.map((change) => Number(change.balance));
  const axis = scale(Math.min(...balances), Math.max(...balances), 5);
  // A late payment or a correction is dated before the change that it follows.
  let latest = 0;
  const times = changes.map((change) => (latest = Math.max(latest, Date.parse(change.at))));
  const x = (index) => ((times[index] - times[0]) / (latest - times[0]) || 0) * 100;
  const y = (balance) => (1 - axis.place(balance)) * 100;
  const line = balances.map((balance, index) => `${x(index)},${y(balance)}`).join(" ");
  const [first, last] = [changes[0], changes[times.indexOf(latest)]];
  const label = `From ${dollars(first.balance)} at ${moment(first.at)} to ${dollars(changes.at(-1).balance)}`;
  return h(
    "div.plot",
    grid(axis, (tick) => dollars(brief(tick))),
    svg(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": label },
      svg("polygon", { points: `0,${y(0)} ${line} 100,${y(0)}` }),
      svg("polyline", { points: line }),
    ),
    h("span.date", day(first.at)),
    h("span.date.last", day(last.at)),
  );
}
