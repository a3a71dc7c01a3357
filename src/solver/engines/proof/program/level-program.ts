import type { Point } from '../../../../geometry/shape.js';
import type { Rule } from '../../../../problem/certificate.js';
import { restSquared, type Place } from '../../../kernels/loads/metric.js';
import type { ProofSpace } from '../proof-space.js';
import type { SparseProgram } from './interior-point.js';
import type { Probe } from './probes.js';

// The program: maximize the level, the share of its demand that every probe gets from fractions of circles.
// A level under 1 refutes the case, and the duals are the weights that show it.

/** Above this the level says nothing more; the cap keeps the program bounded. */
const TOP_LEVEL = 2;
/** The level that a circle missing from a rule's box costs. A penalty keeps the program feasible. */
export const BREACH_PENALTY = 0.5;

/** In grains. Narrower strips make a narrower band, but more runs. */
const STRIP_WIDTH = 0.4;
/** A first guess. */
const ENTRIES_PER_COLUMN = 24;

/** For a constraint, the amount is its slack and the price its dual. */
export interface Variable {
  amount: number;
  price: number;
}

export interface ProbeRow extends Variable {
  probe: Probe;
  /** How much it has mattered of late. */
  merit: number;
}

/** Σ uses[kind] · circles ≤ limit. */
export interface Supply {
  uses: number[];
  limit: number;
}

export interface RuleRow extends Variable {
  rule: Rule;
  /** By how much the rule is broken. */
  breach: Variable;
}

/** A part of a circle. */
export interface Placed extends Variable, Place {
  kind: number;
  /** Relative to the space's origin. */
  center: Point;
  reach: number;
}

export interface Iterate {
  circles: Placed[];
  probes: ProbeRow[];
  supplies: (Supply & Variable)[];
  rules: RuleRow[];
  level: Variable;
  headroom: Variable;
  /** In grains: narrower holes are passed over for now. */
  holeRadius: number;
}

/** In the order of the program's columns. */
export function variablesOf({ circles, probes, supplies, rules, level, headroom }: Iterate): Variable[] {
  return [...circles, ...probes, ...supplies, ...rules.flatMap((row) => [row, row.breach]), level, headroom];
}

export function isCounted({ kinds, box }: Pick<Rule, 'kinds' | 'box'>, { kind, center }: Placed): boolean {
  for (let axis = 0; axis < center.length; axis++)
    if (center[axis] < box[axis] || center[axis] > box[axis + center.length]) return false;
  return kinds.includes(kind);
}

export function kindsAmong(circles: Placed[]): number[] {
  return [...new Set(circles.map((circle) => circle.kind))].sort((a, b) => a - b);
}

/** What the supply rows charge for one circle of a kind. */
export function worthOf({ supplies }: Iterate, kind: number): number {
  return supplies.reduce((sum, { uses, price }) => sum + uses[kind] * price, 0);
}

/** 1 where a center in the rule's box helps to keep it, else -1. */
export function signOf(rule: Rule): number {
  return rule.sense === 'atLeast' ? 1 : -1;
}

/**
 * Sorts the probes into strips across the domain and writes the program, with each probe's row less the one before.
 * A circle covers runs of probes, so its column keeps only the ends of the runs, and the normal matrix is a band.
 */
export function programOf(space: ProofSpace, iterate: Iterate): SparseProgram {
  const { circles, supplies, rules } = iterate;
  const strips = sortIntoStrips(space, iterate.probes);
  const probes = iterate.probes.map((row) => row.probe);
  const table = Float64Array.from(probes.flatMap(({ x, y, z, demand }) => [x, y, z, -1 / demand]));
  const firstRule = probes.length + supplies.length;
  const capRow = firstRule + rules.length;
  const program: SparseProgram = {
    starts: [0],
    rows: new Int32Array(ENTRIES_PER_COLUMN * (circles.length + capRow + 1)),
    values: new Float64Array(ENTRIES_PER_COLUMN * (circles.length + capRow + 1)),
    gains: [],
    worths: [],
    limits: [
      ...probes.map(() => 0),
      ...supplies.map((row) => row.limit),
      ...rules.map(({ rule }) => -signOf(rule) * rule.count),
      TOP_LEVEL,
    ],
  };
  let length = 0;
  function put(row: number, value: number): void {
    if (length === program.rows.length) grow(program);
    program.rows[length] = row;
    program.values[length++] = value;
  }
  function endColumn(gain = 0, worth = 0): void {
    program.starts.push(length);
    program.gains.push(gain);
    program.worths.push(worth);
  }

  for (const circle of circles) {
    const { x, y, z, rest, reach } = circle;
    const [from, to] = strips.rowsNear(circle, reach);
    let previous = 0;
    for (let row = from; row <= to && row < probes.length; row++) {
      let squared = (table[4 * row] - x) ** 2 + (table[4 * row + 1] - y) ** 2 + (table[4 * row + 2] - z) ** 2;
      if (rest) squared += restSquared(circle, probes[row]);
      const value = squared <= reach * reach ? table[4 * row + 3] : 0;
      if (value !== previous) put(row, value - previous);
      previous = value;
    }
    supplies.forEach(({ uses }, index) => uses[circle.kind] > 0 && put(probes.length + index, uses[circle.kind]));
    rules.forEach(({ rule }, index) => isCounted(rule, circle) && put(firstRule + index, -signOf(rule)));
    endColumn(0, worthOf(iterate, circle.kind));
    space.charge(4 * (to - from) + 10 * rules.length + 500);
  }
  for (let row = 0; row < capRow; row++) {
    put(row, 1);
    if (row + 1 < probes.length) put(row + 1, -1);
    endColumn();
    if (row < firstRule) continue;
    put(row, -1);
    endColumn(-BREACH_PENALTY);
  }
  if (probes.length > 0) put(0, 1);
  put(capRow, 1);
  endColumn(1);
  put(capRow, 1);
  endColumn();
  return program;
}

function grow(program: SparseProgram): void {
  const { rows, values } = program;
  (program.rows = new Int32Array(2 * rows.length)).set(rows);
  (program.values = new Float64Array(2 * values.length)).set(values);
}

interface Strips {
  /** From the first row that a circle may cover to just after the last. */
  rowsNear(center: Place, reach: number): [number, number];
}

function sortIntoStrips(space: ProofSpace, rows: ProbeRow[]): Strips {
  const [along, across, through] = space.axes;
  const width = space.grain * STRIP_WIDTH;
  const [band, run] = space.form === 'solid' ? [across, through] : [along, across];
  const stripOf = (value: number): number => Math.floor(value / width);
  const keyed = rows
    .map((row) => ({ row, strip: stripOf(row.probe[along]), band: stripOf(row.probe[band]), run: row.probe[run] }))
    .sort((a, b) => a.strip - b.strip || a.band - b.band || a.run - b.run);
  keyed.forEach(({ row }, index) => (rows[index] = row));

  function firstRowOf(strip: number): number {
    let low = 0;
    let high = rows.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (keyed[middle].strip < strip) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return {
    rowsNear: (center, reach) => [
      firstRowOf(stripOf(center[along] - 1.001 * reach)),
      firstRowOf(stripOf(center[along] + 1.001 * reach) + 1),
    ],
  };
}
