// The fleet at a glance.

import { alertList, badge } from "./alerts.js";
import { get } from "./api.js";
import { meter } from "./charts.js";
import { card, empty, h, region, table, tile } from "./dom.js";
import { counted, dollars, grouped, linkTo, rounded } from "./format.js";
import { pagerOf } from "./pager.js";
import { fleetReviews } from "./reviews.js";

const PAGE_SIZE = 20;
const PLANS_SHOWN = 8;
const PAUSE_MS = 150;

export function fleetView(refresh) {
  let search = "";
  let typing;
  const [accountPages, reviewPages] = [pagerOf(refresh), pagerOf(refresh)];
  const oninput = (event) => {
    search = event.target.value.trim();
    accountPages.starts = [""];
    clearTimeout(typing);
    typing = setTimeout(refresh, PAUSE_MS);
  };

  const caption = region("p", (minutes) => [
    "Every account's current billing period",
    minutes && `. The totals were counted ${counted(minutes, "minute")} ago.`,
  ]);
  const figures = region("div.tiles", tiles);
  const plans = region("div", planBars);
  const alerts = region("div.scroll", (latest) => alertList(latest, { withAccounts: true }));
  const list = region("div", ({ accounts, next }, searched) => [
    accounts.length ? accountTable(accounts) : empty(searched ? "No account matches." : "No accounts yet."),
    accountPages.draw(next),
  ]);
  const reviews = region("div.optional", (page) => fleetReviews(page, reviewPages));

  async function showPage() {
    const { starts } = accountPages;
    const page = await get("accounts", { search, after: starts.at(-1), limit: PAGE_SIZE });
    if (starts === accountPages.starts) list.show(page, search, starts);
  }

  async function showReviews() {
    const { starts } = reviewPages;
    const page = await get("reviews", { after: starts.at(-1), limit: PAGE_SIZE });
    if (starts === reviewPages.starts) reviews.show(page, starts);
  }

  async function showTotals() {
    const { age_seconds, ...fleet } = await get("fleet");
    caption.show(Math.round(age_seconds / 60));
    figures.show(fleet);
    plans.show(fleet.plans);
  }

  const finder = { type: "search", placeholder: "Find an account", "aria-label": "Find an account", maxlength: 128 };
  return {
    refresh: () => Promise.all([showPage(), showTotals(), showReviews(), get("alerts").then(alerts.show)]),
    node: h(
      "div.fleet",
      h("div.title", h("div", h("h1", "Fleet"), caption.node)),
      figures.node,
      h(
        "div.columns",
        h("div", reviews.node, card("accounts", "Accounts", h("input", { ...finder, oninput }), list.node)),
        h("div", card("alerts", "Live alerts", null, alerts.node), card("plans", "Billed by plan", null, plans.node)),
      ),
    ),
  };
}

function tiles(fleet) {
  const states = Object.entries(fleet.prepaid);
  return [
    tile("Billed to date", dollars(fleet.total), `with ${dollars(fleet.rest)} of REST`),
    tile("Projected", dollars(fleet.projected_total), "for the whole cycles"),
    tile("Energy", [rounded(fleet.kwh), h("small", " kWh")], `to ${counted(fleet.accounts, "account")}`),
    tile(
      "Prepaid accounts",
      grouped(states.reduce((sum, [, count]) => sum + count, 0)),
      states.map(([state, count]) => badge(state, `${grouped(count)} ${state}`)),
    ),
  ];
}

function accountTable(accounts) {
  const row = (account) =>
    h(
      "tr",
      h(
        "td",
        h("a", { href: linkTo(account.account_id) }, account.account_id),
        account.state && account.state !== "active" && [" ", badge(account.state)],
      ),
      h("td.note", account.tariff),
      h("td.number.wide", account.kwh && rounded(account.kwh)),
      h("td.number", account.total && dollars(account.total)),
      h("td.number.wide.note", account.projected_total && dollars(account.projected_total)),
      h("td.number.wide", account.balance && dollars(account.balance)),
    );
  const figures = [h("th.number.wide", "kWh"), h("th.number", "To date"), h("th.number.wide", "Projected")];
  return table([h("th", "Account"), h("th", "Plan"), figures, h("th.number.wide", "Balance")], accounts.map(row));
}

function planBars(plans) {
  const ranked = Object.entries(plans).sort(([, a], [, b]) => b.total - a.total);
  const bar = ([id, plan]) =>
    h(
      "li",
      h("div.pair", h("span", id, h("span.note", ` · ${counted(plan.accounts, "account")}`)), dollars(plan.total)),
      meter(plan.total, ranked[0][1].total, id),
    );
  if (!ranked.length) return empty("No bills yet.");
  return [
    h("ul.bars", ranked.slice(0, PLANS_SHOWN).map(bar)),
    ranked.length > PLANS_SHOWN && h("p.note", `and ${counted(ranked.length - PLANS_SHOWN, "smaller plan")}`),
  ];
}
