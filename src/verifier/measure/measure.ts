import { globeSurface } from './globe.js';
import { ROUNDING, planeSurface } from './plane.js';
import { CIRCLES, chainsOf, lengthOf, xAt, type Side, type Surface } from './sides.js';
import { sweep, type Trapezoid } from './sweep.js';

type Area = { type: 'polygons'; polygons: ArrayLike<number>[][] } | { type: 'disc'; radius: number };

/** What is to be covered, and how often. */
export interface Demand {
  onGlobe: boolean;
  domain: Area;
  k: number;
  zones: { shape: Area; k: number }[];
}

export interface Disc {
  center: number[];
  radius: number;
}

/** A trapezoid of the domain. Its coordinates count from `origin`. */
export interface Piece {
  trapezoid: Trapezoid;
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

/** Measures what the circles cover in the plane or on the globe. The pieces that it visits tile the domain. */
export function measureCover(demand: Demand, circles: Disc[], visit?: (piece: Piece) => void): Measure {
  const { onGlobe, domain, k, zones } = demand;
  const [left, bottom, right, top] = boundsOf(domain);
  const origin = [left, bottom];
  const size = Math.max(right - left, top - bottom);
  const surface: Surface = onGlobe ? globeSurface(origin) : planeSurface(origin, size);
  const sidesOf = (area: Area, layer: number): Side[] => {
    if (area.type === 'disc') return surface.sidesOf(surface.rimOf([0, 0], area.radius), layer, 1);
    const extent = Math.max(size, ...boundsOf(area).map((bound, i) => Math.abs(bound - origin[i % 2])));
    return area.polygons.flat().flatMap((ring) => chainsOf(ring, origin, layer, ROUNDING * extent * surface.unit));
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
    const x = xAt(west, from);
    const area = surface.areaTo(east, x, from, to) - surface.areaTo(west, x, from, to);
    const need = needs[within.findLastIndex((count) => count > 0)];
    measure[depth >= need ? 'covered' : 'uncovered'] += area;
    measure.error += surface.unit * (west.slack * lengthOf(west, from, to) + east.slack * lengthOf(east, from, to));
    pieces++;
    visit?.({ trapezoid, origin, surface, area, need });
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

/** West, south, east and north. */
export function boundsOf(area: Area): number[] {
  if (area.type === 'disc') return [-area.radius, -area.radius, area.radius, area.radius];
  const bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [outer] of area.polygons) {
    for (let i = 0; i < outer.length; i++) {
      bounds[i % 2] = Math.min(bounds[i % 2], outer[i]);
      bounds[2 + (i % 2)] = Math.max(bounds[2 + (i % 2)], outer[i]);
    }
  }
  return bounds;
}

/** How far an outline runs in x. */
function levelLength(area: Area): number {
  let length = 0;
  for (const ring of area.type === 'disc' ? [] : area.polygons.flat()) {
    for (let i = 0; i < ring.length; i += 2) length += Math.abs(ring[i] - ring[(i + 2) % ring.length]);
  }
  return length;
}

/** Equal circles become one that counts several times. */
function stacked(circles: Disc[]): (Disc & { copies: number })[] {
  const stacks = new Map<string, Disc & { copies: number }>();
  for (const { center, radius } of circles) {
    const key = `${center} ${radius}`;
    stacks.set(key, { center, radius, copies: 1 + (stacks.get(key)?.copies ?? 0) });
  }
  return [...stacks.values()];
}
