// Draws the day's closed streets, and lets a dispatcher choose one more on the map.
import { call, explain } from './api.js';
import { byId, toast } from './dom.js';
import { label, map } from './map.js';
import { t } from './words.js';

const look = { color: '#b42318', weight: 8, opacity: 0.85, dashArray: '2 9' };
const closed = L.layerGroup().addTo(map), chosen = L.layerGroup().addTo(map);
const dialog = byId('closure'), hint = byId('closure-hint');

function drawClosed() {
  closed.clearLayers();
  for (const { name, reason, line } of JSON.parse(document.querySelector('[data-closed-streets]')?.dataset.closedStreets ?? '[]')) {
    L.polyline(line, look).bindTooltip(() => label(name, reason), { sticky: true }).addTo(closed);
  }
}

function setChoosing(on) {
  hint.hidden = !on;
  map.getContainer().classList.toggle('choosing', on);
}

async function choose({ lat, lng: lon }) {
  if (hint.hidden) return;
  const answer = await call('GET', `/street-section?lat=${lat.toFixed(6)}&lon=${lon.toFixed(6)}`);
  if (!answer.ok) return toast(explain(answer).map(part => part.textContent).join(' '));
  setChoosing(false);
  L.polyline(answer.body.line, { ...look, dashArray: null }).addTo(chosen);

  // The id is made here, so that sending the form again after a lost answer closes nothing twice.
  const { elements } = dialog.querySelector('form');
  elements.closure.value = [...crypto.getRandomValues(new Uint32Array(2))].map(part => part.toString(36)).join('');
  elements.lat.value = lat.toFixed(6);
  elements.lon.value = lon.toFixed(6);
  elements.street.value = answer.body.name ?? t('A street with no name');
  dialog.querySelector('.faults').hidden = true;
  dialog.showModal();
}

document.addEventListener('click', ({ target }) => {
  if (!target.closest('[data-choose-street]')) return;
  target.closest('dialog')?.close();
  setChoosing(true);
  map.getContainer().focus();
});
document.addEventListener('keydown', ({ key }) => key === 'Escape' && setChoosing(false));
document.addEventListener('refreshed', drawClosed);
dialog?.addEventListener('close', () => chosen.clearLayers());
map.on('click', ({ latlng }) => choose(latlng));
map.on('keyup', ({ originalEvent }) => originalEvent.code === 'KeyC' && choose(map.getCenter()));
drawClosed();
