// Breaks and reloads, in the crew's words. Each gives a falsy value where there is none.
import { t } from './words.js';

export const breakAt = stop => stop.breakMinutes && t('Then a break of {0} minutes, here.', stop.breakMinutes);

export const pauseAfter = trip => trip.reloads && (trip.breakMinutes
  ? t('At the vault: reload, and a break of {0} minutes. Another trip follows.', trip.breakMinutes)
  : t('At the vault: reload. Another trip follows.'));

/** While the last stop made is one with a break: the card has moved on to the next step, and the crew must not. */
export function breakNow(trip, nextStop) {
  const before = trip.stops[(nextStop ? trip.stops.indexOf(nextStop) : trip.stops.length) - 1];
  return before?.breakMinutes && before.report
    && t('First take your break of {0} minutes at {1}.', before.breakMinutes, before.name ?? before.site);
}
