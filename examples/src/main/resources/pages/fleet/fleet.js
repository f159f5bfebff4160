import { plot } from './chart.js';
import { showHottest } from './hottest.js';
import { follow } from './live.js';
import { byId, count, show } from './page.js';
import { showRegions } from './regions.js';

const FEEDS = { SIMULATED: 'Simulated devices', KAFKA: 'Simulated devices, through Kafka' };

let settings;
let fleet;

function draw() {
  if (!settings || !fleet) return;
  show(byId('feed'), FEEDS[settings.feed]);
  show(byId('total'), count(fleet.total));
  show(byId('rate'), count(fleet.rate));
  show(byId('offline'), count(settings.devices - fleet.total));
  plot(fleet.total, total => count(Math.round(total)), [settings.devices / 2, settings.devices]);
  showRegions(fleet, settings);
  showHottest(fleet);
}

follow(
  'api/fleet',
  state => {
    fleet = state;
    draw();
  },
  about => {
    settings = about;
    draw();
  },
);
