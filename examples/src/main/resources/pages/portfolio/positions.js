import { byId, count, money, percent, price, show } from './page.js';

/** Rows are updated in place, so that focus and selected text survive each frame. */
const rows = new Map();

export function showPositions({ positions, held, invested }) {
  const shown = [...positions.keys()].sort().map(symbol => positions.get(symbol));
  for (const [symbol, row] of rows) {
    if (!positions.has(symbol)) {
      row.element.remove();
      rows.delete(symbol);
    }
  }

  const body = byId('positions');
  shown.forEach((position, index) => {
    const row = rows.get(position.symbol) ?? addRow(position);
    if (body.rows[index] !== row.element) body.insertBefore(row.element, body.rows[index] ?? null);
    fill(row, position, invested);
  });

  byId('table').hidden = held === 0;
  byId('empty').hidden = held > 0;
  byId('more').hidden = held === shown.length;
  show(byId('more'), `The first ${shown.length} of ${count(held)} positions.`);
}

function addRow({ symbol, price }) {
  const element = byId('position').content.firstElementChild.cloneNode(true);
  const button = element.querySelector('button');
  show(button, symbol);
  button.onclick = () => {
    byId('symbol').value = symbol;
    byId('quantity').focus();
  };
  const known = byId('symbols');
  if (![...known.options].some(option => option.value === symbol)) known.append(new Option(symbol, symbol));

  const row = { element, price };
  rows.set(symbol, row);
  return row;
}

function fill(row, position, invested) {
  const [, quantityCell, priceCell, valueCell, weightCell] = row.element.cells;
  show(quantityCell, count(position.quantity));
  show(priceCell, price(position.price));
  show(valueCell, money(position.value));
  if (position.price !== row.price) priceCell.className = position.price > row.price ? 'up' : 'down';
  row.price = position.price;

  const weight = invested === 0 ? 0 : position.value / invested;
  weightCell.querySelector('.bar > div').style.width = `${100 * weight}%`;
  show(weightCell.querySelector('span'), percent(weight));
}
