import Flatbush from 'flatbush';
import { polygonsOfCurve, type Refine, type Side } from './arcs.js';
import { memoize } from './memoize.js';
import { distanceToEdge } from './rings.js';
import type { Curve, DomainShape, Point, Polygons } from './shape.js';

/** Where a curve is followed closely: by the rims of these circles, out to `nearness` times a piece's height. */
export interface Focus {
  circles: { center: Point; radius: number }[];
  nearness?: number;
}

export function curveOf(shape: DomainShape | undefined): Curve | undefined {
  return shape?.type === 'polygons' ? shape.curve : undefined;
}

/** Polygons within a curved shape or about it. Any other shape is itself. */
export function standIn<S extends DomainShape>(shape: S, side: Side, focus?: Focus): S {
  const curve = curveOf(shape);
  if (!curve) return shape;
  const close = focus && focus.circles.length > 0 && polygonsOfCurve(curve, side, refinerOf(focus));
  if (close && 'polygons' in close) return { type: 'polygons', polygons: close.polygons } as S;
  return coarse[side](shape as Polygons) as S;
}

/** The shape as these points see it: only those within 1e-10 of its width from the curve can fall to the other side. */
export function standInAt<S extends DomainShape>(shape: S, side: Side, points: { center: Point }[]): S {
  return curveOf(shape) ? standIn(shape, side, focusOn(points)) : shape;
}

const focusOn = memoize((points: { center: Point }[]): Focus => ({
  circles: points.map(({ center }) => ({ center, radius: 0 })),
}));

const coarse: Record<Side, (shape: Polygons) => Polygons> = {
  inner: memoize(({ polygons }) => ({ type: 'polygons', polygons })),
  outer: memoize(({ curve }) => {
    const about = polygonsOfCurve(curve!, 'outer');
    if ('fault' in about)
      throw new Error(`No polygon could be drawn about the curve near (${about.fault.join(', ')}).`);
    return { type: 'polygons', polygons: about.polygons };
  }),
};

const refinerOf = memoize(({ circles, nearness = 2 }: Focus): Refine => {
  const index = new Flatbush(circles.length);
  for (const { center, radius } of circles)
    index.add(center[0] - radius, center[1] - radius, center[0] + radius, center[1] + radius);
  index.finish();
  return ([ax, ay], [bx, by], height) => {
    const reach = nearness * height;
    const isNear = (item: number): boolean => {
      const { center, radius } = circles[item];
      const farthest = Math.max(Math.hypot(ax - center[0], ay - center[1]), Math.hypot(bx - center[0], by - center[1]));
      return radius <= farthest + reach && radius >= distanceToEdge([ax, ay, bx, by], 0, center[0], center[1]) - reach;
    };
    const [left, bottom, right, top] = [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)];
    return index.search(left - reach, bottom - reach, right + reach, top + reach).some(isNear);
  };
});
