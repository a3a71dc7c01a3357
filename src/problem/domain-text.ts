import type { SpaceName } from '../geometry/shape.js';
import { spaceOf, spaceOfDimension } from '../geometry/space.js';
import type { DomainInput } from './input.js';
import { counted, figure, inDimensions } from './wording.js';

export function sidesOf(box: NonNullable<DomainInput['box']>): number[] {
  return [box.width, box.height, box.depth, ...(box.further ?? [])];
}

/** Of a canonical domain. */
export function dimensionOfInput({ box, ball, polytope, points }: DomainInput): number {
  if (box) return sidesOf(box).length;
  if (ball) return ball.dimensions ?? 3;
  return (polytope?.[0] ?? points?.[0]?.position)?.length ?? 2;
}

/** What a domain's measure is of. */
export function measureName({ points, lines, box, ball, polytope }: DomainInput): string {
  return points ? 'weight' : lines ? 'length' : (box ?? ball ?? polytope) ? 'volume' : 'area';
}

/** A weight, length, area or volume, in kilometres on the globe. */
export function measureText(domain: DomainInput, measure: number): string {
  if (domain.coordinates !== 'LON_LAT' || domain.points) return figure(measure);
  if (domain.lines) return measure >= 1000 ? `${figure(measure / 1000)} km` : `${figure(measure)} m`;
  return measure >= 1e5 ? `${figure(measure / 1e6)} km²` : `${figure(measure)} m²`;
}

export function lengthText(domain: DomainInput, length: number): string {
  if (domain.coordinates !== 'LON_LAT') return figure(length, 12);
  return length >= 1000 ? `${figure(length / 1000, 12)} km` : `${figure(length, 12)} m`;
}

/** What covers there, in the singular. */
export function nounOf(where: SpaceName | DomainInput): string {
  return (typeof where === 'string' ? spaceOf(where) : spaceOfDimension(dimensionOfInput(where))).words.circle;
}

/** A few words on the shape, such as "disc of radius 1". */
export function domainText(domain: DomainInput, measure: number): string {
  const { name, rectangle, triangle, disc, box, ball, polytope } = domain;
  if (rectangle) return `rectangle ${rectangle.width} × ${rectangle.height}`;
  if (triangle) return `triangle of side ${triangle.side}`;
  const { ellipse, annulus } = domain;
  if (ellipse) return `ellipse of half-axes ${ellipse.halfWidth} and ${ellipse.halfHeight}`;
  if (annulus) return `annulus of radii ${annulus.innerRadius} and ${annulus.outerRadius}`;
  if (box) return `box ${sidesOf(box).join(' × ')}`;
  if (ball?.dimensions) return `ball of radius ${ball.radius} ${inDimensions(ball.dimensions)}`;
  if (disc ?? ball) return `${disc ? 'disc' : 'ball'} of radius ${(disc ?? ball)!.radius}`;
  const flat = domain.curved ? 'curved shape' : 'polygon';
  const noun = polytope ? 'polytope' : domain.points ? 'points' : domain.lines ? 'lines' : flat;
  return `${name ?? noun} of ${measureName(domain)} ${measureText(domain, measure)}`;
}

/** How a canonical domain was read, such as "19.1 km² in 2 parts with 1 hole, on the globe". */
export function readingText(domain: DomainInput, measure: number): string {
  const size = measureText(domain, measure);
  const { points, lines } = domain;
  const dimension = dimensionOfInput(domain);
  const where = domain.coordinates === 'LON_LAT' ? 'on the globe' : dimension > 2 ? inDimensions(dimension) : 'flat';
  if (points) return `${counted(points.length, 'point')} of weight ${size} in all, ${where}`;
  if (lines) return `${counted(lines.length, 'line')} of length ${size} in all, ${where}`;
  if (dimension > 2)
    return `${dimension > 3 ? `volume ${size}` : `${size} cubic unit${measure === 1 ? '' : 's'}`} in 1 part, ${where}`;
  const parts = domain.polygons ?? domain.curved;
  const holes = parts?.reduce((sum, rings) => sum + rings.length - 1, 0) ?? (domain.annulus ? 1 : 0);
  const arcs = domain.curved?.flat(2).filter((vertex) => vertex.length > 2).length ?? 0;
  const extras = [holes > 0 && counted(holes, 'hole'), arcs > 0 && counted(arcs, 'arc')].filter(Boolean).join(' and ');
  const pieces = `${counted(parts?.length ?? 1, 'part')}${extras && ` with ${extras}`}`;
  if (domain.coordinates === 'LON_LAT') return `${size} in ${pieces}, on the globe`;
  return `${size} square unit${measure === 1 ? '' : 's'} in ${pieces}, flat`;
}

/** The circles' area over a weight or a length tells people nothing. */
export function hasDensity({ domain }: { domain: DomainInput }): boolean {
  return !(domain.points ?? domain.lines);
}

/** The size of circles that have no prices: their density, or where that tells nothing their own area or volume. */
export function bulkText(domain: DomainInput, { density, cost }: { density: number; cost: number }): string {
  const { coordinates } = domain;
  if (hasDensity({ domain })) return `density ${density.toFixed(3)}`;
  return `total ${dimensionOfInput(domain) > 2 ? 'volume' : 'area'} ${measureText({ coordinates }, cost)}`;
}

/** A message that was written for circles, in the words of a domain. */
export function inWordsOf(domain: DomainInput, message: string): string {
  if (nounOf(domain) === 'circle') return message;
  return message.replace(/(?<![-.\w])([Cc])ircle(?=s?\b)/g, (_, initial) => (initial === 'C' ? 'Ball' : 'ball'));
}
