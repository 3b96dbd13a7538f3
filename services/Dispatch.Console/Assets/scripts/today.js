import './closures.js';
import { byId } from './dom.js';
import './forms.js';
import { followNotices } from './live.js';
import { idleSites, label, lineOf, loadShapes, nameOf, pin, positionOf, show } from './map.js';
import './move.js';
import { linkName, riskRange, tripLayers, visited } from './routes.js';
import { markTimeline } from './timeline.js';
import { t } from './words.js';

const tools = document.querySelector('.map-tools');
const states = { p: 'planned', d: 'done', f: 'failed' };
let source, plan, chosen, layers, turn = Promise.resolve();

/** One at a time. A report changes one trip, so the layers of the others are kept from the drawing before. */
const draw = () => turn = turn.then(async () => {
  if (source !== byId('timeline')) {
    source = byId('timeline');
    plan = JSON.parse(source.dataset.plan);
    [chosen, layers] = [plan.toJudge, new Map()];
  }
  const progress = JSON.parse(byId('progress').dataset.progress);
  const trips = plan.trips.map((trip, at) => {
    const { state, marks } = progress.trips[at];
    return { ...trip, state, marks, legs: trip.legs.map((leg, at) => ({ ...leg, state: states[marks[at]] })) };
  });
  markTimeline(trips, progress.now);
  for (const button of document.querySelectorAll('[data-van]')) button.ariaPressed = chosen.includes(button.dataset.van);

  const risks = tools.querySelector('[value=risk]').checked ? riskRange(trips) : undefined;
  const shut = tools.querySelector('[name=closed]').checked ? plan.closed : [];
  byId('risk-key').hidden = !risks;
  await loadShapes([...trips.flatMap(trip => trip.legs), ...shut]);
  const earlier = layers;
  layers = new Map();
  const kept = (key, make) => layers.set(key, earlier.get(key) ?? make()).get(key);
  show([
    kept(`closed ${shut.length}`, () => shut.map(closedLink)),
    kept('idle', () => [...idleSites(visited(trips)), ...plan.unserved.filter(positionOf).map(unservedPin)]),
    trips.map((trip, at) => {
      const emphasis = chosen.length === 0 ? undefined : chosen.includes(trip.vehicle) ? 'forward' : 'faded';
      return kept(`${at} ${trip.state} ${trip.marks} ${emphasis} ${risks}`, () => tripLayers(trip, { emphasis, risks, choose }));
    }),
  ].flat(2));
}).catch(reportError);

const closedLink = link => L.polyline(lineOf(link), { color: '#14263a', opacity: 0.5, weight: 2, dashArray: '1 5' })
  .bindTooltip(() => label(t('Blocked today, because it was driven on the days before'), linkName(link)), { sticky: true });

const unservedPin = site =>
  pin(positionOf(site), '!', { color: '#b42318', kind: 'round', size: 20 }).bindTooltip(() => label(nameOf(site), t('Unserved')));

function choose(vehicle, site) {
  chosen = chosen.includes(vehicle) && !site ? [] : [vehicle];
  // A stop that was clicked is the one that the dialogs then offer.
  if (site) document.querySelectorAll('dialog [name=site]').forEach(list => list.value = site);
  draw();
}

document.addEventListener('click', ({ target }) => target.closest('[data-van]') && choose(target.closest('[data-van]').dataset.van));
document.addEventListener('refreshed', draw);
tools.addEventListener('change', draw);
followNotices();
draw();
