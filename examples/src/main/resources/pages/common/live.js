import { watchView } from './weir/client.js';
import { byId, show } from './page.js';

const BADGES = { live: 'Live', reconnecting: 'Reconnecting', closed: 'Closed' };

export const isLive = () => byId('connection').dataset.state === 'live' && !document.hidden;

/** Follows a view, and shows the connection's state. The settings are fetched anew for each connection. */
export function follow(url, onState, onSettings) {
  let close;

  function onStatus(status) {
    byId('connection').dataset.state = status;
    show(byId('connection'), BADGES[status]);
    if (status === 'live') {
      // If this fails, so does the stream, which then comes back here.
      fetch('api/settings').then(answer => answer.json()).then(onSettings, () => {});
    }
  }

  // A browser allows six connections to a host, so hidden tabs give theirs up.
  function connect() {
    close?.();
    close = document.hidden ? undefined : watchView(url, onState, { onStatus });
  }

  document.addEventListener('visibilitychange', connect);
  connect();
}
