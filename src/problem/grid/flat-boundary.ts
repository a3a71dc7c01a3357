import type { Region } from '../../geometry/region.js';
import type { Lattice, LineFamily } from './lattice.js';
import type { Vector } from './point-lines.js';

/** An edge or a whole circle, traced as t goes from 0 to 1. */
interface Curve {
  length: number;
  at(t: number): Vector;
  /** Every t at which it meets one of the lines. */
  crossings(lines: LineFamily): number[];
}

/** An outline is detailed when it has more vertices than this, and more than two for each step along it. */
const MANY_VERTICES = 256;

export function perimeterOf(region: Region): number {
  const { disc, edges } = region;
  let length = disc ? 2 * Math.PI * disc.radius : 0;
  for (let e = 0; e < edges.length; e += 4) length += Math.hypot(edges[e + 2] - edges[e], edges[e + 3] - edges[e + 1]);
  return length;
}

/** Points of the boundary that, with the lattice points inside, leave no point of the region over α from a node. */
export function flatBoundaryNodes(region: Region, lattice: Lattice): Vector[] {
  const curves = curvesOf(region, lattice.origin);
  const detailed = curves.length > Math.max(MANY_VERTICES, (2 * perimeterOf(region)) / lattice.step);
  return detailed ? oneInEachSector(curves, lattice) : paperNodes(curves, lattice);
}

/** The corners, the crossings with the lattice's lines, and more where two of those are over a step apart. */
function paperNodes(curves: Curve[], { lines, step, snap }: Lattice): Vector[] {
  return curves.flatMap((curve) =>
    piecesOf(curve, lines).flatMap(([from, to]) => {
      const parts = Math.ceil(((to - from) * curve.length - snap) / step);
      return Array.from({ length: Math.max(parts, 1) }, (_, part) =>
        curve.at(from + ((to - from) * part) / Math.max(parts, 1)),
      );
    }),
  );
}

/**
 * For outlines with too many corners to keep. A point whose nearest lattice point lies outside shares a sector with
 * some of the boundary, and no two points of a sector are over α apart.
 */
function oneInEachSector(curves: Curve[], { sectorLines, origin }: Lattice): Vector[] {
  const bySector = new Map<string, Vector>();
  for (const curve of curves) {
    for (const [from, to] of piecesOf(curve, sectorLines)) {
      const point = curve.at((from + to) / 2);
      bySector.set(sectorLines.map((lines) => Math.floor(levelOf(point, lines, origin))).join(), point);
    }
  }
  return [...bySector.values()];
}

function piecesOf(curve: Curve, families: LineFamily[]): [number, number][] {
  const cuts = families.flatMap((lines) => curve.crossings(lines)).filter((t) => t > 0 && t < 1);
  return [0, ...cuts.sort((a, b) => a - b)].map((from, index) => [from, cuts[index] ?? 1]);
}

/** Where a point lies among the lines: a whole number on a line. */
function levelOf([x, y]: Vector, { normal, spacing }: LineFamily, origin: Vector): number {
  return ((x - origin[0]) * normal[0] + (y - origin[1]) * normal[1]) / spacing;
}

/** Rounding alone parts a curve from a line that it touches or follows by less than this many levels. */
const TOUCHING = 1e-9;

function levelsBetween(a: number, b: number): number[] {
  const first = Math.ceil(Math.min(a, b));
  return Array.from({ length: Math.floor(Math.max(a, b)) - first + 1 }, (_, index) => first + index);
}

function curvesOf({ disc, edges }: Region, origin: Vector): Curve[] {
  if (disc) return [circleCurve([disc.x, disc.y, 0], disc.radius, origin)];
  return Array.from({ length: edges.length / 4 }, (_, e) =>
    edgeCurve([edges[4 * e], edges[4 * e + 1], 0], [edges[4 * e + 2], edges[4 * e + 3], 0], origin),
  );
}

function edgeCurve(start: Vector, end: Vector, origin: Vector): Curve {
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  return {
    length: Math.hypot(dx, dy),
    at: (t) => [start[0] + t * dx, start[1] + t * dy, 0],
    crossings(lines) {
      const [from, to] = [levelOf(start, lines, origin), levelOf(end, lines, origin)];
      if (Math.abs(to - from) < TOUCHING) return [];
      return levelsBetween(from, to).map((level) => (level - from) / (to - from));
    },
  };
}

function circleCurve(center: Vector, radius: number, origin: Vector): Curve {
  const turn = 2 * Math.PI;
  return {
    length: turn * radius,
    // It starts at the bottom, where the lattice's lowest line touches it.
    at: (t) => [center[0] + radius * Math.sin(turn * t), center[1] - radius * Math.cos(turn * t), 0],
    crossings(lines) {
      const middle = levelOf(center, lines, origin);
      const reach = radius / lines.spacing;
      const facing = Math.atan2(lines.normal[0], -lines.normal[1]);
      return levelsBetween(middle - reach - TOUCHING, middle + reach + TOUCHING).flatMap((level) => {
        const touches = reach - Math.abs(level - middle) < TOUCHING;
        const spread = Math.acos(touches ? Math.sign(level - middle) : (level - middle) / reach);
        return [facing - spread, facing + spread].map((angle) => (angle / turn + 1) % 1);
      });
    },
  };
}
