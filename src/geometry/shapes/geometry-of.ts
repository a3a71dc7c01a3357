import type { DomainShape, FlatShape, Shape, SolidShape } from '../shape.js';
import { BallGeometry, DiscGeometry } from './ball.js';
import type { FlatGeometry, Geometry, SolidGeometry } from './geometry.js';
import { LinesGeometry } from './lines.js';
import { PointsGeometry } from './points.js';
import { PolygonsGeometry } from './polygons.js';
import { PolytopeGeometry } from './polytope.js';

/** Shapes are plain data, so that they cross threads. This is the one place that tells them apart. */
export function geometryOf(shape: FlatShape): FlatGeometry;
export function geometryOf(shape: SolidShape): SolidGeometry;
export function geometryOf(shape: DomainShape): Geometry;
export function geometryOf(shape: DomainShape): Geometry {
  switch (shape.type) {
    case 'polygons':
      return new PolygonsGeometry(shape);
    case 'disc':
      return new DiscGeometry(shape.radius);
    case 'ball':
      return new BallGeometry(shape.radius, shape.dimension);
    case 'polytope':
      return new PolytopeGeometry(shape);
    case 'points':
      return new PointsGeometry(shape);
    case 'lines':
      return new LinesGeometry(shape);
  }
}

/** Whether it has an area or a volume, as points and lines have not. */
export function hasInterior(shape: DomainShape): shape is Shape {
  return shape.type !== 'points' && shape.type !== 'lines';
}

export function isSolid(shape: DomainShape): shape is SolidShape {
  return hasInterior(shape) && geometryOf(shape).dimension > 2;
}
