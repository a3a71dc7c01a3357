import type { GridKind } from '../input.js';
import type { Vector } from './point-lines.js';

/** Parallel lines in the plane: the points p where (p − origin) · normal is a whole multiple of `spacing`. */
export interface LineFamily {
  normal: [number, number];
  spacing: number;
}

/** α over the step: how far a point can lie from the nearest lattice point. */
export function alphaPerStep(kind: GridKind, dimension: number): number {
  return kind === 'OBLIQUE' ? 1 / Math.sqrt(3) : Math.sqrt(dimension) / 2;
}

/** The distance between the lattice's horizontal lines, over the step. */
export function risePerStep(kind: GridKind): number {
  return kind === 'OBLIQUE' ? Math.sqrt(3) / 2 : 1;
}

/** The square, triangular or cubic lattice that has a point at `origin`, for a domain of this `width`. */
export class Lattice {
  readonly alpha: number;
  /** Points nearer than this are one point. */
  readonly snap: number;
  private readonly rise: number;

  constructor(
    readonly kind: GridKind,
    readonly dimension: number,
    readonly origin: Vector,
    readonly step: number,
    width: number,
  ) {
    this.alpha = step * alphaPerStep(kind, dimension);
    this.snap = Math.min(step, width) * 1e-9;
    this.rise = step * risePerStep(kind);
  }

  /** The lines that bound its cells. */
  get lines(): LineFamily[] {
    return this.kind === 'OBLIQUE' ? families([90, 30, 150], this.rise) : families([90, 0], this.step);
  }

  /** Lines that cut the points nearest to each lattice point into sectors of diameter α, which all meet in it. */
  get sectorLines(): LineFamily[] {
    return families(this.kind === 'OBLIQUE' ? [0, 60, 120] : [90, 0], this.step / 2);
  }

  /**
   * Its points in a box that have a depth above `least` and at most `most`. A depth changes no faster than the
   * distance does, so one value settles a whole run of points.
   */
  pointsWhere(low: Vector, high: Vector, depth: (point: Vector) => number, least: number, most = Infinity): Vector[] {
    const { origin, step, rise } = this;
    const range = (axis: number, spacing: number, start = origin[axis]): number[] => [
      Math.ceil((low[axis] - this.snap - start) / spacing),
      Math.floor((high[axis] + this.snap - start) / spacing),
    ];
    const points: Vector[] = [];
    const addLines = (axis: number, at: Vector): void => {
      const spacing = axis === 1 ? rise : step;
      const [firstLine, lastLine] = axis < this.dimension ? range(axis, spacing) : [0, 0];
      for (let line = firstLine; line <= lastLine; line++) {
        at[axis] = origin[axis] + line * spacing;
        if (axis > 1) addLines(axis - 1, at);
        else addLine(origin[0] + (this.kind === 'OBLIQUE' && line % 2 !== 0 ? step / 2 : 0), at);
      }
    };
    const addLine = (start: number, at: Vector): void => {
      const [first, last] = range(0, step, start);
      for (let i = first; i <= last;) {
        const here = depth(at.with(0, start + i * step));
        const margin = Math.min(Math.abs(here - least), Math.abs(here - most));
        const end = Math.min(last + 1, i + Math.max(1, Math.floor(margin / step)));
        if (here > least && here <= most) for (; i < end; i++) points.push(at.with(0, start + i * step));
        i = end;
      }
    };
    addLines(origin.length - 1, [...origin]);
    return points;
  }
}

function families(degrees: number[], spacing: number): LineFamily[] {
  return degrees.map((angle) => ({
    normal: angle === 90 ? [0, 1] : [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)],
    spacing,
  }));
}
