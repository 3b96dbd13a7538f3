import { byId } from './dom.js';
import './forms.js';
import { followNotices } from './live.js';
import { idleSites, label, lineOf, loadShapes, nameOf, pin, positionOf, show } from './map.js';
import './move.js';
import { linkName, tripLayers, visited } from './routes.js';
import { t } from './words.js';

const tools = document.querySelector('.map-tools');
let chosen, drawnFrom;

async function draw() {
  const source = drawnFrom = byId('day');
  const { trips, closed, unserved } = JSON.parse(source.dataset.day);
  const byRisk = tools.querySelector('[value=risk]').checked;
  const shut = tools.querySelector('[name=closed]').checked ? closed : [];
  await loadShapes([...trips.flatMap(trip => trip.legs), ...shut]);
  if (source !== drawnFrom) return;
  byId('risk-key').hidden = !byRisk;
  show([
    ...shut.map(link => L.polyline(lineOf(link), { color: '#14263a', opacity: 0.5, weight: 2, dashArray: '1 5' })
      .bindTooltip(() => label(t('Closed today: it was driven on the days before'), linkName(link)), { sticky: true })),
    ...idleSites(visited(trips)),
    ...tripLayers(trips, { chosen, byRisk, choose }),
    ...unserved.filter(positionOf).map(site =>
      pin(positionOf(site), '!', { color: '#b42318', kind: 'round', size: 20 }).bindTooltip(() => label(nameOf(site), t('Unserved')))),
  ]);
}

function choose(vehicle, site) {
  chosen = vehicle === chosen && !site ? undefined : vehicle;
  // A stop that was clicked is the one that the dialogs then offer.
  if (site) document.querySelectorAll('dialog [name=site]').forEach(list => list.value = site);
  markChosen();
  draw();
}

function markChosen() {
  for (const button of document.querySelectorAll('[data-van]')) button.ariaPressed = button.dataset.van === chosen;
}

document.addEventListener('click', ({ target }) => target.closest('[data-van]') && choose(target.closest('[data-van]').dataset.van));
document.addEventListener('refreshed', () => {
  markChosen();
  if (byId('day') !== drawnFrom) draw();
});
tools.addEventListener('change', draw);
followNotices();
draw();
