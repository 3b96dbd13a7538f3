// Shows what moving a stop would do, as soon as the form says enough.
import { call, explain } from './api.js';
import { byId, element, table } from './dom.js';
import { valuesOf } from './fields.js';
import { refresh } from './live.js';
import { nameOf } from './map.js';
import { reasonList } from './reasons.js';
import { number, t, time } from './words.js';

const form = byId('move')?.querySelector('form');
const warning = (...content) => element('div', { class: 'alert alert-warning' }, content);
const losses = [
  [t('Ambush loss'), 'ambushLoss'], [t('At a kerb'), 'kerbLoss'], [t('In a street'), 'streetLoss'], [t('On a link'), 'worstCaseLoss'],
  [t('Loss if the routes are known'), 'ambushLossIfKnown'],
];
const planVersion = () => byId('progress').dataset.version ?? '';
let latest;

form?.addEventListener('opened', preview);
// On the document, so that fields.js has judged a number by then.
document.addEventListener('input', ({ target }) => form?.contains(target) && target.name !== 'reason' && preview());
// A colleague may change the day while the dialog is open.
document.addEventListener('refreshed', () => byId('move')?.open && form.elements.version.value !== planVersion() && preview());

/** The move names the version that its effect is of, so it is refused if the day has moved on unseen. */
async function preview() {
  latest = undefined;
  byId('effect').replaceChildren();
  form.elements.version.value = planVersion();
  const { reason, ...move } = valuesOf(form);
  const isReadable = [...form.querySelectorAll('input[data-kind]')].every(field => !field.validity.customError);
  if (!move.site || !move.vehicle || !isReadable) return;
  const asked = latest = call('POST', `${form.dataset.path}?preview=true`, move);
  const answer = await asked;
  if (asked !== latest) return;
  byId('effect').replaceChildren(...answer.ok ? effectOf(move, answer.body) : [warning(explain(answer))]);
  if (answer.body.code === 'stale-version') refresh();
}

function effectOf(move, { possible, reasons, routes, before, after }) {
  if (!possible) return [warning(element('strong', {}, t('That move is not possible:')), reasonList(reasons))];
  const isMoved = stop => stop.site === move.site;
  const route = routes.find(({ vehicle, stops }) => vehicle === move.vehicle && stops.some(isMoved));
  const [trip, position, { start }] = [route.trip ?? 1, route.stops.findIndex(isMoved) + 1, route.stops.find(isMoved)];
  const place = t('{0} would be stop {1} of {2}, trip {3}, at {4}.', nameOf(move.site), position, route.vehicle, trip, time(start));
  return [element('p', {}, place), figuresOf(before, after)];
}

function figuresOf(before, after) {
  const row = (name, figure) => [name, ...[before, after].map(plan => number(figure(plan)))];
  return table([t('Effect'), t('Now'), t('After the move')], [
    row(t('Distance (km)'), plan => Math.round(plan.metres / 100) / 10),
    row(t('Waivers'), plan => plan.waivers.length),
    ...losses.filter(([, field]) => after[field] != null).map(([name, field]) => row(name, plan => plan[field] && Math.round(plan[field]))),
  ]);
}
