import type { DomainInput } from './input.js';
import { counted, figure } from './wording.js';

/** An area or a volume, in square kilometres on the globe. */
export function measureText(domain: DomainInput, measure: number): string {
  if (domain.coordinates !== 'LON_LAT') return figure(measure);
  return measure >= 1e5 ? `${figure(measure / 1e6)} km²` : `${figure(measure)} m²`;
}

/** A few words on the shape, such as "disc of radius 1". */
export function domainText(domain: DomainInput, measure: number): string {
  const { name, rectangle, triangle, disc, box, ball, polytope } = domain;
  if (rectangle) return `rectangle ${rectangle.width} × ${rectangle.height}`;
  if (triangle) return `triangle of side ${triangle.side}`;
  if (box) return `box ${box.width} × ${box.height} × ${box.depth}`;
  if (disc ?? ball) return `${disc ? 'disc' : 'ball'} of radius ${(disc ?? ball)!.radius}`;
  return `${name ?? (polytope ? 'polytope' : 'polygon')} of ${polytope ? 'volume' : 'area'} ${measureText(domain, measure)}`;
}

/** How a canonical domain was read, such as "19.1 km² in 2 parts with 1 hole, on the globe". */
export function readingText(domain: DomainInput, measure: number): string {
  const size = measureText(domain, measure);
  if (domain.box ?? domain.ball ?? domain.polytope) return `${size} cubic units in 1 part, in three dimensions`;
  const parts = domain.polygons?.length ?? 1;
  const holes = domain.polygons?.reduce((sum, rings) => sum + rings.length - 1, 0) ?? 0;
  const pieces = `${counted(parts, 'part')}${holes > 0 ? ` with ${counted(holes, 'hole')}` : ''}`;
  if (domain.coordinates === 'LON_LAT') return `${size} in ${pieces}, on the globe`;
  return `${size} square unit${measure === 1 ? '' : 's'} in ${pieces}, flat`;
}
