// One account, in one billing period.

import { alertList, badge } from "./alerts.js";
import { get, getIfAny } from "./api.js";
import { balanceChart, meter, usageChart } from "./charts.js";
import { card, empty, h, region, table, tile } from "./dom.js";
import { counted, day, daysOf, dollars, grouped, linkTo, moment, period, rounded, withCents, words } from "./format.js";
import { plansCard } from "./plans.js";
import { pricesCard } from "./prices.js";
import { accountReviews } from "./reviews.js";

const CHANGES_SHOWN = 3;
const PROTECTIONS = {
  estimate: "Not disconnected on an estimated reading.",
  gap: "Not disconnected while readings are missing.",
  grace: "Not disconnected during the grace period.",
  medical: "Never disconnected, for medical reasons. The account should move to a postpaid plan.",
  hold: "Not disconnected during a hold.",
  notice: "Not disconnected before the deadline of the notice.",
  weather: "Not disconnected in extreme weather.",
  season: "Not disconnected during the protected season.",
  hours: "Not disconnected during protected hours.",
};

export function accountView(id, start) {
  const path = `accounts/${encodeURIComponent(id)}`;
  const plans = plansCard(path);
  const page = region("div", (data) => draw(data, plans.node));

  async function refresh() {
    const [account, latest, past, alerts, reviews] = await Promise.all([
      get(path),
      getIfAny(`${path}/bill`),
      get(`${path}/bills`),
      get(`${path}/alerts`),
      get(`${path}/reviews`),
    ]);
    const bills = latest ? [latest, ...past] : past;
    const bill = bills.find((each) => each.period_start === start) ?? bills[0];
    const [usage, credit, prices] = await Promise.all([
      bill && getIfAny(`${path}/usage`, { period_start: bill.period_start }),
      account.balance && getIfAny(`${path}/balance`),
      bill === latest && getIfAny(`${path}/prices`),
    ]);
    page.show({ account, bills, bill, usage, credit, prices, alerts, reviews });
    plans.refresh();
  }

  return { refresh, node: h("div", h("a.back", { href: "#" }, "← Fleet"), page.node) };
}

function draw({ account, bills, bill, usage, credit, prices, alerts, reviews }, plans) {
  const chart = usage?.days.length ? usageChart(usage, bill.peak) : empty("No meter data is held for this period.");
  return [
    title(account, bill),
    bill && h("div.tiles", tiles(bill, usage)),
    h(
      "div.columns",
      h(
        "div",
        accountReviews(reviews),
        bill ? [card("usage", "Daily use", h("span.note", "kWh"), chart), itemised(bill)] : empty("No bill yet."),
        plans,
        bills.length > 1 && history(bills, bill),
      ),
      h(
        "div",
        credit && prepaid(credit),
        prices && pricesCard(prices),
        bill?.rest && rest(bill.rest),
        card("alerts", "Recent alerts", null, alertList(alerts, { withAccounts: false })),
      ),
    ),
  ];
}

function title(account, bill) {
  // A past bill may be of another plan than the account has now.
  const names = bill?.tariff === account.tariff ? [account.utility_name, account.tariff_name] : [];
  const tariffs = new Set(bill?.tariff_versions.map((version) => version.split("@")[0]));
  const customer = bill?.customer_id ? [`Customer ${bill.customer_id}`] : [];
  return h(
    "div.title",
    h("div", h("h1", account.account_id), h("p", [...names, [...tariffs].join(" + "), ...customer].join(" · "))),
    bill && h("div.when", h("strong", period(bill)), status(bill), bill.estimated && badge("estimated")),
  );
}

const status = (bill) => h(`span.badge.${bill.status === "final" ? "good" : "info"}`, words(bill.status));

