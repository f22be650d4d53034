// What the next kWh costs in each of the coming hours, and the demand above which the bill rises.

import { columnChart } from "./charts.js";
import { card, h } from "./dom.js";
import { day, dollars, moment, rounded, words } from "./format.js";

const cents = (price) => `${rounded(price * 100, 2).replace("-", "−")}¢`;

export function pricesCard({ hours }) {
  const [now] = hours;
  const change = hours.find((hour) => hour.price !== now.price);
  const column = (hour, index) => ({
    value: hour.price,
    period: hour.period,
    label: (hour.start.slice(11, 13) === "00" ? index < hours.length - 6 : index === 0 && hour.start.slice(11, 13) < 16) && day(hour.start),
    tip: [h("strong", `${moment(hour.start)}: ${cents(hour.price)}`), words(hour.period)],
  });
  const limits = new Map(hours.filter((hour) => hour.demand_kw).map((hour) => [`${hour.period} ${hour.demand_kw}`, hour]));
  const limit = ({ period, demand_kw, demand_price }) => {
    const first = hours.find((hour) => hour.period === period && hour.demand_kw === demand_kw);
    const what = period === "all_hours" ? "Demand" : `${words(period)} demand`;
    const since = hours.slice(0, hours.indexOf(first)).some((hour) => hour.period === period) ? ` from ${day(first.start)}` : "";
    return h("li", `${what} above `, h("strong", `${rounded(demand_kw, 2)} kW`), `${since} raises the bill; one more kW adds ${dollars(demand_price)}.`);
  };
  return card(
    "prices",
    "The next kWh",
    h("span.note", `${hours.length} hours`),
    h(
      "div.pair",
      h("strong.figure", cents(now.price)),
      h("span.note", change ? `${cents(change.price)} from ${moment(change.start)}` : "the same throughout"),
    ),
    change && columnChart(hours.map(column), cents),
    limits.size && h("ul.facts", [...limits.values()].map(limit)),
  );
}
