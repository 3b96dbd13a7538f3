// Fills in a part of the page that takes the server seconds. Its frame names it in data-part.
import { element, parse } from './dom.js';
import { t } from './words.js';

export async function loadPart(frame) {
  if (frame.ariaBusy) return;
  frame.ariaBusy = 'true';
  frame.classList.add('working');
  const response = await fetch(frame.dataset.part).catch(() => null);
  if (response?.ok && !response.redirected) return frame.replaceWith(...parse(await response.text()).body.children);
  frame.ariaBusy = null;
  frame.classList.remove('working');
  frame.replaceChildren(element('p', {}, t('This could not be worked out. Reload the page to try again.')));
}
