import type { Column, Row } from '../../../kernels/highs.js';
import { filterSpans, holds, indicesOf, sizeOf } from '../../../../problem/grid/spans.js';
import type { Conflicts } from './conflicts.js';
import type { GridProgram, Selection } from './grid-program.js';
import { isBinary } from './purpose.js';

export interface NamedColumn extends Column {
  name: string;
  upper: number;
}

export interface NamedRow extends Row {
  name: string;
  entries: { indices: ArrayLike<number>; values?: ArrayLike<number> };
}

/**
 * A program written out as the paper writes it, for HiGHS or a file. Column `z<i>` counts circles; where a separation
 * bars a column from others but not from itself, a 0-1 column `u<i>` says whether it is used.
 */
export class PlainModel {
  readonly columns: NamedColumn[];
  /** A circle's cost over its column's. As in the paper's (5) the largest circle costs 1, unless there are prices. */
  readonly costUnit: number;
  /** The 0-1 column that says whether each of the program's is used. */
  private readonly flags: Int32Array;

  constructor(private readonly program: GridProgram) {
    const { conflicts, costs, grid } = program;
    this.costUnit = grid.problem.parameters.priced ? 1 : program.kinds[0].cost;

    this.columns = Array.from(costs, (cost, column) => ({
      name: `z${column + 1}`,
      cost: cost / this.costUnit,
      upper: conflicts && holds(conflicts(column), column) ? 1 : Infinity,
      integer: true,
    }));
    this.flags = Int32Array.from(costs, (_, column) =>
      conflicts && this.columns[column].upper > 1 && conflicts(column).length > 0
        ? this.columns.push({ name: `u${column + 1}`, cost: 0, upper: 1, integer: true }) - 1
        : column,
    );
  }

  /** The paper's (6) for one node. */
  coverRow(node: number): NamedRow {
    const { program } = this;
    return {
      name: `cover${node + 1}`,
      lower: program.demand[node],
      entries: { indices: indicesOf(program.columnsOf(node)) },
    };
  }

  *rows(): Generator<NamedRow> {
    for (const [node, circles] of this.program.demand.entries()) if (circles > 0) yield this.coverRow(node);
    yield* this.otherRows();
  }

  *otherRows(): Generator<NamedRow> {
    const { kinds, places, conflicts, purpose } = this.program;
    for (const [kind, { limit }] of kinds.entries()) {
      const indices = indicesOf(Int32Array.of(kind * places.count, (kind + 1) * places.count));
      if (limit < Infinity) yield { name: `limit${kind + 1}`, upper: limit, entries: { indices } };
    }
    for (let place = 0; isBinary(purpose) && kinds.length > 1 && place < places.count; place++) {
      yield {
        name: `single${place + 1}`,
        upper: 1,
        entries: { indices: kinds.map((_, kind) => kind * places.count + place) },
      };
    }
    if (conflicts) yield* this.separationRows(conflicts);
  }

  selectionOf(values: Float64Array): Selection {
    const counts = [...values.subarray(0, this.program.columnCount)];
    return counts.flatMap((count, column) => (count > 0.5 ? Array<number>(Math.round(count)).fill(column) : []));
  }

  valuesOf(selection: Selection): Float64Array {
    const values = new Float64Array(this.columns.length);
    for (const column of selection) values[column]++;
    for (const column of selection) values[this.flags[column]] = this.flags[column] === column ? values[column] : 1;
    return values;
  }

  /** The paper's (9) to (11): if a column is used, none of its p rivals of a kind is. */
  private *separationRows(conflicts: Conflicts): Generator<NamedRow> {
    const { program, flags } = this;
    for (let column = 0; column < program.columnCount; column++) {
      if (flags[column] !== column) {
        yield {
          name: `used${column + 1}`,
          upper: 0,
          entries: { indices: [column, flags[column]], values: [1, -Math.max(1, program.highestDemand)] },
        };
      }
      for (let kind = program.kindOf(column); kind < program.kinds.length; kind++) {
        // In W1 the rows above already keep two circles off one place.
        const twin = isBinary(program.purpose) ? kind * program.places.count + (column % program.places.count) : column;
        const rivals = filterSpans(conflicts(column), (rival) => rival !== twin && program.kindOf(rival) === kind);
        const count = sizeOf(rivals);
        if (count === 0) continue;
        const indices = [flags[column], ...indicesOf(rivals).map((rival) => flags[rival])];
        const values = indices.map((_, index) => (index === 0 ? count : 1));
        yield { name: `apart${column + 1}_${kind + 1}`, upper: count, entries: { indices, values } };
      }
    }
  }
}

/** About how many nonzeros the cover rows and the separation rows have, from a sample of each. */
export function estimateEntries({ nodes, columnCount, columnsOf, conflicts }: GridProgram): {
  cover: number;
  apart: number;
} {
  const total = (count: number, setOf: Conflicts): number => {
    const sample = Array.from({ length: Math.min(count, 32) }, (_, index) => Math.floor(((index * 0.618) % 1) * count));
    return (count * sample.reduce((sum, index) => sum + sizeOf(setOf(index)), 0)) / (sample.length || 1);
  };
  return { cover: total(nodes.count, columnsOf), apart: conflicts ? total(columnCount, conflicts) : 0 };
}
