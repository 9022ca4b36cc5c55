// The JSON API and its stream of events.

const STORED = "dimwire.token";
/** The server writes at least every five seconds. */
const SILENCE_MS = 15000;

/** The server has refused a call, for the reason in the message. */
export class Refusal extends Error {
  constructor(status, reason) {
    super(reason);
    this.status = status;
  }
}

let token = storage((store) => store.getItem(STORED)) ?? "";

/** A browser that blocks storage throws. The token then lasts until a reload. */
function storage(action) {
  try {
    return action(sessionStorage);
  } catch {
    return null;
  }
}

/** Takes a token, or an address that has one, and tells whether this tab will have it after a reload. */
export function useToken(text) {
  token = text.replace(/^.*#token=/, "").replace(/[^!-~]/g, "");
  storage((store) => store.setItem(STORED, token));
  return storage((store) => store.getItem(STORED)) === token;
}

export function hasToken() {
  return token !== "";
}

async function request(path, options) {
  const response = await fetch(`api/${path}`, { ...options, headers: { Authorization: `Bearer ${token}` } });
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Refusal(response.status, body.error ?? `The server answered ${response.status}.`);
  }
  return response;
}

/** Calls the path that has these parts, and gives the answer. */
export async function call(method, parts, body) {
  const response = await request(parts.map(encodeURIComponent).join("/"), { method, body: JSON.stringify(body) });
  return response.status === 204 ? null : response.json();
}

/** What to tell the user of a call that failed. */
export function reasonOf(failure) {
  return failure instanceof Refusal ? failure.message : "Dimwire does not answer.";
}

/**
 * Follows the events, with the details of the named lights, and reconnects until the function that it returns is called.
 * It reads them with fetch, because an EventSource cannot send the token in a header.
 */
export function follow(names, onEvent, onLost) {
  const path = `events?${new URLSearchParams(names.map((name) => ["details", name]))}`;
  let connection;
  let retry;
  let stopped = false;

  async function connect(failures) {
    connection = new AbortController();
    let failure;
    let delivered = false;
    try {
      for await (const [event, data] of events(path, connection)) {
        if (stopped) return;
        delivered = true;
        onEvent(event, data);
      }
    } catch (thrown) {
      failure = thrown;
    }
    connection.abort();
    if (stopped) return;
    const count = delivered ? 0 : failures + 1;
    retry = setTimeout(connect, Math.min(250 * 2 ** count, 4000), count);
    onLost(failure);
  }

  connect(0);
  return () => {
    stopped = true;
    clearTimeout(retry);
    connection.abort();
  };
}

async function* events(path, connection) {
  async function unlessSilent(promise) {
    const timer = setTimeout(() => connection.abort(), SILENCE_MS);
    return promise.finally(() => clearTimeout(timer));
  }
  const response = await unlessSilent(request(path, { signal: connection.signal }));
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { done, value } = await unlessSilent(reader.read());
    if (done) return;
    const blocks = (rest + value).split("\n\n");
    rest = blocks.pop();
    for (const block of blocks) {
      const match = /^event: (\w+)\ndata: (.*)$/s.exec(block);
      if (match) yield [match[1], JSON.parse(match[2])];
    }
  }
}
