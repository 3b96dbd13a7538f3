// The browser's half of Words.cs, over the same file of translations.
export const language = document.documentElement.lang;
const persian = language === 'fa';
const locale = persian ? 'fa-IR-u-ca-persian' : 'en-GB';
const translations = await (await fetch(`/assets/${language}.json`)).json();
const known = key => Object.hasOwn(translations, key) ? translations[key] : undefined;
const figures = new Intl.NumberFormat(locale, { maximumFractionDigits: 2 });

export const number = value => value == null ? '–' : figures.format(value);

/** An amount with the vault's currency. */
export function money(value) {
  const { currency } = document.body.dataset;
  if (value == null || !currency) return number(value);
  return persian ? `\u2066${currency} ${number(value)}\u2069` : `${currency} ${number(value)}`;
}

export const percent = share => share.toLocaleString(locale, { style: 'percent' });
export const code = name => known(name) ?? name[0].toUpperCase() + name.slice(1).replaceAll('-', ' ');
export const time = text => persian ? text.slice(0, 5).replace(/\d/g, digit => '۰۱۲۳۴۵۶۷۸۹'[digit]) : text.slice(0, 5);
export const seconds = text => 3600 * text.slice(0, 2) + 60 * text.slice(3, 5) + Number(text.slice(6, 8));
export const clockText = total => [total / 3600, total / 60 % 60, total % 60].map(part => `${Math.floor(part)}`.padStart(2, '0')).join(':');

// The same nouns as in Plural.cs.
const countedNoun = /\{(\d)\} (day|event|minute|row|site|stop|trip|van)s\b/g;

export function t(english, ...values) {
  const filling = value => typeof value === 'number' ? number(value) : persian ? `\u2068${value}\u2069` : value;
  const sentence = known(english) ?? english.replace(countedNoun, (plural, at) => values[at] === 1 ? plural.slice(0, -1) : plural);
  return sentence.replace(/\{(\d)\}/g, (_, at) => filling(values[at]));
}

export function date(iso, long = true) {
  const format = { timeZone: 'UTC', weekday: 'long', day: 'numeric', month: long ? 'long' : 'short', year: 'numeric' };
  const parts = new Intl.DateTimeFormat(locale, format).formatToParts(new Date(iso));
  const part = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  return long ? `${part.weekday} ${part.day} ${part.month} ${part.year}` : `${part.day} ${part.month}`;
}

const wallClocks = {};

/** The date and the time that a clock in that zone shows at that moment. */
export function wallClock(moment, timeZone) {
  // Sweden writes both as ISO 8601 does.
  wallClocks[timeZone] ??= new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  return wallClocks[timeZone].format(new Date(moment)).split(' ');
}

export const latinDigits = text => text.replace(/[۰-۹٠-٩]/g, digit => digit.charCodeAt(0) % 16);

// Degrees have no thousands, so either mark is a decimal one.
function readDegrees(text) {
  const plain = latinDigits(text).trim().replace(/[٫,]/, '.').replace('−', '-');
  return /^-?\d{1,3}(\.\d+)?(e-\d+)?$/i.test(plain) ? Number(plain) : undefined;
}

/** Undefined for anything that could be read in two ways, such as 1,5 or an amount of 1.000. */
export function readNumber(text, kind) {
  if (kind === 'degrees') return readDegrees(text);
  const plain = latinDigits(text).trim().replace(/[٬،\s]/g, ',').replace('٫', '.');
  const form = kind === 'amount' ? /^(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d{1,2})?$/ : /^(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?(e[+-]?\d+)?$/i;
  return form.test(plain) ? Number(plain.replaceAll(',', '')) : undefined;
}
