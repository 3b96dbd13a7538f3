// Reads a JSON list of texts, and prints for each the minutes at which it opens and closes, from the start of an ordinary week.
import { readFileSync } from 'node:fs';
import OpeningHours from 'opening_hours';

const monday = new Date(2027, 1, 1);
const nextMonday = new Date(2027, 1, 8);
const place = { lat: '52.5', lon: '13.4', address: { country_code: 'de', state: 'Berlin' } };
const minutes = moment => (moment - monday) / 60_000;
const week = text => new OpeningHours(text, place).getOpenIntervals(monday, nextMonday).flatMap(ends => ends.slice(0, 2).map(minutes));

console.log(JSON.stringify(JSON.parse(readFileSync(0, 'utf8')).map(week)));
