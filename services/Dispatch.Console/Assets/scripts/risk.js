import { drawCharts } from './charts.js';
import { byId } from './dom.js';
import { loadPart } from './parts.js';
import { number } from './words.js';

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

drawCharts();
if (byId('targets')) drawTargets().then(() => loadPart(byId('trade-offs'))).then(drawCharts);
