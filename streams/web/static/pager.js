// The place in a list that the API gives a page at a time.

import { h } from "./dom.js";

export function pagerOf(refresh) {
  const turnTo = (starts) => {
    pager.starts = starts;
    refresh();
  };
  const pager = {
    /** The `after` of each page up to this one. */
    starts: [""],
    draw: (next, { starts } = pager) =>
      (next !== null || starts.length > 1) &&
      h(
        "nav.pager",
        h("button", { disabled: starts.length === 1, onclick: () => turnTo(starts.slice(0, -1)) }, "Previous"),
        h("span.note", `Page ${starts.length}`),
        h("button", { disabled: next === null, onclick: () => turnTo([...starts, next]) }, "Next"),
      ),
  };
  return pager;
}
