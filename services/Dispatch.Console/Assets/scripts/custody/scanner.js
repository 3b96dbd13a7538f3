// Reads barcodes into the field beside a data-scan button, from the camera or from a picture. The reader is served by the console.
import { element } from './dom.js';
import { keyOf, sealsIn } from './seals.js';
import { t } from './words.js';

const pauseMilliseconds = 150;
let reader;

const loadReader = () => reader ??= new Promise((loaded, failed) => {
  document.head.append(element('script', { src: '/assets/zxing-reader.js', load: loaded, error: failed }));
}).then(() => ZXingWASM.prepareZXingModule({ overrides: { locateFile: name => `/assets/${name}` }, fireImmediately: true }))
  .catch(failure => {
    reader = undefined;
    throw failure;
  });

async function codesIn(image) {
  await loadReader();
  return (await ZXingWASM.readBarcodes(image, { tryHarder: true })).filter(result => result.isValid).map(result => result.text);
}

function frameOf(video) {
  const canvas = element('canvas', { width: video.videoWidth, height: video.videoHeight });
  const drawing = canvas.getContext('2d');
  drawing.drawImage(video, 0, 0);
  return drawing.getImageData(0, 0, canvas.width, canvas.height);
}

/** A list takes every new code. A field for one seal takes the first. */
function put(field, codes) {
  const plain = codes.map(code => code.replace(/\s/g, ''));
  if ('oneSeal' in field.dataset) field.value = codes[0];
  else field.value = sealsIn([field.value, ...plain].join(' ')).map(code => `${code}\n`).join('');
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

async function watch(video, dialog, take) {
  const stream = await navigator.mediaDevices.getUserMedia({ video: { facingMode: 'environment', width: { ideal: 1280 } } });
  try {
    video.srcObject = stream;
    video.hidden = false;
    await video.play();
    while (dialog.open) {
      take(await codesIn(frameOf(video)));
      await new Promise(next => setTimeout(next, pauseMilliseconds));
    }
  } finally {
    stream.getTracks().forEach(track => track.stop());
  }
}

function scanInto(field) {
  const status = element('p', { role: 'status' }, t('Hold the barcode in front of the camera.'));
  const video = element('video', { playsinline: '', hidden: '' });
  const seen = new Set();
  function take(codes) {
    const fresh = codes.filter(code => !seen.has(keyOf(code)));
    if (fresh.length === 0) return;
    fresh.forEach(code => seen.add(keyOf(code)));
    put(field, fresh);
    navigator.vibrate?.(field.validity.customError ? [200, 100, 200] : 60);
    status.textContent = t('Read: {0}', fresh.join(' '));
    // A wrong bag must be seen at once, and not behind the camera's picture.
    if ('oneSeal' in field.dataset || field.validity.customError) dialog.close();
  }
  async function readPicture({ target }) {
    const codes = await codesIn(target.files[0]).catch(() => []);
    target.value = '';
    take(codes);
    if (codes.length > 0) dialog.close();
    else status.textContent = t('No barcode could be read in that picture. Try again, or type the seal.');
  }
  const dialog = element('dialog', { class: 'scanner', 'aria-label': t('Scan'), close: () => dialog.remove() }, video, status,
    element('label', { class: 'field' }, element('span', {}, t('Or take a picture of it')),
      element('input', { class: 'form-control', type: 'file', accept: 'image/*', capture: 'environment', change: readPicture })),
    element('button', { class: 'btn btn-light', type: 'button', click: () => dialog.close() }, t('Dismiss')));
  document.body.append(dialog);
  dialog.showModal();
  watch(video, dialog, take).catch(() => {
    video.hidden = true;
    status.textContent = t('The camera cannot be used here. Take a picture, or type the seal.');
  });
}

document.addEventListener('click', ({ target }) => {
  const button = target.closest('[data-scan]');
  if (button) scanInto(button.parentElement.querySelector('textarea, [data-one-seal]'));
});

// A hand scanner ends each code with Enter, which must not send the form.
document.addEventListener('keydown', event => {
  if (event.key !== 'Enter' || !event.target.matches?.('[data-one-seal]')) return;
  event.preventDefault();
  event.target.closest('.scannable').querySelector('[name=amount]').select();
});
