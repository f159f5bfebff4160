/**
 * Follows an event stream for good. Each connection starts with the current value, so nothing needs replaying.
 * onState gets 'live' or 'lost'.
 */
export function follow(url, onValue, onState = () => {}) {
  let source;
  let retry;
  let delay = 500;

  function connect() {
    clearTimeout(retry);
    source?.close();
    // A browser allows six connections to a host, so hidden tabs give theirs up.
    if (document.hidden) return;

    source = new EventSource(url);
    source.onmessage = event => {
      delay = 500;
      onValue(JSON.parse(event.data));
      onState('live');
    };
    // EventSource retries by itself, but gives up for good on an answer such as a proxy's 502.
    source.onerror = () => {
      source.close();
      onState('lost');
      retry = setTimeout(connect, delay);
      delay = Math.min(delay * 2, 4000);
    };
  }

  document.addEventListener('visibilitychange', connect);
  connect();
}
