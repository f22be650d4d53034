// The plans that an account can have, ranked on its own use. Ranking is slow, so it is asked for only now and then.

import { getIfAny } from "./api.js";
import { columnChart } from "./charts.js";
import { card, h, region, table } from "./dom.js";
import { counted, day, dollars } from "./format.js";

const FRESH_MS = 15 * 60_000;
const RETRY_MS = 20_000;

export function plansCard(path) {
  const panel = region("div", draw);
  let next = 0;

  async function refresh() {
    if (Date.now() < next) return;
    next = Infinity;
    const comparison = await getIfAny(`${path}/plans`).catch(() => null);
    next = Date.now() + (comparison ? FRESH_MS : RETRY_MS);
    if (comparison) panel.show(comparison, null);
  }

  function draw(comparison, chosen) {
    const { plans, baseline, days_with_data, assumptions, notices } = comparison;
    const shown = plans.find((plan) => (chosen ? plan.tariff === chosen : plan.tariff !== baseline));
    const row = (plan) =>
      h(
        "tr",
        h("td.note", plan.rank && String(plan.rank)),
        h(
          "td",
          plan.tariff === baseline
            ? [h("strong", plan.tariff), " ", h("span.badge.info", "Current")]
            : h("button.plain", { "aria-pressed": String(plan === shown), onclick: () => panel.show(comparison, plan.tariff) }, plan.tariff),
          h("div.note", plan.name, plan.condition && `; needs ${plan.condition}`),
        ),
        h("td.number", dollars(plan.yearly_cost)),
        h("td.number", plan.tariff !== baseline && dollars(plan.yearly_saving)),
      );
    return card(
      "plans",
      "Plans",
      h("span.note", `On ${counted(days_with_data, "day")} of this customer's use`),
      table([h("th"), h("th", "Plan"), h("th.number", "A year"), h("th.number", "Saving")], plans.map(row)),
      shown && savings(shown),
      assumptions.length && h("ul.notices", assumptions.map((assumption) => h("li", assumption))),
      h("details", h("summary.note", "Notes"), h("ul.notices", notices.map((notice) => h("li", notice)))),
    );
  }

  return { refresh, node: panel.node };
}

function savings({ tariff, saving_by_month }) {
  const months = Object.entries(saving_by_month);
  const column = ([start, saving], index) => ({
    value: saving,
    label: (months.length < 7 || index % 2 === 0) && day(start).slice(0, 3),
    tip: h("strong", `From ${day(start)}: ${dollars(saving)}`),
  });
  return [h("h3", `Saving by month on ${tariff}`), columnChart(months.map(column), (tick) => dollars(Number(tick.toFixed(2))))];
}
