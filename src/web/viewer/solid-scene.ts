import { boxOf } from '../../geometry/bounds.js';
import type { HalfSpace } from '../../geometry/half-spaces.js';
import type { Point, SolidShape } from '../../geometry/shape.js';
import { geometryOf, isSolid } from '../../geometry/shapes/geometry-of.js';
import { norm } from '../../geometry/vector.js';
import type { CircleInput } from '../../problem/input.js';
import type { Problem } from '../../problem/problem.js';
import { kindIndexOf } from '../../problem/solution.js';
import { squaredOffset, type Slice } from './slice-solid.js';

// The three dimensions that a slice leaves of a solid. They count from the middle of its box, in halves of its diagonal.

export interface Convex {
  faces: HalfSpace[];
  sphere: Sphere | null;
}

export interface Sphere {
  center: Point;
  radius: number;
}

export interface SolidScene {
  body: Convex;
  /** What lies beyond it is cut away. */
  cut: HalfSpace;
  k: number;
  zones: { body: Convex; k: number }[];
  /** Null before anything is solved. An existing ball's kind is −1. */
  balls: (Sphere & { kind: number })[] | null;
}

export function solidSceneOf({ domain, parameters }: Problem, circles: CircleInput[] | null, slice: Slice): SolidScene {
  const { axes, through } = slice;
  const { low, high } = boxOf(domain.shape);
  const middle = low.map((value, axis) => (value + high[axis]) / 2);
  const unit = norm(axes.map((axis) => high[axis] - middle[axis])) / (domain.shape.type === 'ball' ? Math.sqrt(3) : 1);
  const origin = through.map((value, axis) => (axes.includes(axis) ? middle[axis] : value));

  function sphereOf({ center, radius }: CircleInput): Sphere {
    const squared = radius ** 2 - squaredOffset(center, axes, through);
    return {
      center: axes.map((axis) => (center[axis] - middle[axis]) / unit),
      radius: Math.sqrt(Math.max(0, squared)) / unit,
    };
  }
  function convexOf(shape: SolidShape): Convex {
    const faces = geometryOf(shape)
      .halfSpaces()
      .flatMap(({ normal, offset }) => {
        const within = axes.map((axis) => normal[axis]);
        const room = normal.reduce((left, part, axis) => left - part * origin[axis], offset) / unit;
        const length = norm(within);
        if (length > 1e-9) return { normal: within.map((part) => part / length), offset: room / length };
        // A face along the slice keeps all of it or none.
        return room < -1e-9 ? { normal: [0, 0, 1], offset: -1e3 } : [];
      });
    const sphere = shape.type === 'ball' ? sphereOf({ center: middle.map(() => 0), radius: shape.radius }) : null;
    return { faces, sphere };
  }

  const all = circles && [
    ...circles.map((circle) => ({ ...sphereOf(circle), kind: kindIndexOf(parameters.kinds, circle.radius) })),
    ...parameters.existing.map((circle) => ({ ...sphereOf(circle), kind: -1 })),
  ];
  const isWhole = through[axes[2]] >= high[axes[2]];
  return {
    body: convexOf(domain.shape as SolidShape),
    cut: { normal: [0, 0, 1], offset: isWhole ? 1e3 : (through[axes[2]] - middle[axes[2]]) / unit },
    k: parameters.k,
    zones: parameters.zones.flatMap((zone) =>
      'shape' in zone && isSolid(zone.shape) ? { body: convexOf(zone.shape), k: zone.k } : [],
    ),
    balls: all?.filter(({ radius }) => radius > 0) ?? null,
  };
}
