import type { Point } from '../../geometry/shape.js';
import { place, quote } from '../../problem/wording.js';
import { positionCounter } from '../gis/layer.js';
import { metresIn } from '../length.js';
import { ARCS_AS_SEGMENTS, hasArcs } from '../read/arcs.js';
import { type Feature, type FeatureFile, firstPosition, type Warn } from '../read/features.js';
import { FormatError } from '../read/format-error.js';
import { WGS_84 } from '../read/systems.js';
import { type System, systemNamed } from './catalog.js';
import { conversionOf, datumDoubt, isIn, type Move } from './conversion.js';
import { closedAtPole, distanceIn, followPath, junctionsAmong, toleranceFor } from './follow.js';

export { shortNameOf, systemNamed } from './catalog.js';

/** Degrees by which places may lie beyond the area that their system is meant for. */
const MARGIN = 3;

/** The features of a file in the system `source`, brought into `target`. */
export function reproject(file: FeatureFile, source: string, target: string, warn: Warn): Feature[] {
  const [from, to] = [systemNamed(source), systemNamed(target)];
  const [low, high] = extentOf(file.features);
  if (low[0] > high[0]) return file.features;
  if (file.unit && !(Math.abs(metresIn(file.unit)! / (from.metres ?? NaN) - 1) < 1e-5))
    throw new FormatError(`has coordinates in ${file.unit}, which is not the unit of ${quote(from.name)}.`);
  const [there, back] = [conversionOf(from), conversionOf(to)];
  const first = firstPosition(file.features.find(firstPosition)!)!;
  const center = [0, 1].map((axis) => (low[axis] + high[axis]) / 2);
  const middle = there.unshifted.toDegrees(from.metres === null && high[0] - low[0] > 180 ? first : center);
  const outside = (position: Point, where: string): FormatError =>
    new FormatError(
      `has the position ${place(position)} in ${where}, which cannot be converted from ${quote(from.name)} to ` +
        `${quote(to.name)}. Check the file's system.`,
    );
  // Far from its origin, a projection's formulas give numbers that mean nothing.
  const returned = there.unshifted.fromDegrees(there.unshifted.toDegrees(first));
  if (!(distanceIn(from, first, returned) < 1)) throw outside(first, 'its first feature');
  if (from.area && !isIn(from.area, middle, MARGIN))
    doubtPlace(file, from, middle, there.unshifted.toDegrees(center.toReversed()), warn);
  for (const system of [from, to]) {
    const doubt = datumDoubt(system, middle);
    if (doubt) warn(doubt);
  }

  const tolerance = toleranceFor(distanceIn(from, low, high));
  // One shift for all outlines, which would otherwise tear where the shifts of two regions meet.
  const [pathsThere, pathsBack] = [there.near(middle), back.near(middle)];
  const isUnmoved = from.metres === null && to.metres === null;
  const count = positionCounter();
  const joined = junctionsAmong(isUnmoved ? [] : file.features.flatMap(({ polygons }) => polygons.flat()));
  return file.features.map((feature) => {
    const checked =
      (toDegrees: Move, fromDegrees: Move): Move =>
      (position) => {
        const degrees = toDegrees(position);
        const image = target === WGS_84 ? degrees : fromDegrees(degrees);
        if (Math.abs(degrees[1]) <= 90 && Number.isFinite(image[0] + image[1])) return image;
        throw outside(position, feature.where);
      };
    const move = checked(pathsThere.toDegrees, pathsBack.fromDegrees);
    const follow = (path: Point[]): Point[] => {
      if (hasArcs(path)) warn(ARCS_AS_SEGMENTS);
      if (isUnmoved) return path.map(move);
      return followPath(path, (position) => (count(0.5), move(position)), from, to, tolerance);
    };
    const followRing = (ring: Point[]): Point[] => {
      if (isUnmoved || ring.length === 0) return follow(ring);
      const followed = follow(joined(closed(ring, warn)));
      return to.metres === null ? closedAtPole(followed) : followed;
    };
    return {
      ...feature,
      polygons: feature.polygons.map((rings) => rings.map(followRing)),
      lines: feature.lines.map(follow),
      points: feature.points.map(checked(there.toDegrees, back.fromDegrees)),
    };
  });
}

function closed(ring: Point[], warn: Warn): Point[] {
  if ([0, 1].every((axis) => ring[0][axis] === ring.at(-1)![axis])) return ring;
  warn('closed its unclosed rings.');
  return [...ring, ring[0]];
}

/** Surveyors in many countries call the northing x. */
function doubtPlace({ tabular }: FeatureFile, { name, area }: System, middle: Point, swapped: Point, warn: Warn): void {
  const doubt = `lies around ${place(middle.map(Math.round))}, far from where ${quote(name)} is used`;
  if (!isIn(area!, swapped)) return warn(`${doubt}. Check its system.`);
  const cure = tabular ? 'Head the columns northing and easting' : 'Swap them in a GIS';
  throw new FormatError(`${doubt}, but would lie there with its two axes swapped. ${cure}, or check its system.`);
}

function extentOf(features: Feature[]): [Point, Point] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { polygons, lines, points } of features) {
    for (const path of [...polygons.flat(), ...lines, points]) {
      for (const { 0: x, 1: y } of path) {
        west = Math.min(west, x);
        south = Math.min(south, y);
        east = Math.max(east, x);
        north = Math.max(north, y);
      }
    }
  }
  return [
    [west, south],
    [east, north],
  ];
}
