import type { Points, SpaceName } from '../../geometry/shape.js';
import { pointAt } from '../../geometry/shapes/points.js';
import { spaceOfDimension } from '../../geometry/space.js';
import { Field } from '../field.js';
import type { PointInput } from '../input.js';
import { LIMITS } from '../limits.js';
import { counted, figure, place } from '../wording.js';
import { checkDegrees } from './check-degrees.js';

/** Points in the user's order, each sound. */
export interface PointTable {
  dimension: number;
  coordinates: ArrayLike<number>;
  weights: ArrayLike<number>;
  /** Sparse. */
  names: (string | undefined)[];
}

/** Reads a list of `PointInput`. */
export function readPointList(field: Field, onGlobe: boolean, latFirst: boolean, warnings: string[]): PointTable {
  const list = field.value;
  if (!Array.isArray(list) || list.length === 0) return field.expect('a list of 1 or more points');
  checkPointCount(field, list.length);
  const first = list[0]?.position;
  const dimension = !onGlobe && Array.isArray(first) ? field.dimensions(Math.max(2, first.length)) : 2;
  const [coordinates, weights] = [new Float64Array(dimension * list.length), new Float64Array(list.length)];
  const names: PointTable['names'] = [];
  let unweighted = 0;
  for (let i = 0; i < list.length; i++) {
    const { position, weight, name } = new Field(list[i], i, field).members(['position', 'weight', 'name']);
    const point = position.point(dimension, i > 0 && !onGlobe ? ' like the first' : '');
    coordinates.set(onGlobe ? checkDegrees(position, latFirst ? point.reverse() : point) : point, dimension * i);
    weights[i] = weight.given ? weight.nonNegative(LIMITS.weight) : 1;
    if (!weight.given) unweighted++;
    if (name.given) names[i] = name.name().name;
  }
  if (unweighted > 0 && unweighted < list.length) {
    warnings.push(`${field.label}: took the weight of ${counted(unweighted, 'point')} with none as 1.`);
  }
  return { dimension, coordinates, weights, names };
}

export function checkPointCount(field: Field, count: number): void {
  if (count <= LIMITS.points) return;
  field.fail(
    `has over ${figure(LIMITS.points)} points, which is the limit. Merge near ones, and add their weights.`,
    'LIMIT_EXCEEDED',
  );
}

/** The canonical shape and input. Points in one place become one, with the sum of their weights and the first name in order. */
export function checkPoints(
  field: Field,
  table: PointTable,
  warnings: string[],
): { shape: Points; points: PointInput[] } {
  const { dimension, coordinates: given, weights: givenWeights, names: givenNames } = table;
  const byPlace = (a: number, b: number): number => {
    let difference = 0;
    for (let axis = 0; axis < dimension && difference === 0; axis++)
      difference = given[dimension * a + axis] - given[dimension * b + axis];
    return difference;
  };
  // Equal places are ordered by weight, so that their sum does not depend on the order of the rows.
  const order = sortedRows(table, (a, b) => byPlace(a, b) || givenWeights[a] - givenWeights[b]);
  const [coordinates, weights] = [new Float64Array(given.length), new Float64Array(order.length)];
  const names = new Array<string | undefined>(givenNames.length > 0 ? order.length : 0);
  let [last, firstMerged] = [-1, -1];
  order.forEach((row, i) => {
    if (i === 0 || byPlace(row, order[i - 1]) !== 0) last++;
    else if (firstMerged < 0) firstMerged = last;
    for (let axis = 0; axis < dimension; axis++)
      coordinates[dimension * last + axis] = given[dimension * row + axis] + 0;
    weights[last] += givenWeights[row];
    const name = givenNames[row];
    if (name && !(names[last]! < name)) names[last] = name;
  });
  const shape: Points = {
    type: 'points',
    dimension,
    coordinates: coordinates.slice(0, dimension * (last + 1)),
    weights: weights.slice(0, last + 1),
  };
  if (shape.weights.every((weight) => weight === 0)) field.fail('has only weights of 0, so there is nothing to cover.');
  if (shape.weights.some((weight) => weight > LIMITS.weight)) {
    field.fail(
      `has a weight above the limit of ${figure(LIMITS.weight)} in one place. Use a larger unit.`,
      'LIMIT_EXCEEDED',
    );
  }
  if (firstMerged >= 0) {
    warnings.push(
      `${field.label}: merged ${counted(order.length - last - 1, 'point')} with another in the same place and added ` +
        `their weights, first at ${place(pointAt(shape, firstMerged))}.`,
    );
  }
  const isWeighted = shape.weights.some((weight) => weight !== 1);
  const points = Array.from(shape.weights, (weight, i): PointInput => {
    const [position, name] = [pointAt(shape, i), names[i]];
    if (isWeighted) return name ? { position, weight, name } : { position, weight };
    return name ? { position, name } : { position };
  });
  return { shape, points };
}

export function spaceOfPoints({ dimension }: Points, onGlobe: boolean): SpaceName {
  return onGlobe ? 'globe' : spaceOfDimension(dimension).name;
}

/** `compare` goes by x first. The native sort of a rough x with the row packed below it leaves little for it to do. */
function sortedRows(
  { dimension, coordinates, weights }: PointTable,
  compare: (a: number, b: number) => number,
): Int32Array {
  const keys = new Float64Array(weights.length).map((_, row) => coordinates[dimension * row]);
  const [low, high] = [keys.reduce((a, b) => Math.min(a, b)), keys.reduce((a, b) => Math.max(a, b))];
  const rows = 2 ** Math.ceil(Math.log2(keys.length));
  const packed = keys.map((x, row) => Math.floor(((x - low) / (high - low) || 0) * 2 ** 30) * rows + row).sort();
  const order = new Int32Array(keys.length).map((_, i) => packed[i] % rows);
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (packed[to] - order[to] === packed[from] - order[from]) to++;
    if (to > from + 1) order.subarray(from, to).sort(compare);
  }
  return order;
}
