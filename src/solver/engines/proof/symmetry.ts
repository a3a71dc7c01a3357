import type { Box, Point } from '../../../geometry/shape.js';
import type { Rule, Split, Symmetry } from '../../../problem/certificate.js';
import { boxAround } from '../../kernels/loads/cell-test.js';

/** Exact, since it only moves coordinates and changes their signs. */
export function mirrorPoint(symmetry: Symmetry, point: Point): Point {
  return symmetry.map((axis) => (axis > 0 ? point[axis - 1] : 0 - point[-axis - 1]));
}

export function mirrorBox(symmetry: Symmetry, { low, high }: Box): Box {
  return boxAround([mirrorPoint(symmetry, low), mirrorPoint(symmetry, high)]);
}

export function boxOfRule({ box }: Rule): Box {
  return { low: box.slice(0, box.length / 2), high: box.slice(box.length / 2) };
}

export function mirrorRule(symmetry: Symmetry, rule: Rule): Rule {
  const { low, high } = mirrorBox(symmetry, boxOfRule(rule));
  return { ...rule, box: [...low, ...high] };
}

/** Whether the images of these rules are the same rules again. */
export function keepsRules(symmetry: Symmetry, rules: Rule[]): boolean {
  const keyOf = ({ kinds, box, sense, count }: Rule): string => `${kinds} ${box} ${sense} ${count}`;
  const keys = new Set(rules.map(keyOf));
  return rules.every((rule) => keys.has(keyOf(mirrorRule(symmetry, rule))));
}

/** A point in the user's coordinates, followed by its images about the origin. */
export function orbitOf(point: Point, origin: Point, symmetries: Symmetry[]): Point[] {
  const relative = point.map((value, axis) => value - origin[axis]);
  const images = symmetries.map((symmetry) => mirrorPoint(symmetry, relative));
  return [point, ...images.map((image) => image.map((value, axis) => value + origin[axis]))];
}

/** The rules of a split's two cases. */
export function casesOf({ mirrors = [], ...rule }: Split, rules: Rule[], symmetries: Symmetry[]): Rule[][] {
  const opposite: Rule =
    rule.sense === 'atLeast'
      ? { ...rule, sense: 'atMost', count: rule.count - 1 }
      : { ...rule, sense: 'atLeast', count: rule.count + 1 };
  return [
    [...rules, rule],
    [...rules, opposite, ...mirrors.map((mirror) => mirrorRule(symmetries[mirror], opposite))],
  ];
}
