import type { FlatCircle } from '../../geometry/chart.js';
import type { Point } from '../../geometry/shape.js';
import type { WeightedPoint } from '../../problem/certificate.js';
import type { CircleInput } from '../../problem/input.js';
import type { Extent, Scene, PlanePoint, FlatProblem, Viewport } from './scene.js';

/** Circles may widen the first view by this share of the domain's size on each side. Beyond it they are cut. */
const LARGEST_OVERHANG = 0.16;

export interface SceneContent {
  circles?: CircleInput[] | null;
  weights?: WeightedPoint[];
  marks?: Point[];
  sampleRadii?: number[];
}

export function buildScene(
  flatProblem: FlatProblem,
  { circles, weights = [], marks = [], sampleRadii = [] }: SceneContent,
): Scene {
  const placed = circles?.flatMap(({ center, radius }) => flatProblem.place(center, radius) ?? []) ?? null;
  const heaviest = weights.reduce((most, { weight }) => Math.max(most, weight), 0);
  const { minX, minY, maxX, maxY } = flatProblem.frame;
  const middle = flatProblem.chart.fromPlane((minX + maxX) / 2, (minY + maxY) / 2);
  return {
    flatProblem,
    samples: sampleRadii.flatMap((radius) => flatProblem.place(middle, radius) ?? []),
    circles: placed,
    covered: circles || flatProblem.existing.length > 0 ? (flatProblem.demand?.coveredBy(circles ?? []) ?? null) : null,
    stacks: stacksOf(placed ?? []),
    frame: frameAround(flatProblem.frame, [...(placed ?? []), ...flatProblem.existing, ...flatProblem.sites]),
    weights: weights.flatMap(({ point, weight }) => {
      const spot = flatProblem.locate(point);
      return spot && weight > 0 ? { ...spot, weight: weight / heaviest } : [];
    }),
    marks: marks.flatMap((point) => flatProblem.locate(point) ?? []),
  };
}

function stacksOf(circles: FlatCircle[]): Scene['stacks'] {
  const stacks: Scene['stacks'] = [];
  for (const circle of circles.toSorted((a, b) => a.x - b.x || a.y - b.y || a.radius - b.radius)) {
    const last = stacks.at(-1);
    if (last?.x === circle.x && last.y === circle.y && last.radius === circle.radius) last.count++;
    else stacks.push({ ...circle, count: 1 });
  }
  return stacks.filter(({ count }) => count > 1);
}

/** The margin is the same on every side, so that the domain stays still while a live covering changes. */
function frameAround({ minX, minY, maxX, maxY }: Extent, things: (FlatCircle | PlanePoint)[]): Extent {
  const overhang = things.reduce((most, thing) => {
    const radius = 'radius' in thing ? thing.radius : 0;
    return Math.max(most, radius + Math.max(0, minX - thing.x, thing.x - maxX, minY - thing.y, thing.y - maxY));
  }, 0);
  const margin = Math.min(overhang, LARGEST_OVERHANG * Math.max(maxX - minX, maxY - minY));
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
}

/** The view that centers a frame in so many pixels. */
export function fitView({ minX, minY, maxX, maxY }: Extent, width: number, height: number, padding: number): Viewport {
  const scale = Math.min((width - 2 * padding) / (maxX - minX), (height - 2 * padding) / (maxY - minY));
  return {
    scale,
    left: width / 2 - (scale * (minX + maxX)) / 2,
    top: height / 2 + (scale * (minY + maxY)) / 2,
    width,
    height,
  };
}

export function pointAt(view: Viewport, column: number, row: number): PlanePoint {
  return { x: (column - view.left) / view.scale, y: (view.top - row) / view.scale };
}

export function depthAt({ circles, flatProblem }: Scene, { x, y }: PlanePoint): number {
  const holds = (circle: FlatCircle): boolean => (circle.x - x) ** 2 + (circle.y - y) ** 2 <= circle.radius ** 2;
  return (circles?.filter(holds).length ?? 0) + flatProblem.existing.filter(holds).length;
}
