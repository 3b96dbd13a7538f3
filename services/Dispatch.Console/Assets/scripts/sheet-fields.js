// What the fields of a sheet are called on a page.
import { code, t } from './words.js';

const labels = {
  id: t('Code'), name: t('Name'), lat: t('Latitude'), lon: t('Longitude'), position: t('Latitude and longitude'),
  open: t('Opens'), close: t('Shuts'), hours: t('Opening hours'), days: t('Days open'), holidays: t('Holidays'),
  breakStart: t('Start of the break'), breakEnd: t('End of the break'), break: t('Break'), serviceMinutes: t('Time at the site (min)'),
  kind: t('Kind'), address: t('Address'), phone: t('Phone'), instructions: t('Instructions for the crew'),
  needs: t('Features that a van needs'), shelter: t('A crew may take its break here'), pavementLimit: t('Pavement limit'),
  walkMinutes: t('Each further walk (min)'), capacity: t('Capacity'), cassetteAmount: t('Cash in one cassette'),
  cashLimit: t('Cash limit'), maxMinutes: t('Longest shift (min)'), from: t('From'), until: t('Until'), maxTrips: t('Most trips a day'),
  breakMinutes: t('Break (min)'), breakAfterMinutes: t('Work before a break (min)'), has: t('Features'),
  fixedCost: t('Cost of going out'), costPerKm: t('Cost per km'), costPerHour: t('Cost per hour'),
  site: t('Site'), date: t('Day'), deliver: t('Deliver'), collect: t('Collect'), amount: t('Amount'), type: t('Deliver or collect'),
  currency: t('Currency'), denomination: t('Denomination'), count: t('How many'), coin: t('Coin'), lines: t('Notes and coin'),
  reference: t('Reference'), note: t('Note'), appointment: t('Appointment'), readyAt: t('Ready at'),
  priority: t('Priority'), weekdays: t('Days'),
  weight: t('Weight'), raisesRisk: t('Raises the risk'), points: t('Points'), measure: t('Measured by'), radiusMetres: t('Radius (m)'),
};

export const fieldLabel = name =>
  Object.hasOwn(labels, name) ? labels[name] : code(name.replace(/[A-Z]/g, capital => `-${capital.toLowerCase()}`));
