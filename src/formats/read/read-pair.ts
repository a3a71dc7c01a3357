import { readDegrees } from './numbers.js';

const LONGEST_PAIR = 200;
/** Socrata ends an address with its position. */
const BRACKETED = /[([]([^()[\]]*)[)\]]$/;
const BETWEEN = [/;|,\s+/, /(?<=[NSEW])[\s,]+(?=\d)/i, /,/, /\s+/];

/** The two coordinates of a cell such as "(50.02, 10.015)", as they are written. */
export function pairIn(cell: string): [string, string] | null {
  const tail = cell.slice(-LONGEST_PAIR);
  const text = (BRACKETED.exec(tail)?.[1] ?? tail).trim();
  const isCoordinate = (part: string): boolean => (readDegrees(part, 'NS') ?? readDegrees(part, 'EW')) !== null;
  const splits = BETWEEN.map((between) => text.split(between).map((part) => part.trim()));
  return (splits.find((parts) => parts.length === 2 && parts.every(isCoordinate)) as [string, string]) ?? null;
}

/** Whether a cell can only be a position, whatever its column is called. */
export function isPlainlyPair(cell: string): boolean {
  return /\(-?\d{1,3}\.\d+, ?-?\d{1,3}\.\d+\)$/.test(cell.slice(-LONGEST_PAIR));
}
