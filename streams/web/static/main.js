// Shows the view that the address names, and keeps it current while the tab can be seen.

import { accountView } from "./account.js";
import { Refusal, hasToken, keepToken } from "./api.js";
import { card, h } from "./dom.js";
import { fleetView } from "./fleet.js";

const EVERY_MS = 3000;
const [main, pulse, trouble] = ["main", "#pulse", "#trouble"].map((selector) => document.querySelector(selector));
let view, timer;

function open() {
  const asked = new URLSearchParams(location.hash.slice(1));
  const account = asked.get("account");
  view = account ? accountView(account, asked.get("period")) : fleetView(refresh);
  document.title = `${account ?? "Fleet"} · tallywatt`;
  main.replaceChildren(view.node);
  scrollTo(0, 0);
  refresh();
}

async function refresh() {
  const asked = view;
  if (!asked) return;
  const fault = await asked.refresh().then(() => null, (error) => error);
  if (asked !== view) return;
  clearTimeout(timer);
  if (fault?.status === 401) return askForToken();
  report(fault);
  timer = setTimeout(() => document.hidden || refresh(), EVERY_MS);
  if (fault && !(fault instanceof Refusal)) throw fault;
}

function report(fault) {
  const passing = fault?.status === 503 || fault?.status === 0;
  pulse.textContent = !fault ? "Live" : passing ? "Waiting" : "";
  pulse.className = fault ? "waiting" : "";
  trouble.hidden = !fault;
  trouble.textContent = fault ? `${passing ? "Not up to date" : "Cannot show this"}: ${fault.message}.` : "";
}

function askForToken() {
  view = null;
  report(null);
  pulse.textContent = "";
  const field = h("input", {
    type: "password",
    autocomplete: "current-password",
    required: "",
    pattern: "\\s*[!-~]+\\s*",
    "aria-label": "Access token",
  });
  const onsubmit = (event) => {
    event.preventDefault();
    keepToken(field.value.trim());
    open();
  };
  const advice = hasToken() ? "That token was not accepted." : "Account data needs this service's access token.";
  main.replaceChildren(card("gate", "Sign in", null, h("p", advice), h("form", { onsubmit }, field, h("button", "Open"))));
  field.focus();
}

addEventListener("hashchange", open);
document.addEventListener("visibilitychange", () => document.hidden || refresh());
open();
