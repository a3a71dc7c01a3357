import type { DomainInput } from './input.js';
import { figure } from './wording.js';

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
