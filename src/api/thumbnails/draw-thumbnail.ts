import Delaunator from 'delaunator';
import { chartFor } from '../../geometry/chart-for.js';
import type { FlatCircle } from '../../geometry/chart.js';
import type { Point } from '../../geometry/shape.js';
import type { DomainInput } from '../../problem/input.js';
import type { Circle } from '../../problem/result.js';
import type { Thumbnail } from '../types/thumbnail.js';

const LONGER_SIDE = 1000;
const ROUND_VERTICES = 72;

type Projection = (center: Point, radius: number) => FlatCircle;

/** `outline` is a domain with few vertices, and `radii` are the problem's, largest first. */
export function drawThumbnail(outline: DomainInput, circles: Circle[], radii: number[]): Thumbnail {
  const parts = partsOf(outline);
  const project = outline.coordinates === 'LON_LAT' ? mapProjection(parts) : fromAbove;
  const rings = parts.flat().map((ring) => ring.map((point) => project(point, 0)));
  const [xs, ys] = [rings.flat().map(({ x }) => x), rings.flat().map(({ y }) => y)];
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const scale = LONGER_SIDE / Math.max(right - left, top - bottom);
  const length = (value: number): number => Math.round(value * scale * 10) / 10;
  const position = ({ x, y }: FlatCircle): number[] => [length(x - left), length(top - y)];
  return {
    width: length(right - left),
    height: length(top - bottom),
    outline: rings.map((ring) => `M${ring.map(position).join(' ')}Z`).join(''),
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

function mapProjection(parts: Point[][][]): Projection {
  const polygons = parts.map((rings) => rings.map((ring) => Float64Array.from(ring.flat())));
  const chart = chartFor('globe', { type: 'polygons', polygons });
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
  const { width, height } = (rectangle ?? box)!;
  return [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ];
}
