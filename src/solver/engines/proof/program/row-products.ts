// The inner loop of Cholesky's method, as WebAssembly: JavaScript has no instructions that take two doubles at once.

/** Rows are named by the index of their first entry. `length` is even and above 0. */
type Multiply = (a: number, b: number, c: number, d: number, left: number, right: number, length: number) => void;

/** The entries at the start of the workspace that `multiplyRows` writes. */
export const PRODUCT_ENTRIES = 16;

const PAGE_BYTES = 65_536;
const [I32, V128, FUNCTION, EMPTY] = [0x7f, 0x7b, 0x60, 0x40];
const [LOOP, END, BRANCH_IF, GET, SET, TEE, CONSTANT] = [0x03, 0x0b, 0x0d, 0x20, 0x21, 0x22, 0x41];
const [ADD, SUBTRACT, SHIFT_LEFT] = [0x6a, 0x6b, 0x74];
const PAIRS = { load: [0xfd, 0x00, 3, 0], store: [0xfd, 0x0b, 3], add: [0xfd, 0xf0, 1], multiply: [0xfd, 0xf2, 1] };
/** The function's variables: its arguments, then pairs of doubles. */
const [ROWS, COLUMNS, LENGTH, OF_COLUMNS, OWN, FIRST_SUM] = [[0, 1, 2, 3], [4, 5], 6, [7, 8], 9, 10] as const;

function body(): number[] {
  const pointers = [...ROWS, ...COLUMNS];
  const sums = ROWS.flatMap((row) => COLUMNS.map((_, side) => FIRST_SUM + 2 * row + side));
  const load = (pointer: number, into: number): number[] => [GET, pointer, ...PAIRS.load, SET, into];
  const gather = (row: number, side: number): number[] => {
    const sum = sums[2 * row + side];
    return [GET, sum, GET, OWN, GET, OF_COLUMNS[side], ...PAIRS.multiply, ...PAIRS.add, SET, sum];
  };
  return [
    [1, OF_COLUMNS.length + 1 + sums.length, V128],
    pointers.flatMap((pointer) => [GET, pointer, CONSTANT, 3, SHIFT_LEFT, SET, pointer]),
    [LOOP, EMPTY],
    COLUMNS.flatMap((column, side) => load(column, OF_COLUMNS[side])),
    ROWS.flatMap((row) => [...load(row, OWN), ...gather(row, 0), ...gather(row, 1)]),
    pointers.flatMap((pointer) => [GET, pointer, CONSTANT, 16, ADD, SET, pointer]),
    [GET, LENGTH, CONSTANT, 2, SUBTRACT, TEE, LENGTH, BRANCH_IF, 0, END],
    sums.flatMap((sum, at) => [CONSTANT, 0, GET, sum, ...PAIRS.store, 16 * at]),
    [END],
  ].flat();
}

function assemble(): Uint8Array<ArrayBuffer> {
  const sized = (bytes: number[]): number[] => [0x80 | (bytes.length & 0x7f), bytes.length >> 7, ...bytes];
  const named = (name: string): number[] => sized([...new TextEncoder().encode(name)]);
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = [1, ...sized([1, FUNCTION, LENGTH + 1, ...Array<number>(LENGTH + 1).fill(I32), 0])];
  const functions = [3, ...sized([1, 0])];
  const memories = [5, ...sized([1, 0, 1])];
  const exported = [7, ...sized([2, ...named('multiply'), 0, 0, ...named('memory'), 2, 0])];
  const code = [10, ...sized([1, ...sized(body())])];
  return Uint8Array.from([header, types, functions, memories, exported, code].flat());
}

const { exports } = new WebAssembly.Instance(new WebAssembly.Module(assemble()));
const memory = exports.memory as WebAssembly.Memory;

/** Writes the products of a with left, a with right, b with left and so on, each as two entries to be added. */
export const multiplyRows = exports.multiply as Multiply;

/** At least so many entries. All of a thread's callers share them, and the next call may void the array. */
export function workspace(entries: number): Float64Array<ArrayBuffer> {
  const lacking = 8 * entries - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil((1.5 * lacking) / PAGE_BYTES));
  return new Float64Array(memory.buffer);
}
