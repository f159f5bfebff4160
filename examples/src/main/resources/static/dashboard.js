import { plot } from './chart.js';
import { follow } from './live.js';
import { byId, count, money, show, signed } from './page.js';
import { showPositions } from './positions.js';
import { submitTrade } from './trade.js';

const FEEDS = { SIMULATED: 'Simulated prices and positions', NONE: 'Posted prices', REDIS: 'Shared through Redis' };

let firstTotal;
let latestTotal;

function showPortfolio(portfolio) {
  firstTotal ??= portfolio.total;
  latestTotal = portfolio.total;
  for (const figure of ['total', 'invested', 'cash']) show(byId(figure), money(portfolio[figure]));

  const change = latestTotal - firstTotal;
  show(byId('change'), signed(change));
  byId('change').className = change > 0 ? 'up' : change < 0 ? 'down' : '';
  plot(latestTotal);
  showPositions(portfolio);
}

function showTally(element, { totals, wrong, lastWrong }) {
  show(element.querySelector('.wrong'), count(wrong));
  show(element.querySelector('.totals'), count(totals));
  element.querySelector('.bar > div').style.width = `${totals && (100 * wrong) / totals}%`;
  element.classList.toggle('counting', totals > 0);
  element.classList.toggle('faulty', wrong > 0);

  let note = totals > 0 ? 'Every total has added up: cost and fee came from the same price.' : 'Waiting for a price.';
  if (lastWrong) {
    const { cost, fee } = lastWrong;
    note = `The last: a cost of ${money(cost)} met a fee of ${money(fee)}, left over from the price before.`;
  }
  show(element.querySelector('.note'), note);
}

function showConnection(state) {
  const badge = byId('connection');
  if (badge.dataset.state === state) return;
  badge.dataset.state = state;
  show(badge, state === 'live' ? 'Live' : 'Reconnecting');
  if (state === 'live') showFeed().catch(() => (byId('feed').hidden = true));
}

async function showFeed() {
  const settings = await (await fetch('api/settings')).json();
  show(byId('feed'), FEEDS[settings.feed]);
  byId('feed').hidden = false;
}

show(byId('first-tick'), `curl ${new URL('api/ticks', location)} -d '{"symbol":"ACME","price":101.25}'`);
byId('trade').onsubmit = submitTrade;

follow('api/portfolio', showPortfolio, showConnection);
follow('api/comparison', score => {
  showTally(byId('combineLatest'), score.combineLatest);
  showTally(byId('weir'), score.weir);
});

// No event means no change, so the line goes on level.
setInterval(() => {
  if (byId('connection').dataset.state === 'live' && !document.hidden) plot(latestTotal);
}, 250);
