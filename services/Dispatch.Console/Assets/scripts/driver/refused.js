// A report that the server would not take. It stays on the screen until the crew has dealt with it.
import { explain } from './api.js';
import { element, isolated } from './dom.js';
import { summaryOf } from './steps.js';
import { asStanding, nameOf, reportOf, stopAt } from './trips.js';
import { code, t } from './words.js';

/** @param trip The report's own, if the phone still has it. */
export function refusalOf(report, trip, { dismiss, resend }) {
  const stop = trip && stopAt(trip, report.site);
  const standing = report.refusal.body.code === 'reported-already' && trip && reportOf(trip, report);
  const button = (label, click) => element('button', { class: 'btn btn-light', click }, label);
  return element('div', { class: 'alert alert-danger refusal', role: 'alert' },
    element('strong', {}, t('Trip {0}', report.trip), ' · ', isolated(stop ? nameOf(stop) : report.site ?? code(report.kind))),
    standing ? element('p', {}, t('Another phone reported this first: {0}', summaryOf(standing))) : explain(report.refusal),
    element('p', {}, t('Not recorded: {0}', summaryOf(asStanding(report.body)))),
    element('div', { class: 'actions' },
      standing ? [button(t('Keep theirs'), dismiss), button(t('Send ours as a correction'), resend)] : button(t('Dismiss'), dismiss)));
}
