import { drawCharts } from './charts.js';
import { byId, element } from './dom.js';
import { parse } from './live.js';
import { number, t } from './words.js';

async function drawTargets() {
  const { idleSites, label, lineOf, loadShapes, pin, show } = await import('./map.js');
  const { linkName } = await import('./routes.js');
  const targets = JSON.parse(byId('targets').dataset.targets);
  await loadShapes(targets);
  show([...idleSites(), ...targets.flatMap((link, at) => {
    const [line, name] = [lineOf(link), () => label(linkName(link))];
    return [
      L.polyline(line, { color: '#b42318', opacity: 0.6, weight: 5 - 3 * at / targets.length }).bindTooltip(name, { sticky: true }),
      pin(line.at(-1), number(at + 1), { color: '#b42318', kind: 'round', zIndexOffset: 500 - 20 * at }).bindTooltip(name),
    ];
  })]);
}

async function drawTradeOffs(waiting) {
  const response = await fetch(waiting.dataset.source).catch(() => null);
  if (response?.ok && !response.redirected) {
    waiting.replaceWith(...parse(await response.text()).body.children);
    drawCharts();
  } else {
    waiting.classList.remove('working');
    waiting.replaceChildren(element('p', {}, t('The trade-offs could not be worked out. Reload the page to try again.')));
  }
}

drawCharts();
if (byId('targets')) drawTargets().then(() => drawTradeOffs(byId('trade-offs')));
