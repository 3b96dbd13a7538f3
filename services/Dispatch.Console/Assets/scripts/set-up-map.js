// The map of the set-up pages. With a form's position on the page it places that; otherwise it leads to each site's own page.
import './set-up.js';
import { element } from './dom.js';
import { idleSites, label, map, nameOf, pin, positionOf, show, sites } from './map.js';
import { readNumber, t } from './words.js';

const form = document.querySelector('form:has([name=lat])');
const degrees = value => value.toFixed(6);

function placePosition() {
  const fields = () => [form.elements.lat, form.elements.lon];
  const marker = pin([0, 0], '', { color: '#0b6e66', kind: 'round', size: 26, draggable: true, zIndexOffset: 2000 });

  function follow() {
    const [lat, lon] = fields().map(field => readNumber(field.value, 'degrees'));
    if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) return marker.remove();
    marker.setLatLng([lat, lon]).addTo(map);
    map.panInside([lat, lon], { padding: [40, 40], animate: false });
  }

  function take({ lat, lng }) {
    [form.elements.lat.value, form.elements.lon.value] = [degrees(lat), degrees(lng)];
    for (const field of fields()) field.dispatchEvent(new Event('input', { bubbles: true }));
  }

  form.addEventListener('input', ({ target }) => fields().includes(target) && follow());
  marker.on('dragend', () => take(marker.getLatLng().wrap()));
  map.on('click', ({ latlng }) => take(latlng.wrap()));
  map.getContainer().classList.add('placing');
  show(idleSites(new Set([form.dataset.site])));
  follow();
  if (map.hasLayer(marker)) map.setView(marker.getLatLng(), 15, { animate: false });
}

function leadToSites() {
  const look = { radius: 6, color: '#fff', weight: 1.5, fillColor: '#0b6e66', fillOpacity: 1, bubblingMouseEvents: false };
  show(sites.map(id => L.circleMarker(positionOf(id), look)
    .bindTooltip(() => label(nameOf(id)))
    .on('click', () => location.assign(`/setup/site?${new URLSearchParams({ id })}`))));
  map.on('click', ({ latlng }) => {
    const here = new URLSearchParams({ lat: degrees(latlng.lat), lon: degrees(latlng.wrap().lng) });
    map.openPopup(element('a', { href: `/setup/site?${here}` }, t('Add a site here')), latlng);
  });
}

if (form) placePosition();
else leadToSites();
