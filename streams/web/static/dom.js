// Builds the page from nodes. Strings only ever become text, and the content security policy forbids any other way.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "style") for (const rule of Object.entries(value)) node.style.setProperty(...rule);
    else if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value);
  }
  node.append(...present(children));
  return node;
}

const present = (children) => [children].flat(Infinity).filter((child) => child);

/** `h("td.number", {title}, ...children)`. The attributes may be left out, and so may falsy children. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter((name) => name));
  return fill(node, children[0]?.constructor === Object ? children.shift() : {}, children);
}

export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** A part of the page that is drawn again only when its data changes, so that selections and focus last. */
export function region(selector, draw) {
  const node = h(selector);
  let shown;
  return {
    node,
    show(...data) {
      const latest = JSON.stringify(data);
      if (latest !== shown) node.replaceChildren(...present(draw(...data)));
      shown = latest;
    },
  };
}

export const card = (name, title, aside, ...body) =>
  h(`section.card.${name}`, h("header", h("h2", title), aside), body);

export const tile = (label, figure, note) =>
  h("div.tile", h("span.label", label), h("strong", figure), note && h("span.note", note));

export const table = (headings, rows, foot) =>
  h("table", h("thead", h("tr", headings)), h("tbody", rows), foot && h("tfoot", foot));

export const empty = (text) => h("p.empty", text);
