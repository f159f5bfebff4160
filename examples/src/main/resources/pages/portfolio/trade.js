import { byId, count, show } from './page.js';

export async function submitTrade(event) {
  event.preventDefault();
  const form = event.target;
  if (form.ariaBusy === 'true') return;

  const selling = event.submitter?.id === 'sell';
  const symbol = byId('symbol').value.trim().toUpperCase();
  const quantity = byId('quantity').valueAsNumber;
  form.ariaBusy = 'true';
  try {
    const response = await fetch('api/trades', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ symbol, quantity: selling ? -quantity : quantity }),
      signal: AbortSignal.timeout(20_000),
    });
    if (response.ok) {
      tell('done', `${selling ? 'Sold' : 'Bought'} ${count(quantity)} ${symbol}.`);
    } else {
      const problem = await response.json().catch(() => ({}));
      tell('refused', problem.detail ?? `The server answered ${response.status}.`);
    }
  } catch {
    tell('refused', 'The server did not answer. Check the positions before you try again.');
  } finally {
    form.ariaBusy = 'false';
  }
}

function tell(verdict, text) {
  byId('verdict').className = verdict;
  byId('verdict').textContent = text;
}
