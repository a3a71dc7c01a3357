import { sum, type Circle, type Polytope, type Problem, type Shape } from '../../core/problem.js';
import { indexPlaces, placeOf } from '../../core/space.js';
import { facesOf } from '../../solid/polytope.js';
import { minus, times } from '../../solid/vector.js';
import { stacked } from '../measure/measure.js';
import type { Meter } from './ball-share.js';
import { mayMeetBall, type Cut } from './caps.js';

// A point lies in k balls if it lies in the one whose power there is the kth least. So each ball answers for the convex
// cells in which it is that one. Coordinates count from its center, in its radii.

/** Within the ball, rounding has moved it by less than `drift`. */
export type Wall = Cut & { drift: number };

/** What the walls leave of a ball, between two spheres about the origin. It is covered, and meets no other cell. */
export interface Cell {
  ball: Circle;
  walls: Wall[];
  inner: number;
  outer: number;
}

type Rival = Wall & { copies: number };
type Zone = { shape: Shape; k: number };

const DRIFT = 2 ** -47;
/** A ball's cells are given up after so many forks, which only very deep overlaps reach. */
const MOST_FORKS = 20_000;

/** They make up all that is covered, if the result `isWhole`. */
export function cellsOf(problem: Problem, circles: Circle[], meter: Meter): { cells: Cell[]; isWhole: boolean } {
  const { space } = problem.domain;
  const domain = problem.domain.shape as Shape;
  const zones = problem.parameters.zones.filter((zone) => 'shape' in zone).sort((a, b) => b.k - a.k);
  const balls = stacked(circles);
  const places = balls.map(({ center }) => placeOf(space, center));
  const near = indexPlaces(
    places,
    balls.map(({ radius }) => radius),
  );
  const found = { cells: [] as Cell[], isWhole: true };
  balls.forEach((ball, index) => {
    // A ball that is missed here by a rounding shares a lens of no more than that rounding squared.
    const rivals = near(places[index], 1.001 * ball.radius)
      .filter((other) => other !== index)
      .sort((a, b) => a - b)
      .map((other) => ({ ...radicalWall(ball, balls[other]), copies: balls[other].copies }));
    const before = sum(rivals, ({ offset, copies }) => (offset <= -1 ? copies : 0));
    const cutting = rivals.filter(({ offset }) => Math.abs(offset) < 1).sort((a, b) => a.offset - b.offset);
    const forks = { left: MOST_FORKS };
    const walls = domain.type === 'polytope' ? wallsOf(domain, ball) : [];
    const whole = { ball, walls, inner: 0, outer: 'radius' in domain ? domain.radius : Infinity };
    for (const { cell, k } of byZones(whole, zones, problem.parameters.k, forks))
      for (const walls of byRank(cell.walls, cutting, k - before - ball.copies, k - before - 1, forks))
        found.cells.push({ ...cell, walls });
    found.isWhole &&= forks.left > 0;
    meter.cuts += 2 + rivals.length + MOST_FORKS - forks.left;
  });
  return found;
}

/** Keeps the side on which the ball's power is below the other's. */
export function radicalWall({ center, radius }: Circle, other: Circle): Wall {
  const way = minus(other.center, center);
  const apart = Math.hypot(...way);
  if (apart === 0) return { normal: way, offset: radius < other.radius ? -Infinity : Infinity, drift: 0 };
  const shift = ((radius - other.radius) / apart) * (radius + other.radius);
  const drift = DRIFT * (1 + (apart + Math.abs(shift)) / radius);
  // A subnormal distance has few digits, so one division leaves no unit vector.
  const rough = way.map((value) => value / apart);
  return { normal: times(rough, 1 / Math.hypot(...rough)), offset: (apart + shift) / (2 * radius), drift };
}

export function flipped({ normal, offset, drift }: Wall): Wall {
  return { normal: times(normal, -1), offset: -offset, drift };
}

function wallsOf(shape: Polytope, { center, radius }: Circle): Wall[] {
  return facesOf(shape).flatMap(({ normal, heightAt }, face) => {
    const drift = DRIFT * (1 + Math.hypot(...minus(center, shape.vertices[shape.faces[face][0]])) / radius);
    const offset = -heightAt(center) / radius;
    return offset < 1 + drift ? { normal, offset, drift } : [];
  });
}

/** The parts of a cell that have one need each. The zones come with the highest k first. */
function* byZones(cell: Cell, zones: Zone[], k: number, forks: { left: number }): Generator<{ cell: Cell; k: number }> {
  for (const [at, zone] of zones.entries()) {
    if (zone.k <= k) break;
    if ('radius' in zone.shape) {
      const { radius } = zone.shape;
      if (radius > cell.inner) yield { cell: { ...cell, outer: Math.min(cell.outer, radius) }, k: zone.k };
      if (radius >= cell.outer) return;
      cell = { ...cell, inner: Math.max(cell.inner, radius) };
      continue;
    }
    const faces = wallsOf(zone.shape as Polytope, cell.ball);
    if (faces.some(({ offset, drift }) => offset < -1 - drift)) continue;
    yield { cell: { ...cell, walls: [...cell.walls, ...faces] }, k: zone.k };
    for (const [count, face] of faces.entries()) {
      const walls = [...cell.walls, ...faces.slice(0, count), flipped(face)];
      if (forks.left-- > 0 && mayMeetBall(walls)) yield* byZones({ ...cell, walls }, zones.slice(at + 1), k, forks);
    }
    return;
  }
  yield { cell, k };
}

/** The cells in which the rivals of lower power number from `fewest` to `most`. */
function* byRank(
  walls: Wall[],
  rivals: Rival[],
  fewest: number,
  most: number,
  forks: { left: number },
): Generator<Wall[]> {
  if (most < 0) return;
  walls = [...walls];
  let left = sum(rivals, ({ copies }) => copies);
  for (const [at, rival] of rivals.entries()) {
    if (left < fewest) return;
    if (left <= most && fewest <= 0) break;
    const beyond = rival.copies <= most && forks.left-- > 0 && [...walls, flipped(rival)];
    if (beyond && mayMeetBall(beyond))
      yield* byRank(beyond, rivals.slice(at + 1), fewest - rival.copies, most - rival.copies, forks);
    walls.push(rival);
    left -= rival.copies;
  }
  if (fewest <= 0) yield walls;
}
