// Every address is relative, so that a proxy may serve the dashboard under a path of its own.

export class ApiError extends Error {
  /** The status is 0 when the gateway did not answer. */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** A template tag that escapes ids. A URL cannot hold "." or ".." as a segment, so the API takes them with a plus. */
export const path = (texts, ...ids) => String.raw(texts, ...ids.map(id => encodeURIComponent(/^\.\.?$/.test(id) ? `+${id}` : id)));

export function withQuery(address, query) {
  const given = new URLSearchParams(Object.entries(query).filter(([, value]) => (value ?? '') !== '')).toString();
  return given ? `${address}?${given}` : address;
}

export async function request(method, address, body, patienceS = 60) {
  let response, text;
  try {
    response = await fetch(`api/v1/${address}`, {
      method,
      headers: { 'X-Requested-With': 'dashboard', ...(body && { 'Content-Type': 'application/json' }) },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(patienceS * 1000),
    });
    text = await response.text();
  } catch {
    throw new ApiError(0, 'The gateway does not answer.');
  }

  const answer = response.headers.get('Content-Type')?.includes('json') ? JSON.parse(text) : null;
  if (!response.ok || (answer === null && response.status !== 204)) {
    throw new ApiError(response.status, answer?.error ?? `Something other than the gateway answered, with status ${response.status}.`);
  }
  return answer;
}
