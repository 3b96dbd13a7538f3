// Asks for a trial plan, and shows what it found with a way to where each thing is mended.
import './set-up.js';
import { byId, element } from './dom.js';
import { valuesOf } from './fields.js';
import { send } from './forms.js';
import { reasonList } from './reasons.js';
import { date, number, t } from './words.js';

const form = byId('trial'), result = byId('trial-result');
const steps = JSON.parse(form.dataset.steps);
const severities = { blocker: ['bad', t('Fix first')], warning: ['warn', t('Look at this')], note: ['busy', t('Good to know')] };

form.addEventListener('submit', async event => {
  event.preventDefault();
  if (form.ariaBusy) return;
  result.replaceChildren(element('p', { class: 'card working' }, t('Planning…')));
  const answer = await send(form, 'POST', '/trial', valuesOf(form));
  result.replaceChildren(...answer.ok ? describe(answer.body) : []);
  result.querySelector('h2')?.focus();
});

const tile = (label, value) =>
  element('div', { class: 'card tile' }, element('span', { class: 'tile-label' }, label), element('strong', {}, value));

function verdictOn(plan, findings) {
  const has = wanted => findings.some(({ severity }) => severity === wanted);
  if (!plan || has('blocker')) return t('The first day would go badly');
  return has('warning') ? t('The first day can be planned, but look at these') : t('Nothing stands in the way of the first day');
}

function describe({ date: day, sites, deliver, collect, plan, findings }) {
  return [
    element('section', { class: 'card' },
      element('h2', { tabindex: -1 }, verdictOn(plan, findings)),
      element('p', { class: 'muted' },
        t('Tried for {0}. A site with no standing order was given {1} to receive and {2} to hand over.', date(day), deliver, collect)),
      findings.length > 0 && element('ul', { class: 'findings' }, findings.map(finding))),
    plan && element('div', { class: 'tiles' },
      tile(t('Sites served'), t('{0} of {1}', plan.served, sites)),
      tile(t('Vans that go out'), number(plan.vans)),
      tile(t('Trips'), number(plan.trips)),
      tile(t('Distance'), t('{0} km', Math.round(plan.metres / 1000)))),
  ].filter(Boolean);
}

function finding({ severity, step, reason, cause }) {
  const [tone, word] = severities[severity];
  return element('li', {},
    element('span', { class: `pill ${tone}` }, word), reasonList([reason, cause].filter(Boolean)),
    step in steps && element('a', { href: steps[step].path }, t('Go to {0}', steps[step].title)));
}
