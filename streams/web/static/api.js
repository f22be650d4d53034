// Asks the API. The token is kept for this tab only, and travels only in a header.

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const hasToken = () => sessionStorage.getItem("token") !== null;

export const keepToken = (token) => sessionStorage.setItem("token", token);

export async function get(path, query = {}) {
  const headers = hasToken() ? { Authorization: `Bearer ${sessionStorage.getItem("token")}` } : {};
  const options = { headers, signal: AbortSignal.timeout(15_000) };
  let response, body;
  try {
    response = await fetch(`api/${path}?${new URLSearchParams(query)}`, options);
    body = await response.json();
  } catch {
    throw new Refusal(0, "the worker does not answer");
  }
  if (!response.ok) throw new Refusal(response.status, body.error);
  return body;
}

/** Null for what an account need not have. */
export const getIfAny = (path, query) =>
  get(path, query).catch((refusal) => (refusal.status === 404 ? null : Promise.reject(refusal)));
