import type { Circle, Problem, Shape } from '../../core/problem.js';
import { globeSurface } from './globe.js';
import { ROUNDING, planeSurface } from './plane.js';
import { CIRCLES, chainsOf, lengthOf, xAt, type Side, type Surface, type Wall } from './sides.js';
import { sweep, type Trapezoid } from './sweep.js';

/** A trapezoid of the domain. Its coordinates count from `origin`. */
export interface Piece {
  trapezoid: Trapezoid;
  westWall: Wall;
  eastWall: Wall;
  origin: number[];
  surface: Surface;
  area: number;
  /** How many circles it needs. */
  need: number;
}

export interface Measure {
  /** The area that is covered as often as it needs, and the rest. */
  covered: number;
  uncovered: number;
  /** Neither is off by more, so `covered - error` is surely covered. */
  error: number;
}

/** Measures what these circles alone cover, with their radii as given, in the plane or on the globe. The pieces that it visits tile the domain. */
export function measureCover(
  { domain: { space, shape }, parameters }: Problem,
  circles: Circle[],
  visit?: (piece: Piece) => void,
): Measure {
  const [{ k }, domain] = [parameters, shape as Shape];
  const zones = parameters.zones.filter((zone) => 'shape' in zone);
  const [left, bottom, right, top] = boundsOf(domain);
  const origin = [left, bottom];
  const size = Math.max(right - left, top - bottom);
  const surface: Surface = space === 'globe' ? globeSurface(origin) : planeSurface(origin, size);
  const sidesOf = (area: Shape, layer: number): Side[] => {
    if ('radius' in area) return surface.sidesOf(surface.rimOf([0, 0], area.radius), layer, 1);
    const extent = Math.max(size, ...boundsOf(area).map((bound, i) => Math.abs(bound - origin[i % 2])));
    return ringsOf(area).flatMap((ring) => chainsOf(ring, origin, layer, ROUNDING * extent * surface.unit));
  };
  const needs = [k, ...new Set(zones.map((zone) => zone.k).sort((a, b) => a - b))];
  const rims = stacked(circles).flatMap(({ center, radius, copies }) => {
    const sides = surface.sidesOf(surface.rimOf(center, radius), CIRCLES, copies);
    return sides.filter(({ from, to }) => to > 0 && from < top - bottom);
  });
  const chains = [sidesOf(domain, 0), ...zones.map((zone) => sidesOf(zone.shape, needs.lastIndexOf(zone.k))), rims];

  const measure = { covered: 0, uncovered: 0, error: 0 };
  let pieces = 0;
  sweep(surface, chains.flat(), needs.length, (trapezoid) => {
    const { west, east, from, to, depth, within } = trapezoid;
    const westWall = { side: west, from, to, fromX: xAt(west, from), toX: xAt(west, to) };
    const eastWall = { side: east, from, to, fromX: xAt(east, from), toX: xAt(east, to) };
    const area = surface.areaTo(eastWall, westWall.fromX) - surface.areaTo(westWall, westWall.fromX);
    const need = needs[within.findLastIndex((count) => count > 0)];
    measure[depth >= need ? 'covered' : 'uncovered'] += area;
    measure.error += surface.unit * (west.slack * lengthOf(westWall) + east.slack * lengthOf(eastWall));
    pieces++;
    visit?.({ trapezoid, westWall, eastWall, origin, surface, area, need });
  });
  // The sums' own rounding. Level edges have no sides, and move by the rounding of their y.
  measure.error += pieces * Number.EPSILON * (measure.covered + measure.uncovered);
  measure.error +=
    [domain, ...zones.map((zone) => zone.shape)].reduce((sum, area) => sum + levelLength(area), 0) *
    Number.EPSILON *
    size *
    surface.unit ** 2;
  return measure;
}

function ringsOf(area: Shape): Float64Array[] {
  return area.type === 'polygons' ? area.polygons.flat() : [];
}

/** West, south, east and north. */
export function boundsOf(area: Shape): number[] {
  if ('radius' in area) return [-area.radius, -area.radius, area.radius, area.radius];
  const bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of ringsOf(area)) {
    for (let i = 0; i < ring.length; i++) {
      bounds[i % 2] = Math.min(bounds[i % 2], ring[i]);
      bounds[2 + (i % 2)] = Math.max(bounds[2 + (i % 2)], ring[i]);
    }
  }
  return bounds;
}

/** How far an outline runs in x. */
function levelLength(area: Shape): number {
  let length = 0;
  for (const ring of ringsOf(area)) {
    for (let i = 0; i < ring.length; i += 2) length += Math.abs(ring[i] - ring[(i + 2) % ring.length]);
  }
  return length;
}

/** Equal circles become one that counts several times. */
export function stacked(circles: Circle[]): (Circle & { copies: number })[] {
  const stacks = new Map<string, Circle & { copies: number }>();
  for (const { center, radius } of circles) {
    const key = `${center} ${radius}`;
    stacks.set(key, { center, radius, copies: 1 + (stacks.get(key)?.copies ?? 0) });
  }
  return [...stacks.values()];
}
