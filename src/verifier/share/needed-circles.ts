import type { Circle, Problem, Shape } from '../core/problem.js';
import { LONGEST_DEGREE, RADIANS, onEllipsoid, sureChord } from '../core/space.js';
import { boundsOf } from '../partial/measure/measure.js';

interface Candidate {
  position: number[];
  radius: number;
  /** The circle holds every point this near in a straight line. */
  sure: number;
  needed: boolean;
}

/** So few more rims than a cell needs cost the sweep less than halving the cell would. */
const FEW_RIMS = 24;
/** A cell this much smaller than all its circles tells no more of them apart. */
const FINEST_CELL = 1 / 256;
const MARGIN = 1e-6;

/**
 * Circles that give the same depths as all of them, up to `deepest`. Thousands that overlap have millions of crossings,
 * nearly all of them deep in covered ground, so a cell that enough circles hold whole keeps only those.
 */
export function neededCircles({ domain }: Problem, circles: Circle[], deepest: number): Circle[] {
  const onGlobe = domain.space === 'globe';
  const [west, south, east, north] = boundsOf(domain.shape as Shape);
  const positionOf = ([x, y]: number[]): number[] => {
    if (!onGlobe) return [x - west, y - south, 0];
    const place = onEllipsoid(x, y);
    return [place.x, place.y, place.z];
  };
  const candidates = circles.map(({ center, radius }): Candidate => {
    const chord = onGlobe ? sureChord(radius) : radius;
    return { position: positionOf(center), radius, sure: chord * (1 - MARGIN), needed: false };
  });

  const visit = (x: number, y: number, halfX: number, halfY: number, near: Candidate[], need: number): void => {
    const aspect = onGlobe ? Math.cos(Math.max(0, Math.abs(y) - halfY) * RADIANS) : 1;
    const rounding = 64 * Number.EPSILON * (Math.abs(x) + Math.abs(y));
    const spread = (Math.hypot(halfX * aspect, halfY) + rounding) * (onGlobe ? LONGEST_DEGREE : 1);
    const [a, b, c] = positionOf([x, y]);
    const [holders, rims]: Candidate[][] = [[], []];
    for (const candidate of near) {
      const { position, radius, sure } = candidate;
      const apart = Math.sqrt((position[0] - a) ** 2 + (position[1] - b) ** 2 + (position[2] - c) ** 2);
      if (apart + spread < sure) holders.push(candidate);
      else if (apart - spread < radius * (1 + MARGIN)) rims.push(candidate);
    }
    if (holders.length > need) holders.sort((one, other) => Number(other.needed) - Number(one.needed));
    for (const holder of holders.slice(0, need)) holder.needed = true;
    const left = need - holders.length;
    if (left <= 0 || rims.every(({ needed }) => needed)) return;
    const isFine = halfX + halfY < rounding || rims.every(({ radius }) => spread < FINEST_CELL * radius);
    if (rims.length <= FEW_RIMS + 2 * left || isFine) return rims.forEach((rim) => (rim.needed = true));
    for (const hand of [-0.5, 0.5]) {
      if (halfX * aspect > halfY) visit(x + hand * halfX, y, halfX / 2, halfY, rims, left);
      else visit(x, y + hand * halfY, halfX, halfY / 2, rims, left);
    }
  };
  visit((west + east) / 2, (south + north) / 2, (east - west) / 2, (north - south) / 2, candidates, deepest);
  return circles.filter((_, i) => candidates[i].needed);
}
