// A brute-force oracle that shares no code with the verifier: the least radius at which equal circles k-cover.

type Point = number[];

export const distance = (a: Point, b: Point) => Math.hypot(...a.map((value, axis) => value - b[axis]));

export function kthDistance(point: Point, centers: Point[], k: number, metric = distance) {
  return centers.map((center) => metric(point, center)).sort((a, b) => a - b)[k - 1];
}

const edgesOf = (rings: Point[][]) =>
  rings.flatMap((ring) => ring.map((from, i) => [from, ring[(i + 1) % ring.length]]));

export function insideRings([x, y]: Point, rings: Point[][]) {
  const crossed = edgesOf(rings).filter(
    ([[x0, y0], [x1, y1]]) => y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0),
  );
  return crossed.length % 2 === 1;
}

/** Each pair's line of equal distance, as a·x + b·y = c. */
function bisectors(centers: Point[]) {
  return centers.flatMap(([x0, y0], i) =>
    centers.slice(0, i).map(([x1, y1]) => [x1 - x0, y1 - y0, (x1 * x1 + y1 * y1 - x0 * x0 - y0 * y0) / 2]),
  );
}

function crossings(lines: number[][]) {
  return lines.flatMap(([a, b, c], i) =>
    lines.slice(0, i).map(([d, e, f]) => [(c * e - b * f) / (a * e - b * d), (a * f - c * d) / (a * e - b * d)]),
  );
}

const farthest = (points: Point[], centers: Point[], k: number) =>
  Math.max(...points.filter((point) => point.every(Number.isFinite)).map((point) => kthDistance(point, centers, k)));

export function polygonCoveringRadius(rings: Point[][], centers: Point[], k: number) {
  const lines = bisectors(centers);
  const onEdges = edgesOf(rings).flatMap(([[x0, y0], [x1, y1]]) =>
    lines
      .map(([a, b, c]) => (c - a * x0 - b * y0) / (a * (x1 - x0) + b * (y1 - y0)))
      .filter((share) => share >= 0 && share <= 1)
      .map((share) => [x0 + share * (x1 - x0), y0 + share * (y1 - y0)]),
  );
  return farthest(
    [...rings.flat(), ...onEdges, ...crossings(lines).filter((point) => insideRings(point, rings))],
    centers,
    k,
  );
}

/** For the disc of radius 1. */
export function discCoveringRadius(centers: Point[], k: number) {
  const lines = bisectors(centers);
  const angles = [
    ...centers.map(([x, y]) => Math.atan2(-y, -x)),
    ...lines.flatMap(([a, b, c]) => [-1, 1].map((side) => Math.atan2(b, a) + side * Math.acos(c / Math.hypot(a, b)))),
  ];
  const onRim = angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
  return farthest([...onRim, ...crossings(lines).filter((point) => Math.hypot(...point) <= 1)], centers, k);
}
