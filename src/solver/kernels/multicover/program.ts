/** Set multicover: take columns, at least cost, until each row has as many as it demands. */
export interface Multicover {
  readonly costs: Float64Array;
  /** Rows may be added at any time, as in row generation. */
  readonly rows: Row[];
  /** The most times that a column may be taken. */
  copiesOf(column: number): number;
  /** Columns come in kinds, and at most a limit of each kind may be taken. */
  kindOf(column: number): number;
  readonly limits: number[];
  readonly conflicts?: Conflicts;
}

export interface Row {
  demand: number;
  columns: Int32Array;
}

export interface Conflicts {
  /** Whether the two may not both be taken. */
  clash(a: number, b: number): boolean;
  /** A quick test: false only if `other` clashes with none of the row's columns. */
  isNear(row: Row, other: number): boolean;
}
