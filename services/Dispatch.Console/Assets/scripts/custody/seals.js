// The browser's half of SealCodes.cs.
import { latinDigits } from './words.js';

export const keyOf = code => latinDigits(code).replace(/[\s,،]/g, '').toUpperCase().replace(/^(\]C[01])?((\(00\)|00)(?=\d{18}$))?/, '');

/** A list as it was typed or scanned, each seal once. */
export const sealsIn = text => [...new Map(latinDigits(text).split(/[\s,،]+/).filter(keyOf).map(code => [keyOf(code), code])).values()];

/** The bag that a seal or a label names, if it is among these. */
export const bagOf = (bags, code) => bags.find(bag => keyOf(bag.seal) === keyOf(code) || bag.sscc === keyOf(code));

/** A list of seals against the bags that are due. */
export function compare(due, codes) {
  const found = codes.map(code => bagOf(due, code));
  return { missing: due.filter(bag => !found.includes(bag)).map(bag => bag.seal), strange: codes.filter((_, at) => !found[at]) };
}