function tiles(bill, usage) {
  const days = daysOf(bill).length;
  const exported = bill.kwh_received && `${rounded(bill.kwh_received)} kWh exported`;
  const likely = bill.projected_low !== bill.projected_high && `likely ${dollars(bill.projected_low)} to ${dollars(bill.projected_high)}`;
  return [
    tile(
      bill.status === "final" ? "Final bill" : "Bill to date",
      dollars(bill.total),
      usage && `${usage.days.length} of ${counted(days, "day")}`,
    ),
    bill.projected_total && tile("Projected", dollars(bill.projected_total), likely),
    tile("Energy", [rounded(bill.kwh), h("small", " kWh")], exported ?? "delivered"),
    bill.peak && tile("Peak demand", [rounded(bill.peak.kw, 2), h("small", " kW")], moment(bill.peak.at)),
  ];
}

function itemised(bill) {
  const row = (line) => {
    const unit = line.quantity !== "1" && ["day", "month"].includes(line.unit) ? `${line.unit}s` : line.unit;
    const quantity = unit === "$" ? dollars(line.quantity) : `${grouped(line.quantity)} ${unit}`;
    const rate = unit === "$" ? grouped(line.rate) : dollars(withCents(line.rate));
    return h(
      "tr",
      h("td", { title: line.source }, line.description, h("span.note.narrow", `${quantity} × ${rate}`)),
      h("td.number.wide", quantity),
      h("td.number.wide.note", rate),
      h("td.number", dollars(line.amount)),
    );
  };
  const { replaces } = bill;
  const notices = [...bill.notices];
  if (replaces) notices.unshift(`Replaces revision ${replaces.revision}, of ${dollars(replaces.total)}. ${replaces.reason}`);
  return card(
    "bill",
    "Itemised bill",
    h("span.note", `Revision ${bill.revision}`),
    table(
      [h("th", "Charge"), h("th.number.wide", "Quantity"), h("th.number.wide", "Rate"), h("th.number", "Amount")],
      bill.lines.map(row),
      h("tr", h("td", "Total"), h("td.wide"), h("td.wide"), h("td.number", dollars(bill.total))),
    ),
    notices.length && h("ul.notices", notices.map((notice) => h("li", notice))),
  );
}

const rest = ({ to_date, cap }) =>
  card(
    "rest",
    "Renewable surcharge",
    Number(to_date) >= Number(cap) && badge("rest_cap_reached", "At its cap"),
    meter(to_date, cap, "REST against its cap"),
    h("div.pair", h("span", h("strong", dollars(to_date)), " of REST"), h("span.note", `Cap ${dollars(cap)}`)),
  );

function prepaid(credit) {
  const fact = (label, amount) => Number(amount) > 0 && h("li.pair", label, h("strong", dollars(amount)));
  const change = ({ at, cause, amount }) =>
    h("tr", h("td.note", day(at)), h("td", words(cause)), h("td.number", amount > 0 && "+", dollars(amount)));
  const lasts = credit.state === "active" && credit.days_left && `about ${credit.days_left} days left`;
  return card(
    "prepaid",
    "Prepaid balance",
    badge(credit.state),
    h("div.pair", h("strong.figure", dollars(credit.balance)), lasts && h("span.note", lasts)),
    h(
      "ul.facts",
      credit.protection && h("li", PROTECTIONS[credit.protection]),
      credit.deadline && h("li.pair", "Deadline", h("strong", moment(credit.deadline))),
      fact(credit.state === "pending" ? "To pay before service starts" : "To pay to reconnect", credit.reconnect_amount),
      fact("Debt still to recover", credit.debt),
      fact("Refund due", credit.refund_due),
    ),
    balanceChart(credit.history),
    h("table", h("tbody", credit.history.slice(-CHANGES_SHOWN).reverse().map(change))),
  );
}

function history(bills, shown) {
  const row = (bill) =>
    h(
      "tr",
      h(
        "td",
        h("a", { href: linkTo(bill.account_id, bill.period_start), "aria-current": bill === shown }, period(bill)),
      ),
      h("td.number.note", rounded(bill.kwh)),
      h("td.number", dollars(bill.total)),
    );
  const headings = [h("th", "Period"), h("th.number", "kWh"), h("th.number", "Total")];
  return card("history", "Bills", null, table(headings, bills.map(row)));
}
