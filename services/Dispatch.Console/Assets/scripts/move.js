// Shows what moving a stop would do, as soon as the form says enough.
import { call, explain } from './api.js';
import { byId, element, table } from './dom.js';
import { valuesOf } from './fields.js';
import { reasonList } from './reasons.js';
import { number, t } from './words.js';

const form = byId('move')?.querySelector('form');
const warning = (...content) => element('div', { class: 'alert alert-warning' }, content);
const losses = [
  [t('Ambush loss'), 'ambushLoss'], [t('At a kerb'), 'kerbLoss'], [t('In a street'), 'streetLoss'], [t('On a link'), 'worstCaseLoss'],
  [t('Loss if the routes are known'), 'ambushLossIfKnown'],
];
let latest;

form?.addEventListener('reset', () => byId('effect').replaceChildren());
form?.addEventListener('input', async ({ target }) => {
  const { reason, ...move } = valuesOf(form);
  if (target.name === 'reason' || !move.site || !move.vehicle) return;
  const asked = latest = call('POST', `${form.dataset.path}?preview=true`, move);
  const answer = await asked;
  if (asked === latest) byId('effect').replaceChildren(answer.ok ? effectOf(answer.body) : warning(explain(answer)));
});

function effectOf({ possible, reasons, before, after }) {
  if (!possible) {
    return warning(element('strong', {}, t('That move is not possible. Try another van or place.')), reasonList(reasons));
  }
  const row = (name, figure) => [name, ...[before, after].map(plan => number(figure(plan)))];
  return table([t('Effect'), t('Now'), t('After the move')], [
    row(t('Distance (km)'), plan => Math.round(plan.metres / 100) / 10),
    row(t('Waivers'), plan => plan.waivers.length),
    ...losses.filter(([, field]) => after[field] != null).map(([name, field]) => row(name, plan => plan[field] && Math.round(plan[field]))),
  ]);
}
