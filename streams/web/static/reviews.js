// What staff have yet to settle. The page only reads, so it gives the command that does.

import { badge } from "./alerts.js";
import { card, h } from "./dom.js";
import { counted, linkTo, moment, readable, words } from "./format.js";

// Within single quotes a shell gives no character a meaning, and `--` keeps an id from being taken for an option.
const command = (decision, id) =>
  `tallywatt review ${decision} ${id.startsWith("-") ? "-- " : ""}'${id.replaceAll("'", "'\\''")}'`;

const item = (alert, withAccount) =>
  h(
    "li",
    h(
      "div",
      badge("needs_review", words(alert.check)),
      withAccount && h("a", { href: linkTo(alert.account_id) }, alert.account_id),
      h("time.note", { datetime: alert.at }, moment(alert.at)),
    ),
    h("p", readable(alert.message)),
    !withAccount && ["accept", "reject"].map((decision) => h("code", command(decision, alert.alert_id))),
  );

export const accountReviews = (alerts) =>
  alerts.length && card("reviews", "Needs review", null, h("ul.feed", alerts.map((alert) => item(alert, false))));

export const fleetReviews = ({ reviews, accounts, next }, pager) =>
  accounts &&
  card(
    "reviews",
    "Needs review",
    h("span.note", counted(accounts, "account")),
    h("ul.feed.scroll", reviews.map((alert) => item(alert, true))),
    pager.draw(next),
  );
