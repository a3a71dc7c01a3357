/** What one request may ask. docs/operations.md states them to users. */
export const API_LIMITS = {
  bodyBytes: 32 * 2 ** 20,
  /** For a caller with no token, where the server asks for one. */
  strangerBodyBytes: 64 * 2 ** 10,
  /** Tokens of the query's text. Variables do not count, so large data belongs there. */
  tokens: 200_000,
  selections: 2000,
  depth: 15,
  /** Of objects and lists within one argument or variable. */
  valueDepth: 32,
  cost: 200_000,
  pageSize: 1000,
  /** Of a table that is laid out whole, which is any but a plain list as CSV. */
  tableRows: 20_000,
  /** Its rows times its groups of columns. */
  tableEntries: 100_000,
  /** Numbers in the circles, outlines and certificates of one answer. */
  answerValues: 10_000_000,
  socketMessageBytes: 2 ** 20,
  subscriptionsPerSocket: 1000,
};

export const DEFAULT_PAGE_SIZE = 50;

export const COSTS = {
  /** A root field that finds a record by its id. */
  lookup: 100,
  /** A field that loads or draws a whole covering or outline. */
  document: 20,
  /** A field that searches the archive, writes to it, or computes on a thread. */
  task: 1000,
};
