// What a watcher outside one site could have learnt: when the van came, and which way.
import { drawChart } from './charts.js';
import { byId, element, table } from './dom.js';
import { linkName } from './routes.js';
import { clockText, date, seconds, t, time } from './words.js';

/** @param days Pairs of a date and its planned legs. @param reports Crews' reports of stops made. */
export function showPatterns(days, reports) {
  const choice = byId('site');
  choice.value = days.at(-1)?.[1][0]?.to ?? '';
  choice.addEventListener('change', draw);
  draw();

  function draw() {
    drawVisits(choice.value, days, reports);
    drawLinks(choice.value, days);
  }
}

function drawVisits(site, days, reports) {
  const hours = start => start ? seconds(start) / 3600 : null;
  const clock = value => time(clockText(Math.round(3600 * value)));
  const planned = days.map(([day, legs]) => ({ x: date(day, false), y: hours(legs.find(leg => leg.to === site)?.ends) }));
  const reported = days.map(([day]) =>
    ({ x: date(day, false), y: hours(reports.findLast(report => report.date === day && report.site === site)?.start) }));
  const said = planned.flatMap((point, at) => point.y === null ? [] : `${point.x} ${clock(reported[at].y ?? point.y)}`);
  byId('visits').ariaLabel = [t("A site's visit times"), ...said].join('; ');
  drawChart(byId('visits'), {
    kind: 'line',
    y: t('Time of day'),
    series: [{ name: t('As planned'), look: 'main', points: planned }, { name: t('As reported'), look: 'ring', points: reported }],
  }, { grace: '10%', ticks: { stepSize: 0.5, callback: clock } }, clock);
}

function drawLinks(site, days) {
  const uses = days.flatMap(([day, legs]) => legs.filter(leg => leg.from === site || leg.to === site).map(leg => ({ day, ...leg })));
  const links = [...Map.groupBy(uses, use => JSON.stringify([use.from, use.to])).values()].sort((one, other) => other.length - one.length);
  const mark = element('span', { class: 'used', role: 'img', 'aria-label': t('Driven') }, '●');
  byId('link-use').replaceChildren(links.length === 0
    ? element('p', { class: 'muted' }, t('No finished day has a visit to this site. Choose another.'))
    : table([t('Link'), ...days.map(([day]) => date(day, false))],
      links.map(link => [linkName(link[0]), ...days.map(([day]) => link.some(use => use.day === day) && mark.cloneNode(true))])));
}
