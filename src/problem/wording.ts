// Small pieces of the messages that users read.

const LONGEST_QUOTE = 40;
const MOST_NAMES = 20;

/** A value as the user wrote it, cut short and with control characters escaped. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : `a list of ${value.length}`;
  return value !== null && (typeof value === 'object' || typeof value === 'function') ? 'an object' : String(value);
}

export function figure(value: number, digits = 6): string {
  if (Math.abs(value) >= 1e13) return Number(value.toPrecision(digits)).toExponential();
  if (Number.isInteger(value) && Math.abs(value) >= 10_000) return value.toLocaleString('en-US');
  return String(Number(value.toPrecision(digits)));
}

/** Rounded down, so that only the whole is 100%. */
export function shareText(share: number): string {
  return `${Math.floor(share * 1e4 + (share < 0.9999 ? 1e-9 : 0)) / 100}%`;
}

export function place(point: number[], digits = 9): string {
  return `(${point.map((value) => Number(value.toPrecision(digits))).join(', ')})`;
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function listed(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** Names after the words that introduce them, as in `the columns "a" and "b"`. A long list is cut. */
export function namesText(names: readonly string[], introduction: string): string {
  const rest = names.length > MOST_NAMES ? [`${names.length - MOST_NAMES} more`] : [];
  return `${introduction} ${listed([...names.slice(0, MOST_NAMES).map(quote), ...rest], 'and')}`.trimEnd();
}

/** The known word that a mistyped one most likely stands for. */
export function likeliest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, LONGEST_QUOTE).toLowerCase();
  const distances = known.map((candidate) => editDistance(typed, candidate.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.ceil(typed.length / 3) ? known[distances.indexOf(least)] : undefined;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

/** As in "in three dimensions". */
export function inDimensions(dimension: number): string {
  return `in ${['two', 'three', 'four', 'five', 'six', 'seven', 'eight'][dimension - 2] ?? dimension} dimensions`;
}

/** One word of a POSIX shell, whatever it holds. */
export function shellWord(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
