import { seededRandom } from '../../src/geometry/random.js';

// What people do today. It shares no geometry with the solver.

type Ring = number[][];

const SEMI_MAJOR_AXIS = 6378137;
const ECCENTRICITY = 0.0818191908426215;
const RADIANS = Math.PI / 180;
const LONGEST_EDGE_DEGREES = 0.05;

/** The area of the ellipsoid from the equator to a latitude, over π times the squared semi-major axis. */
function zoneArea(latitude: number): number {
  const sine = Math.sin(latitude * RADIANS);
  const squared = ECCENTRICITY ** 2;
  return (1 - squared) * (sine / (1 - squared * sine * sine) + Math.atanh(ECCENTRICITY * sine) / ECCENTRICITY);
}

function densified(ring: Ring): Ring {
  return ring.flatMap(([lon, lat], i) => {
    const [nextLon, nextLat] = ring[(i + 1) % ring.length];
    const pieces = Math.ceil(Math.hypot(nextLon - lon, nextLat - lat) / LONGEST_EDGE_DEGREES);
    return Array.from({ length: pieces }, (_, j) => [
      lon + ((nextLon - lon) * j) / pieces,
      lat + ((nextLat - lat) * j) / pieces,
    ]);
  });
}

/**
 * Rings in degrees, in metres of Lambert's azimuthal equal-area projection. A lattice is counted there at its full
 * spacing, with nothing taken off for the projection, which favours it.
 */
export function flatten(rings: Ring[]): Ring[] {
  const authalic = (latitude: number): number => Math.asin(zoneArea(latitude) / zoneArea(90));
  const radius = SEMI_MAJOR_AXIS * Math.sqrt(zoneArea(90) / 2);
  const longest = rings.reduce((a, b) => (b.length > a.length ? b : a));
  const [lon0, lat0] = [0, 1].map((axis) => longest.reduce((sum, point) => sum + point[axis], 0) / longest.length);
  const middle = authalic(lat0);
  return rings.map((ring) =>
    densified(ring).map(([lon, lat]) => {
      const [across, up] = [(lon - lon0) * RADIANS, authalic(lat)];
      const cosine = Math.sin(middle) * Math.sin(up) + Math.cos(middle) * Math.cos(up) * Math.cos(across);
      const scale = radius * Math.sqrt(2 / (1 + cosine));
      return [
        scale * Math.cos(up) * Math.sin(across),
        scale * (Math.cos(middle) * Math.sin(up) - Math.sin(middle) * Math.cos(up) * Math.cos(across)),
      ];
    }),
  );
}

/** The fewest hexagons, inscribed in circles of this radius, that meet the rings' inside in any of some random poses. */
export function bestHexagonalCount(rings: Ring[], radius: number, poses = 200): number {
  const random = seededRandom(1);
  let best = Infinity;
  for (let pose = 0; pose < poses; pose++) {
    const angle = (random() * Math.PI) / 3;
    const [cos, sin, shiftX, shiftY] = [Math.cos(angle), Math.sin(angle), random(), random()];
    // In these coordinates the centers are the points with whole column and row.
    const skewed = rings.map((ring) =>
      ring.map(([x, y]) => {
        const row = (y * cos - x * sin) / (1.5 * radius);
        return [(x * cos + y * sin) / (Math.sqrt(3) * radius) - row / 2 + shiftX, row + shiftY];
      }),
    );
    best = Math.min(best, countCells(skewed));
  }
  return best;
}

/** A cell meets the inside if its center is inside or an edge passes through it. */
function countCells(rings: Ring[]): number {
  const crossings = new Map<number, number[]>();
  const touched = new Map<number, number[]>();

  function follow(from: number[], to: number[]): void {
    const [a, b] = [cellOf(from), cellOf(to)];
    touched.set(a[0] * 2 ** 20 + a[1], a);
    if ((a[0] === b[0] && a[1] === b[1]) || Math.hypot(to[0] - from[0], to[1] - from[1]) < 1e-3) return;
    const middle = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    follow(from, middle);
    follow(middle, to);
  }

  for (const ring of rings) {
    ring.forEach((from, i) => {
      const to = ring[(i + 1) % ring.length];
      follow(from, to);
      for (let row = Math.ceil(Math.min(from[1], to[1])); row < Math.max(from[1], to[1]); row++) {
        if (!crossings.has(row)) crossings.set(row, []);
        crossings.get(row)!.push(from[0] + ((to[0] - from[0]) * (row - from[1])) / (to[1] - from[1]));
      }
    });
  }
  let count = 0;
  for (const columns of crossings.values()) {
    columns.sort((a, b) => a - b);
    for (let i = 0; i < columns.length; i += 2) count += Math.ceil(columns[i + 1]) - Math.ceil(columns[i]);
  }
  for (const [column, row] of touched.values()) {
    const before = (crossings.get(row) ?? []).filter((crossing) => crossing <= column).length;
    if (before % 2 === 0) count++;
  }
  return count;
}

function cellOf([column, row]: number[]): number[] {
  let nearest: number[] = [];
  let least = Infinity;
  for (let corner = 0; corner < 4; corner++) {
    const [i, j] = [Math.floor(column) + (corner & 1), Math.floor(row) + (corner >> 1)];
    const distance = (column - i) ** 2 + (column - i) * (row - j) + (row - j) ** 2;
    if (distance < least) [nearest, least] = [[i, j], distance];
  }
  return nearest;
}
