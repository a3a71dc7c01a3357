import { ENTRIES_PER_TURN, workOf } from '../work.js';

/** Yields its work, as an engine does. */
export type Working<T = void> = Generator<number, T, void>;

/** List i is `items` from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

/** The circles that can be bought. */
export interface Columns {
  costs: Float64Array;
  kinds: Int32Array;
  /** The most times that a column may be taken. */
  copies: Int32Array;
  /** Per kind; Infinity where there is none. */
  limits: number[];
  /** The other columns that may not be taken with this one. */
  rivalsOf?: (column: number) => ArrayLike<number>;
}

/** Maximal covering: a row's weight counts once as many of the columns taken hold it as its depth. */
export interface MaxCover extends Columns {
  weights: Float64Array;
  depths: Int32Array;
  rowsOf: Lists;
  columnsOf: Lists;
  /** The row of each point; -1 for one that needs no circle, weighs nothing or lies in no column. */
  rowOf: Int32Array;
}

export interface Incidence extends Columns {
  weights: ArrayLike<number>;
  depths: ArrayLike<number>;
  pointsOf(column: number): ArrayLike<number>;
}

/** The most weight within `circles` and `budget`; once `target` is reached, the least cost. Each may be Infinity. */
export interface Goal {
  circles: number;
  budget: number;
  target: number;
}

/** A column is listed once for each time that it is taken. */
export interface Plan {
  columns: number[];
  covered: number;
  cost: number;
}

/**
 * Points of one depth that the same columns hold become one row, in the order of their first points. Each point walks
 * down a trie of its columns, so memory grows with the merged rows and not with the points' own incidence.
 */
export function* buildMaxCover(incidence: Incidence): Working<MaxCover> {
  const { weights, depths, costs, kinds, copies, limits, rivalsOf } = incidence;
  const nodeOf = Int32Array.from(depths);
  // The first nodes are the roots, one for each depth. A node is its parent, its column, and its newest child.
  const roots = nodeOf.reduce((most, depth) => Math.max(most, depth), 0) + 1;
  let trie = new Int32Array(3 * (roots + 1024));
  let [nodes, entries] = [roots, 0];
  for (let column = 0; column < costs.length; column++) {
    const points = incidence.pointsOf(column);
    if (3 * (nodes + points.length) > trie.length) {
      const longer = new Int32Array(Math.ceil(4.5 * (nodes + points.length)));
      longer.set(trie);
      trie = longer;
    }
    const firstNew = nodes;
    for (let at = 0; at < points.length; at++) {
      const parent = nodeOf[points[at]];
      if (parent === 0) continue;
      if (trie[3 * parent + 2] < firstNew) {
        trie[3 * nodes] = parent;
        trie[3 * nodes + 1] = column;
        trie[3 * parent + 2] = nodes++;
      }
      nodeOf[points[at]] = trie[3 * parent + 2];
    }
    entries += 10 * points.length + 500;
    if (entries < ENTRIES_PER_TURN) continue;
    yield workOf('sparseEntry', entries);
    entries = 0;
  }

  const rowOf = new Int32Array(nodeOf.length).fill(-1);
  const rowOfNode = new Int32Array(nodes).fill(-1);
  const [rowWeights, firstPoints, starts]: number[][] = [[], [], [0]];
  nodeOf.forEach((node, point) => {
    if (node < roots || !(weights[point] > 0)) return;
    if (rowOfNode[node] < 0) {
      rowOfNode[node] = firstPoints.push(point) - 1;
      rowWeights.push(0);
      let end = starts[starts.length - 1];
      for (let up = node; up >= roots; up = trie[3 * up]) end++;
      starts.push(end);
    }
    rowWeights[(rowOf[point] = rowOfNode[node])] += weights[point];
  });
  const columnsOf = { starts: Int32Array.from(starts), items: new Int32Array(starts[starts.length - 1]) };
  firstPoints.forEach((point, row) => {
    for (let up = nodeOf[point], at = starts[row + 1]; up >= roots; up = trie[3 * up])
      columnsOf.items[--at] = trie[3 * up + 1];
  });
  yield workOf('sparseEntry', entries + 8 * columnsOf.items.length + 4 * nodeOf.length);
  return {
    ...{ costs, kinds, copies, limits, rivalsOf, rowOf, columnsOf },
    weights: Float64Array.from(rowWeights),
    depths: Int32Array.from(firstPoints, (point) => depths[point]),
    rowsOf: transposed(columnsOf, costs.length),
  };
}

export function listOf({ starts, items }: Lists, index: number): Int32Array {
  return items.subarray(starts[index], starts[index + 1]);
}

function transposed(lists: Lists, count: number): Lists {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < lists.items.length; at++) starts[lists.items[at] + 1]++;
  for (let index = 0; index < count; index++) starts[index + 1] += starts[index];
  const [items, next] = [new Int32Array(lists.items.length), starts.slice()];
  for (let list = 0; list + 1 < lists.starts.length; list++)
    for (let at = lists.starts[list]; at < lists.starts[list + 1]; at++) items[next[lists.items[at]]++] = list;
  return { starts, items };
}

/** Writes, for each list, the sum of its items' values. */
export function sumLists({ starts, items }: Lists, values: ArrayLike<number>, sums: Float64Array): Float64Array {
  for (let list = 0, at = 0; list + 1 < starts.length; list++) {
    let sum = 0;
    for (const end = starts[list + 1]; at < end; at++) sum += values[items[at]];
    sums[list] = sum;
  }
  return sums;
}

/** Adds an amount at each item of one list, and returns how many there are. */
export function spread({ starts, items }: Lists, list: number, amount: number, sums: Float64Array): number {
  const end = starts[list + 1];
  for (let at = starts[list]; at < end; at++) sums[items[at]] += amount;
  return end - starts[list];
}

export function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The same program with these columns alone, numbered by their place in the list. */
export function restricted(program: MaxCover, columns: number[]): Working<MaxCover> {
  const { weights, depths, costs, kinds, copies, limits, rowsOf, rivalsOf } = program;
  const places = new Map(columns.map((column, place) => [column, place]));
  const rivals: number[][] = [];
  return buildMaxCover({
    weights,
    depths,
    limits,
    costs: Float64Array.from(columns, (column) => costs[column]),
    kinds: Int32Array.from(columns, (column) => kinds[column]),
    copies: Int32Array.from(columns, (column) => copies[column]),
    pointsOf: (place) => listOf(rowsOf, columns[place]),
    rivalsOf:
      rivalsOf &&
      ((place) => (rivals[place] ??= Array.from(rivalsOf(columns[place])).flatMap((rival) => places.get(rival) ?? []))),
  });
}
