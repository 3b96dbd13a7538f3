// What the phone keeps: the day's route until the vault closes, and each report until the server has it.
const routeKey = 'dispatch-route';
const read = key => JSON.parse(localStorage.getItem(key));
const write = (key, value) => localStorage.setItem(key, JSON.stringify(value));

export const forgetRoute = () => localStorage.removeItem(routeKey);

/** @param owner Names the vault and the van, because a phone may pass from one crew to another. */
export function memoryOf(owner) {
  const reportsKey = `dispatch-reports ${owner}`;
  const isOver = day => Date.now() + day.skew >= Date.parse(day.closes);
  // A van that is still out when the vault closes must yet report its return. That needs no stops, and nothing on disk.
  let afterHours = null;
  return {
    get day() {
      const day = read(routeKey);
      if (day?.owner === owner && !isOver(day)) return day;
      forgetRoute();
      return afterHours;
    },
    set day(day) {
      const out = day.sheets.filter(sheet => sheet.departed).map(sheet => ({ ...sheet, acknowledged: true, stops: [] }));
      afterHours = isOver(day) ? { ...day, sheets: out, said: {}, over: true } : null;
      afterHours ? forgetRoute() : write(routeKey, { ...day, owner });
    },
    get reports() { return read(reportsKey) ?? []; },
    set reports(reports) { reports.length > 0 ? write(reportsKey, reports) : localStorage.removeItem(reportsKey); },
  };
}
