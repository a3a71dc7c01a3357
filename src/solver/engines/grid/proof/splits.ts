import { distanceBetween } from '../../../../problem/grid/point-lines.js';
import { holds, SpanBuilder, type Spans } from '../../../../problem/grid/spans.js';
import type { Usage } from './cliques.js';
import type { FoldedMatrix } from '../program/folded-matrix.js';

/** A set of columns that holds either at most `count` circles or more. */
export interface Split {
  /** Names the set, so that what a trial has shown of it can be remembered. */
  key: string;
  columns: Spans;
  count: number;
  /** What the fractional solution has in it. */
  held: number;
}

/** The sizes of the discs, in the radii of their kind. They are not round, so that no place lies on a rim. */
const DISC_SIZES = [0.1501, 0.3001, 0.5001, 0.8001];
const RIM_WIDTH = 0.3;
const LEAST_FRACTION = 0.05;
const LEAST_VALUE = 0.02;
const WHOLE = 1e-5;

export function fractionOf(value: number): number {
  return Math.abs(value - Math.round(value));
}

export function heldIn(columns: Spans, usage: Usage[]): number {
  return usage.reduce((sum, { column, value }) => sum + (holds(columns, column) ? value : 0), 0);
}

/**
 * Discs of places that hold a fractional number of circles of one kind, the most promising first. A single column
 * makes a poor branch, as its neighbour does nearly as well. A disc with little on its rim leaves no such way out.
 */
export function discSplits(matrix: FoldedMatrix, usage: Usage[], most: number, random: () => number): Split[] {
  const { program } = matrix;
  const used = usage.map(({ column, value }) => ({
    column,
    value,
    kind: program.kindOf(matrix.columns[column]),
    place: program.placeOf(matrix.columns[column]),
  }));
  const discs = used
    .filter(({ value }) => value >= LEAST_VALUE)
    .flatMap(({ column, kind, place }) => {
      const others = used.filter((other) => other.kind === kind);
      const distances = others.map((other) => distanceBetween(other.place, place));
      return DISC_SIZES.map((size) => {
        const radius = size * program.reach.farthest[kind];
        let held = 0;
        let onRim = 0;
        others.forEach(({ value }, index) => {
          if (distances[index] <= radius) held += value;
          onRim += value * Math.max(0, 1 - Math.abs(distances[index] / radius - 1) / RIM_WIDTH);
        });
        const promise = (fractionOf(held) ** 2 / (onRim + RIM_WIDTH)) * program.kinds[kind].cost * (0.5 + random());
        return { column, kind, place, radius, held, promise };
      });
    })
    .filter(({ held }) => fractionOf(held) >= LEAST_FRACTION);
  return discs
    .sort((a, b) => b.promise - a.promise)
    .slice(0, most)
    .map(({ column, kind, place, radius, held }) => {
      const columns = new SpanBuilder();
      program.places.addWithin(columns, place, radius, kind * program.places.count);
      return { key: `${column} ${radius}`, columns: matrix.fold(columns.build()), count: Math.floor(held), held };
    });
}

/** The column whose value is farthest from a whole number. Null if all are whole. */
export function columnSplit(usage: Usage[]): Split | null {
  const { column, value } = usage.reduce((a, b) => (fractionOf(b.value) > fractionOf(a.value) ? b : a), {
    column: -1,
    value: 0,
  });
  return fractionOf(value) < WHOLE ? null : splitAt(column, Math.floor(value), value);
}

export function splitAt(column: number, count: number, held: number): Split {
  return { key: `${column}`, columns: Int32Array.of(column, column + 1), count, held };
}
