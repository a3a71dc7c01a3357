import type { FlatShape, Shape, SolidShape } from '../shape.js';
import { BallGeometry, DiscGeometry } from './ball.js';
import type { FlatGeometry, Geometry, SolidGeometry } from './geometry.js';
import { PolygonsGeometry } from './polygons.js';
import { PolytopeGeometry } from './polytope.js';

/** Shapes are plain data, so that they cross threads. This is the one place that tells them apart. */
export function geometryOf(shape: FlatShape): FlatGeometry;
export function geometryOf(shape: SolidShape): SolidGeometry;
export function geometryOf(shape: Shape): Geometry;
export function geometryOf(shape: Shape): Geometry {
  switch (shape.type) {
    case 'polygons':
      return new PolygonsGeometry(shape);
    case 'disc':
      return new DiscGeometry(shape.radius);
    case 'ball':
      return new BallGeometry(shape.radius);
    case 'polytope':
      return new PolytopeGeometry(shape);
  }
}

export function isSolid(shape: Shape): shape is SolidShape {
  return geometryOf(shape).dimension > 2;
}
