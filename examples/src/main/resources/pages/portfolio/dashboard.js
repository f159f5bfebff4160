import { plot } from './chart.js';
import { follow, isLive } from './live.js';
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
  plot(latestTotal, money);
  showPositions(portfolio);
  showTally(byId('combineLatest'), portfolio.score.combineLatest);
  showTally(byId('weir'), portfolio.score.weir);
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

function showFeed(settings) {
  show(byId('feed'), FEEDS[settings.feed]);
  byId('feed').hidden = false;
}

show(byId('first-tick'), `curl ${new URL('api/ticks', location)} -d '{"symbol":"ACME","price":101.25}'`);
byId('trade').onsubmit = submitTrade;

follow('api/dashboard', showPortfolio, showFeed);

// No frame means no change, so the line goes on level.
setInterval(() => {
  if (isLive() && latestTotal !== undefined) plot(latestTotal, money);
}, 250);
