import { byId, show } from './page.js';

const MINUTE = 60_000;
const points = [];

/** Adds the total as it stands now, and draws the last minute. The scale takes in the values of `around` too. */
export function plot(total, format, around = []) {
  const now = performance.now();
  points.push({ time: now, total });
  while (points[0].time < now - MINUTE) points.shift();

  const totals = points.map(point => point.total).concat(around);
  const high = Math.max(...totals);
  const low = Math.min(...totals);
  const span = Math.max(now - points[0].time, 1);
  const x = point => 100 - (100 * (now - point.time)) / span;
  const y = point => (high === low ? 50 : 94 - (88 * (point.total - low)) / (high - low));
  const line = `M0 ${y(points[0])}` + points.map(point => `L${x(point)} ${y(point)}`).join('');

  byId('chart-line').setAttribute('d', line);
  byId('chart-area').setAttribute('d', `${line}V100H0Z`);
  show(byId('chart-high'), high === low ? '' : format(high));
  show(byId('chart-middle'), format((high + low) / 2));
  show(byId('chart-low'), high === low ? '' : format(low));
  show(byId('chart-start'), `${Math.round(span / 1000)} s ago`);
}
