// What the phone keeps: the day's route until the vault closes, and each report until the server has it.
const routeKey = 'dispatch-route';
const read = key => JSON.parse(localStorage.getItem(key));
const write = (key, value) => localStorage.setItem(key, JSON.stringify(value));

export const forgetRoute = () => localStorage.removeItem(routeKey);

/** @param owner Names the vault and the van, because a phone may pass from one crew to another. */
export function memoryOf(owner) {
  const reportsKey = `dispatch-reports ${owner}`;
  return {
    get day() {
      const day = read(routeKey);
      if (day?.owner === owner && Date.now() + day.skew < Date.parse(day.closes)) return day;
      forgetRoute();
      return null;
    },
    set day(day) { write(routeKey, { ...day, owner }); },
    get reports() { return read(reportsKey) ?? []; },
    set reports(reports) { reports.length > 0 ? write(reportsKey, reports) : localStorage.removeItem(reportsKey); },
  };
}
