// The browser's half of ReasonWords.cs, over the same file of translations.
import { element } from './dom.js';
import { code, date, language, number, time } from './words.js';

const templates = language === 'fa' ? await (await fetch('/assets/fa-reasons.json')).json() : {};

function fill(name, value = '') {
  if (name === 'status' || name === 'rule') return code(value);
  if (/time$/i.test(name)) return time(value);
  if (/date$/i.test(name)) return date(value);
  if (/(trip|version|position|count|minutes|metres|path)$/i.test(name)) return number(Number(value));
  return `\u2068${value}\u2069`;
}

function tell({ code: key, args }) {
  const sentence = templates[key].replace(/\{(\w+)\}/g, (_, name) => fill(name, args[name]));
  return args.subject ? `${fill('subject', args.subject)}: ${sentence}` : sentence;
}

/** A list of the API's reasons, in the reader's language. One with no translation stays in English. */
export function reasonList(reasons) {
  return element('ul', {}, reasons.map(reason => Object.hasOwn(templates, reason.code)
    ? element('li', {}, tell(reason))
    : element('li', { lang: 'en', dir: 'ltr' }, reason.text)));
}
