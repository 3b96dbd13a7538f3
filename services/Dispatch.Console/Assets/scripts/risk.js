import { drawCharts } from './charts.js';
import { byId } from './dom.js';
import { loadPart } from './parts.js';
import { number } from './words.js';

async function linkLayers() {
  const { idleSites, label, lineOf, loadShapes, pin } = await import('./map.js');
  const { linkName } = await import('./routes.js');
  const targets = JSON.parse(byId('targets').dataset.targets);
  await loadShapes(targets);
  return [...idleSites(), ...targets.flatMap((link, at) => {
    const [line, name] = [lineOf(link), () => label(linkName(link))];
    return [
      L.polyline(line, { color: '#b42318', opacity: 0.6, weight: 5 - 3 * at / targets.length }).bindTooltip(name, { sticky: true }),
      pin(line.at(-1), number(at + 1), { color: '#b42318', kind: 'round', zIndexOffset: 500 - 20 * at }).bindTooltip(name),
    ];
  })];
}

async function drawMap() {
  const { show } = await import('./map.js');
  if (!byId('time-of-day')) return show(await linkLayers());
  const takes = await (await import('./takes.js')).takeLayers();
  const chosen = () => byId('risk-layers').querySelector(':checked').value;
  let links;
  async function draw() {
    byId('watch').disabled = chosen() === 'links' || takes.length === 0;
    if (chosen() === 'links') links ??= await linkLayers();
    show(chosen() === 'links' ? links : takes);
  }
  byId('risk-layers').addEventListener('change', draw);
  await draw();
}

drawCharts();
if (byId('targets')) drawMap().then(() => loadPart(byId('trade-offs'))).then(drawCharts);
