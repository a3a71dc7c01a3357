import type { SpaceName } from '../geometry/shape.js';
import { InputError } from '../problem/input-error.js';
import { quote } from '../problem/wording.js';

/** A decimal number as programs write it. `Number` alone also takes blanks, hexadecimals and "Infinity". */
export const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const UNITS: [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^cm$/i, 0.01],
  [/^(mi|miles?)$/i, 1609.344],
  [/^(ft|foot|feet)$/i, 0.3048],
  [/^(yd|yards?)$/i, 0.9144],
  [/^nmi$/i, 1852],
];

/** Metres in a unit, or undefined for a word that is none. */
export function metresIn(unit: string): number | undefined {
  return UNITS.find(([name]) => name.test(unit))?.[1];
}

/** Parts "10 km" into its number and its unit, which may be empty. */
export function splitUnit(text: string): [string, string] {
  let end = text.length;
  while (end > 0 && /[a-z]/i.test(text[end - 1])) end--;
  return [text.slice(0, end).trim(), text.slice(end)];
}

/** Without the stray last digit of a product, so that 1.1 km is 1100 m. */
export function toMetres(value: number, metres: number): number {
  return metres === 1 ? value : Number((value * metres).toPrecision(15));
}

/** A length as typed: metres from a number with a unit on the globe, and a bare number elsewhere. */
export function readLength(text: string, space: SpaceName, field: string | string[]): number {
  const path = [field].flat();
  const refuse = (complaint: string): never => {
    const message = `${path.join('.')} has the length ${quote(text)}, ${complaint}`;
    throw new InputError({ message, code: 'INVALID_VALUE', field: path });
  };
  const [number, unit] = splitUnit(text.trim());
  if (!PLAIN_NUMBER.test(number)) {
    refuse(`which is no finite number. Write it like ${space === 'globe' ? '2.5km' : '0.25'}.`);
  }
  if (space !== 'globe') {
    if (unit === '') return Number(number);
    refuse(
      "but flat coordinates have no known unit. Convert it to the unit of the domain's own coordinates and leave " +
        `${quote(unit)} out, or use --lonlat if those are longitude and latitude, or --crs if they are projected.`,
    );
  }
  if (unit === '') {
    refuse(
      `which needs a unit, as the domain is in longitude and latitude. Write ${number}km, ${number}m, ${number}mi ` +
        `or ${number}ft, or use --planar if the coordinates are flat.`,
    );
  }
  return toMetres(Number(number), metresIn(unit) ?? refuse('whose unit is unknown. Use m, km, cm, mi, ft, yd or nmi.'));
}
