/** The points of an encoded polyline with six decimals, each as [latitude, longitude]. */
export function decodeLine(text) {
  let at = 0;
  function readStep() {
    let bits = 0;
    for (let shift = 0, more = true; more; shift += 5) {
      const letter = text.charCodeAt(at++) - 63;
      bits |= (letter & 31) << shift;
      more = letter >= 32;
    }
    return bits & 1 ? ~(bits >> 1) : bits >> 1;
  }

  const points = [];
  let north = 0;
  let east = 0;
  while (at < text.length) {
    north += readStep();
    east += readStep();
    points.push([north / 1e6, east / 1e6]);
  }
  return points;
}
