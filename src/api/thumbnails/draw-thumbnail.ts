import Delaunator from 'delaunator';
import type { FlatCircle } from '../../geometry/chart.js';
import { mapChartFor } from '../../geometry/map-chart.js';
import type { DomainShape, Point } from '../../geometry/shape.js';
import { sidesOf } from '../../problem/domain-text.js';
import type { DomainInput } from '../../problem/input.js';
import type { Circle } from '../../problem/result.js';
import type { Thumbnail } from '../types/thumbnail.js';

const LONGER_SIDE = 1000;
const ROUND_VERTICES = 72;

type Projection = (center: Point, radius: number) => FlatCircle;

/** `outline` is a domain with few vertices, and `radii` are the problem's, largest first. */
export function drawThumbnail(outline: DomainInput, circles: Circle[], radii: number[]): Thumbnail {
  const paths = outline.lines ?? outline.points?.map(({ position }) => [position]);
  const parts = paths ? [paths] : partsOf(outline);
  const project =
    outline.coordinates === 'LON_LAT' ? mapProjection(paths ? dotsOf(paths) : polygonsOf(parts)) : fromAbove;
  const rings = parts.flat().map((ring) => ring.map((point) => project(point, 0)));
  const [xs, ys] = [rings.flat().map(({ x }) => x), rings.flat().map(({ y }) => y)];
  // Points and lines may have no width.
  const margin = paths ? project(paths[0][0], radii[0] ?? 0).radius / 2 : 0;
  const [left, bottom] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  const [right, top] = [Math.max(...xs) + margin, Math.max(...ys) + margin];
  const scale = LONGER_SIDE / (Math.max(right - left, top - bottom) || 1);
  const traced = (end: string): string => rings.map((ring) => `M${ring.map(position).join(' ')}${end}`).join('');
  const length = (value: number): number => Math.round(value * scale * 10) / 10;
  const position = ({ x, y }: FlatCircle): number[] => [length(x - left), length(top - y)];
  return {
    width: length(right - left),
    height: length(top - bottom),
    outline: paths ? '' : traced('Z'),
    demand: paths ? traced('h0') : '',
    circles: circles.map(({ center, radius }) => {
      const image = project(center, radius);
      return [...position(image), length(image.radius), radii.indexOf(radius)];
    }),
    circleCount: circles.length,
  };
}

function fromAbove([x, y]: Point, radius: number): FlatCircle {
  return { x, y, radius };
}

function polygonsOf(parts: Point[][][]): DomainShape {
  return { type: 'polygons', polygons: parts.map((rings) => rings.map((ring) => Float64Array.from(ring.flat()))) };
}

function dotsOf(paths: Point[][]): DomainShape {
  const coordinates = Float64Array.from(paths.flat(2));
  return { type: 'points', dimension: 2, coordinates, weights: new Float64Array(coordinates.length / 2) };
}

function mapProjection(shape: DomainShape): Projection {
  const chart = mapChartFor('globe', shape);
  return (center, radius) => {
    const [x, y] = chart.toPlane(center);
    return { x, y, radius: radius * chart.scaleAt(x, y) };
  };
}

function partsOf(domain: DomainInput): Point[][][] {
  return domain.polygons ?? [[domain.polygon ?? ringOf(domain)]];
}

function ringOf({ rectangle, box, triangle, disc, ball, polytope }: DomainInput): Point[] {
  if (polytope) return Array.from(Delaunator.from(polytope).hull, (index) => polytope[index]);
  if (triangle) {
    const { side } = triangle;
    return [
      [0, 0],
      [side, 0],
      [side / 2, (side * Math.sqrt(3)) / 2],
    ];
  }
  const round = disc ?? ball;
  if (round) {
    const angles = Array.from({ length: ROUND_VERTICES }, (_, index) => (2 * Math.PI * index) / ROUND_VERTICES);
    return angles.map((angle) => [round.radius * Math.cos(angle), round.radius * Math.sin(angle)]);
  }
  const [width, height] = box ? sidesOf(box) : [rectangle!.width, rectangle!.height];
  return [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
}
