// How a trip has changed, in the crew's words.
import { element } from './dom.js';
import { nameOf, stopAt } from './trips.js';
import { t, time } from './words.js';

export function changesOf(trip) {
  const { added, removed, retimed, otherAmounts, rerouted, reordered, otherWayHome, earlierDepart, earlierLoad } = trip.changes;
  const name = site => nameOf(stopAt(trip, site) ?? { site });
  const isDroppedOnly = trip.calledOff || trip.outOfService;
  const lines = [
    ...removed.map(site => t('Do not go to {0}.', name(site))),
    ...added.map(site => t('New stop: {0}, at {1}.', name(site), time(stopAt(trip, site).start))),
    ...isDroppedOnly ? [] : [
      earlierDepart && t('Leave at {0}, not {1}.', time(trip.depart), time(earlierDepart)),
      earlierLoad != null && t('Load {0}, not {1}.', trip.load, earlierLoad),
      reordered && t('The stops are in a new order.'),
      ...otherAmounts.map(site => stopAt(trip, site))
        .map(stop => t('At {0}, deliver {1} and collect {2}.', nameOf(stop), stop.deliver, stop.collect)),
      ...retimed.map(site => t('{0} is now at {1}.', name(site), time(stopAt(trip, site).start))),
      ...(trip.changes.otherBreaks ?? []).map(site => stopAt(trip, site)).map(stop => stop.breakMinutes
        ? t('Take a break of {0} minutes at {1}.', stop.breakMinutes, nameOf(stop))
        : t('There is no break at {0} any more.', nameOf(stop))),
      ...rerouted.map(site => t('Take other streets to {0}.', name(site))),
      otherWayHome && t('Take other streets back to the vault.'),
    ],
  ].filter(Boolean);
  return lines.length > 0
    ? element('ul', { class: 'changes' }, lines.map(line => element('li', {}, line)))
    : element('p', {}, t('The stops ahead are as they were.'));
}
