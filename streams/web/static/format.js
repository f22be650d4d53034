// Figures and dates as text. Money is never put through a float, and times stay in the tariff's own zone.

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DAY_MS = 86_400_000;

export const grouped = (decimal) =>
  String(decimal).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")).replace("-", "−");

export const dollars = (decimal) => grouped(decimal).replace(/\d/, (digit) => `$${digit}`);

export function withCents(decimal) {
  const [whole, fraction = ""] = decimal.split(".");
  return `${whole}.${fraction.padEnd(2, "0")}`;
}

export const rounded = (figure, places = 0) =>
  Number(figure).toLocaleString("en-US", { maximumFractionDigits: places });

export const counted = (number, noun) => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;

export const day = (iso) => `${MONTHS[iso.slice(5, 7) - 1]} ${Number(iso.slice(8, 10))}`;

export function moment(iso) {
  const hour = Number(iso.slice(11, 13));
  return `${day(iso)}, ${hour % 12 || 12}:${iso.slice(14, 16)} ${hour < 12 ? "am" : "pm"}`;
}

/** A message with its instants written as `moment` writes them. */
export const readable = (message) => message.replace(/\d{4}-\d\d-\d\dT[\d:]{8}[+-]\d\d:\d\d/g, moment);

/** The dates of a billing period, whose end is the first day after it. */
export function daysOf({ period_start, period_end }) {
  const start = Date.parse(period_start);
  const length = (Date.parse(period_end) - start) / DAY_MS;
  return Array.from({ length }, (_, index) => new Date(start + index * DAY_MS).toISOString().slice(0, 10));
}

export function period(bill) {
  const last = daysOf(bill).at(-1);
  return `${day(bill.period_start)} – ${day(last)}, ${last.slice(0, 4)}`;
}

export function words(name) {
  const text = name.replace(/^rest_/, "REST_").replace(/(on|off|shoulder)_peak/, "$1-peak").replaceAll("_", " ");
  return (text[0].toUpperCase() + text.slice(1)).replace(/\bkw/i, "kW");
}

export const linkTo = (account, period) => `#${new URLSearchParams({ account, ...(period && { period }) })}`;
