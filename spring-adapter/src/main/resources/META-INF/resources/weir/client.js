/**
 * Follows a signal, a signal map or a view that a Weir server serves.
 *
 * Each function returns a function that closes the stream. After any end or failure the stream is opened again, and
 * its first message replaces all that was held. A 4xx other than 408 or 429 closes it for good.
 *
 * What a callback is given is never changed afterwards, and the callback must not change it either.
 *
 * @typedef {object} Options
 * @property {HeadersInit} [headers] sent with every request, and read anew for each
 * @property {(status: "live" | "reconnecting" | "closed") => void} [onStatus] told of each change of status
 */

const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 10_000;
const STEADY_AFTER_MS = 1_000;

/** JSON comes second so that a server which refuses the request has a form in which to say why. */
const ACCEPT = "application/x-ndjson, application/json;q=0.1";

/**
 * Calls `onValue` with the value of a signal, now and after each change.
 *
 * @param {string | URL} url
 * @param {(value: any) => void} onValue
 * @param {Options} [options]
 * @returns {() => void}
 */
export function watch(url, onValue, options) {
  return follow(url, (line) => JSON.parse(line), onValue, options);
}

/**
 * Calls `onMap` with the whole of a signal map, now and after each change. The keys are strings.
 *
 * @param {string | URL} url
 * @param {(map: Map<string, any>) => void} onMap
 * @param {Options} [options]
 * @returns {() => void}
 */
export function watchMap(url, onMap, options) {
  return follow(url, (line, map) => patched(map, parsePatch(line)), onMap, options);
}

/**
 * Calls `onState` with an object that has a field for each part of a view, all true at one moment. A part that is a
 * signal map is a `Map`. A part that did not change is the same object as before.
 *
 * @param {string | URL} url
 * @param {(state: Record<string, any>) => void} onState
 * @param {Options} [options]
 * @returns {() => void}
 */
export function watchView(url, onState, options) {
  return follow(url, (line, state) => withFrame(state, JSON.parse(line)), onState, options);
}

function withFrame(state, { values, patches }) {
  const maps = Object.entries(patches).map(([name, patch]) => [
    name,
    patched(state && Object.hasOwn(state, name) ? state[name] : undefined, patch),
  ]);
  return { ...state, ...values, ...Object.fromEntries(maps) };
}

function patched(map, { updated, removed }) {
  const next = new Map(map);
  removed.forEach((key) => next.delete(key));
  Object.entries(updated).forEach(([key, value]) => next.set(key, value));
  return next;
}

/** A removed key may be a number that JavaScript would round, so those keys are taken from the text. */
function parsePatch(line) {
  const { updated } = JSON.parse(line);
  const list = line.slice(line.indexOf("[", line.lastIndexOf('"removed":')));
  const keys = list.match(/"(?:[^"\\]|\\.)*"|[^\s,[\]}]+/g) ?? [];
  return { updated, removed: keys.map((key) => (key.startsWith('"') ? JSON.parse(key) : key)) };
}

/** `next` makes the new state from a line and the state before it, which is undefined on a new connection. */
function follow(url, next, onState, { headers, onStatus } = {}) {
  if (typeof onState !== "function") {
    throw new TypeError("The second argument must be the function that is given each value");
  }
  const closing = new AbortController();
  let delay = FIRST_DELAY_MS;
  let timer;
  let status;
  let lastLine;

  function request() {
    const request = new Request(url, { headers, cache: "no-store", signal: closing.signal });
    request.headers.set("Accept", ACCEPT);
    return request;
  }

  function report(now) {
    if (status !== now && status !== "closed") {
      status = now;
      tell(onStatus, now);
    }
  }

  function close() {
    closing.abort();
    clearTimeout(timer);
    report("closed");
  }

  async function read(response) {
    // What is held from an earlier connection is old until this one has sent something.
    if (lastLine === undefined) {
      report("live");
    }
    const opened = performance.now();
    let state;
    try {
      for await (const line of lines(response.body)) {
        if (closing.signal.aborted) {
          return;
        }
        state = next(line, state);
        // A stream that repeats itself and ends at once, as a frozen signal's does, is asked ever less often.
        if (line !== lastLine) {
          delay = FIRST_DELAY_MS;
        }
        lastLine = line;
        tell(onState, state);
        report("live");
      }
    } finally {
      if (performance.now() - opened >= STEADY_AFTER_MS) {
        delay = FIRST_DELAY_MS;
      }
    }
  }

  async function connect() {
    try {
      const response = await fetch(request());
      if (isRefusal(response.status)) {
        close();
      } else if (response.ok && /ndjson|jsonl/.test(response.headers.get("Content-Type"))) {
        await read(response);
      } else {
        await response.body?.cancel();
      }
    } catch {
      // Every failure has the one remedy below, and the status tells the page of it.
    }
    report("reconnecting");
    if (!closing.signal.aborted) {
      // The random part keeps the clients of a server that restarts from all coming back together.
      timer = setTimeout(connect, Math.min(delay * (1 + Math.random() / 5), LONGEST_DELAY_MS));
      delay = Math.min(delay * 2, LONGEST_DELAY_MS);
    }
  }

  request(); // Throws to the caller for a bad address or header, which no retry would mend.
  connect();
  return close;
}

function isRefusal(status) {
  return status >= 400 && status < 500 && status !== 408 && status !== 429;
}

/** An error in the page's callback is reported as uncaught, and does not end the stream. */
function tell(callback, value) {
  try {
    callback?.(value);
  } catch (error) {
    (globalThis.reportError ?? console.error)(error);
  }
}

/** The whole lines of a body, without heartbeats. A last line that was cut short is dropped. */
async function* lines(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  try {
    let start = "";
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const parts = chunk.value.split("\n");
      parts[0] = start + parts[0];
      start = parts.pop();
      yield* parts.map((line) => line.trim()).filter((line) => line !== "");
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}
