// Marks the reported stops, and the time of day, on the lanes that the server drew.
import { byId } from './dom.js';

/** @param trips In the server's order, each leg with the state of the stop that it leads to. */
export function markTimeline(trips, nowSeconds) {
  if (!byId('lanes')) return;
  const { first, last } = byId('lanes').dataset;
  for (const end of ['x1', 'x2']) byId('now').setAttribute(end, `${100 * (nowSeconds - first) / (last - first)}%`);
  for (const group of byId('lanes').querySelectorAll('[data-trip]')) {
    const [bars, stops] = ['.cash', '.stop'].map(kind => group.querySelectorAll(kind));
    trips[group.dataset.trip].legs.forEach(({ state }, at) => {
      if ((bars[at].dataset.state ?? 'planned') === state) return;
      for (const shape of [bars[at], stops[at]]) shape?.setAttribute('data-state', state);
      stops[at]?.setAttribute('rx', state === 'failed' ? 0 : 4);
    });
  }
}
