// Alerts and service states, which both views show.

import { empty, h } from "./dom.js";
import { dollars, linkTo, moment, readable, words } from "./format.js";

const TONES = {
  good: ["active", "activated", "reconnect", "better_plan"],
  bad: ["disconnect", "disconnected", "payment_returned"],
  quiet: ["rest_cap_reached", "closed", "postpaid"],
};

const toneOf = (word) => Object.keys(TONES).find((tone) => TONES[tone].includes(word)) ?? "warn";

export const badge = (word, text = words(word)) => h(`span.badge.${toneOf(word)}`, text);

/** What a notice asks for, or a disconnection rests on. */
function grounds({ balance, amount, deadline, last_valid_reading, kind }) {
  const facts = [
    balance && ["Balance", dollars(balance)],
    amount && [kind === "better_plan" ? "Saving" : "To pay", dollars(amount)],
    deadline && [kind === "disconnect" ? "Notice ended" : "Deadline", moment(deadline)],
    last_valid_reading && ["Last valid reading", moment(last_valid_reading)],
  ].filter((fact) => fact);
  return facts.length && h("dl", facts.map(([name, value]) => [h("dt", name), h("dd", value)]));
}

/** Newest first. An account's earlier alerts of the same kind are folded into its latest. */
export function alertList(alerts, { withAccounts }) {
  const groups = new Map();
  for (const alert of alerts) {
    const key = `${alert.kind} ${alert.check} ${alert.account_id}`;
    groups.set(key, [...(groups.get(key) ?? []), alert]);
  }
  const item = ([alert, ...earlier]) =>
    h(
      "li",
      h(
        "div",
        badge(alert.kind),
        withAccounts && h("a", { href: linkTo(alert.account_id) }, alert.account_id),
        alert.check && h("span.note", words(alert.check)),
      ),
      h("p", readable(alert.message)),
      grounds(alert),
      h("time.note", { datetime: alert.at }, moment(alert.at)),
      earlier.length && h("span.note", ` · and ${earlier.length} before`),
    );
  return alerts.length ? h("ul.feed", [...groups.values()].map(item)) : empty("No alerts.");
}
