// The server writes the story. This verifies the history, and draws a day's map or a site's visit times.
import { drawChart } from './charts.js';
import { byId } from './dom.js';
import { loadPart } from './parts.js';
import { clockText, seconds, t, time } from './words.js';

function verify(frame) {
  // A long history takes the server a while, so it has a button.
  const button = frame.querySelector('button');
  if (button) button.addEventListener('click', () => loadPart(frame));
  else loadPart(frame).then(showLinkedEvent);
}

// The verification's result pushes the story down.
function showLinkedEvent() {
  document.querySelector(':target')?.scrollIntoView({ block: 'center' });
}

async function drawMap(storyLegs) {
  // These need a map on the page from the moment that they load.
  const { idleSites, loadShapes, show } = await import('./map.js');
  const { tripLayers, visited } = await import('./routes.js');
  const legs = storyLegs.map(leg => ({ ...leg, ends: leg.reported ?? leg.planned }));
  const byTrip = Map.groupBy(legs, leg => `${leg.trip} ${leg.vehicle}`);
  const trips = [...byTrip.values()].map(own => ({ vehicle: own[0].vehicle, legs: own }));
  await loadShapes(legs);
  show([...idleSites(visited(trips)), ...trips.flatMap(trip => tripLayers(trip))]);
}

function drawVisits(canvas) {
  const visits = JSON.parse(canvas.dataset.visits);
  const pointsOf = field => visits.map(visit => ({ x: visit.label, y: visit[field] ? seconds(visit[field]) / 3600 : null }));
  const clock = hours => time(clockText(Math.round(3600 * hours)));
  const series = [
    { name: t('As planned'), look: 'main', points: pointsOf('planned') },
    { name: t('As reported'), look: 'ring', points: pointsOf('reported') },
  ];
  drawChart(canvas, { kind: 'line', y: t('Time of day'), series }, { grace: '10%', ticks: { stepSize: 0.5, callback: clock } }, clock);
}

verify(byId('verification'));
if (byId('story-map')) drawMap(JSON.parse(byId('story-map').dataset.legs));
if (byId('visits')) drawVisits(byId('visits'));
