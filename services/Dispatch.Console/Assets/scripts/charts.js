import { language, number } from './words.js';

const looks = {
  main: { borderColor: '#0b6e66', backgroundColor: '#0b6e66', showLine: true, borderWidth: 2, pointRadius: 3.5 },
  plain: { borderColor: '#8492a3', backgroundColor: '#b4c0cd', borderWidth: 1 },
  earlier: { borderColor: '#55657a', backgroundColor: '#55657a', borderWidth: 1 },
  warn: { borderColor: '#b45309', backgroundColor: '#f2b04d', borderWidth: 1 },
  bad: { borderColor: '#b42318', backgroundColor: '#b42318', borderWidth: 1 },
  bound: { borderColor: '#55657a', showLine: true, borderWidth: 1.5, borderDash: [5, 4], pointRadius: 0, pointStyle: 'line' },
  ring: { borderColor: '#c2410c', backgroundColor: '#0000', showLine: false, borderWidth: 2, pointRadius: 7 },
  chosen: { borderColor: '#fff', backgroundColor: '#c2410c', pointStyle: 'rectRot', pointRadius: 9, pointHoverRadius: 10 },
};

Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, color: '#55657a', borderColor: '#e8edf2', locale: language });
Object.assign(Chart.defaults.plugins.legend, { position: 'bottom', rtl: language === 'fa' });
Object.assign(Chart.defaults.plugins.legend.labels, { usePointStyle: true, boxHeight: 8 });
// Chart.js writes a zero in Latin whatever the locale.
Chart.defaults.scales.linear.ticks.callback = value => number(value);
Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;

export async function drawChart(canvas, { kind, x, y, series }, yAxis = { beginAtZero: true, ticks: { maxTicksLimit: 6, precision: 0 } }, spell) {
  // A canvas keeps whichever font it was first drawn in.
  await document.fonts.ready;
  Chart.getChart(canvas)?.destroy();
  const measured = kind === 'scatter', stacked = kind === 'stacked';
  return new Chart(canvas, {
    type: stacked ? 'bar' : kind,
    data: {
      datasets: series.map(({ name, look, points }) =>
        ({ label: name, data: points, borderRadius: 3, maxBarThickness: 28, ...looks[look] })),
    },
    options: {
      plugins: spell ? { tooltip: { callbacks: { label: point => spell(point.parsed.y) } } } : {},
      scales: {
        x: { stacked, offset: !measured, title: { display: measured, text: x }, grid: { display: measured }, ticks: { maxRotation: 0 } },
        y: { stacked, title: { display: true, text: y }, ...yAxis },
      },
    },
  });
}

export const drawCharts = () =>
  document.querySelectorAll('[data-chart]').forEach(canvas => drawChart(canvas, JSON.parse(canvas.dataset.chart)));
