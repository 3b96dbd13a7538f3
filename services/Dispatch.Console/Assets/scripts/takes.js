// Kerbs and streets by expected take. The slider's first position is the whole day, and each later one a quarter of an hour.
import { call } from './api.js';
import { byId, element } from './dom.js';
import { label, nameOf, pin, positionOf, vault } from './map.js';
import { decodeLine } from './polyline.js';
import { number, t, time } from './words.js';

const shades = ['#fcd9a0', '#f9b267', '#f0803c', '#d1452a', '#8f1410'];
const faintestPercent = 5;
const slider = byId('watch');

const percentNow = percents => slider.valueAsNumber === 0 ? Math.max(...percents) : percents[slider.valueAsNumber - 1];
const shadeOf = percent => shades[Math.min(shades.length - 1, Math.floor(percent * shades.length / 100))];

const streetStyle = percent => ({ stroke: percent >= faintestPercent, color: shadeOf(percent), weight: 1.5 + 3.5 * percent / 100 });
const kerbStyle = percent => ({ fillColor: percent >= faintestPercent ? shadeOf(percent) : '#8492a3', radius: 2.5 + 3 * percent / 100 });

const tip = (name, percents, loss) => () =>
  label(element('strong', {}, name), t('Expected take: about {0}', Number((loss * percentNow(percents) / 100).toPrecision(2))));

export async function takeLayers() {
  const answer = await call('GET', byId('time-of-day').dataset.source);
  if (!answer.ok) {
    byId('takes-key').textContent = t('This could not be worked out. Reload the page to try again.');
    return [];
  }

  const { times, kerbs, streets, kerbLoss, streetLoss, guardedMetres, watchMinutes } = answer.body;
  const spots = [
    ...streets.map(({ line, street, percents }) => ({
      percents, style: streetStyle,
      layer: L.polyline(decodeLine(line)).bindTooltip(tip(street ?? t('A street with no name'), percents, streetLoss), { sticky: true }),
    })),
    ...kerbs.toReversed().map(({ site, lat, lon, percents }) => ({
      percents, style: kerbStyle,
      layer: L.circleMarker([lat, lon], { color: '#fff', weight: 1, fillOpacity: 1 }).bindTooltip(tip(nameOf(site), percents, kerbLoss)),
    })),
  ];

  function paint() {
    const from = times[slider.valueAsNumber - 1];
    const shown = from ? t('A watch of {0} min, from about {1}', watchMinutes, time(from)) : t('The whole day');
    byId('watch-shown').textContent = shown;
    slider.ariaValueText = shown;
    spots.forEach(({ layer, percents, style }) => layer.setStyle(style(percentNow(percents))));
  }
  slider.max = times.length;
  slider.addEventListener('input', paint);
  paint();

  const dashed = { color: '#0c1f33', weight: 1, dashArray: '4 4', fillOpacity: 0.05, interactive: false };
  const guarded = streetLoss === undefined ? [] : [L.circle(positionOf(vault), { ...dashed, radius: guardedMetres })];
  const chokes = JSON.parse(byId('choke-points').dataset.points).map(({ lat, lon, street }, at) =>
    pin([lat, lon], number(at + 1), { color: '#b42318', kind: 'round', size: 20 })
      .bindTooltip(() => label(street ?? t('A street with no name'))));
  return [...guarded, ...spots.map(spot => spot.layer), ...chokes];
}
