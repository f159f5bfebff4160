import { byId, show } from './page.js';

const LIMIT = 90;
const ALARMS = {
  none: ['No readings', 'No device is online.'],
  normal: ['All clear', `No device is above ${LIMIT} °C.`],
  hot: [`Above ${LIMIT} °C`, 'The alarm sounds if this holds for five seconds.'],
  on: ['Alarm', `Above ${LIMIT} °C for five seconds without a break.`],
};

export function showHottest({ hottest, alarm }) {
  const body = byId('hottest');
  while (body.rows.length > hottest.length) body.deleteRow(-1);
  while (body.rows.length < hottest.length) body.append(byId('device').content.firstElementChild.cloneNode(true));
  hottest.forEach(({ device, site, region, celsius }, rank) => {
    const row = body.rows[rank];
    [device, site ?? '…', region, `${celsius.toFixed(1)} °C`].forEach((text, column) => show(row.cells[column], text));
    row.classList.toggle('hot', celsius > LIMIT);
  });

  let state = 'none';
  if (alarm) state = 'on';
  else if (hottest.length > 0) state = hottest[0].celsius > LIMIT ? 'hot' : 'normal';
  byId('alarm').dataset.state = state;
  ALARMS[state].forEach((text, part) => show(byId('alarm').children[part], text));
}
