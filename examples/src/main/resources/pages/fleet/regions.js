import { byId, count, show } from './page.js';

/** Rows are updated in place, so that a button keeps its focus. */
const rows = new Map();
let widest = 1;
let updates = 0;
let mismatches = 0;

export function showRegions({ total, regions, silenced }, settings) {
  widest = Math.max(widest, ...regions.values());
  for (const region of settings.regions) {
    const row = rows.get(region) ?? addRow(region);
    const online = regions.get(region) ?? 0; // An empty group is absent.
    const action = silenced.has(region) ? 'Resume' : 'Silence';
    row.classList.toggle('silenced', silenced.has(region));
    row.querySelector('.bar > div').style.width = `${(100 * online) / widest}%`;
    show(row.cells[2], count(online));
    show(row.querySelector('button'), action);
    row.querySelector('button').ariaLabel = `${action} ${region}`;
  }

  const sum = [...regions.values()].reduce((a, b) => a + b, 0);
  updates++;
  if (sum !== total) mismatches++;
  show(byId('sum'), count(sum));
  show(byId('check'), `Added up in this browser: equal to the total in ${count(updates - mismatches)} of ${count(updates)} updates.`);
}

function addRow(region) {
  const row = byId('region').content.firstElementChild.cloneNode(true);
  show(row.cells[0], region);
  row.querySelector('button').onclick = () => setSilenced(region, !row.classList.contains('silenced'));
  byId('regions').append(row);
  rows.set(region, row);
  return row;
}

async function setSilenced(region, silent) {
  const done = await fetch(`api/silenced/${encodeURIComponent(region)}`, { method: silent ? 'PUT' : 'DELETE' })
    .then(answer => answer.ok, () => false);
  show(byId('refusal'), done ? '' : `The server did not confirm the change to ${region}.`);
}
