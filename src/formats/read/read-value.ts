import { quote } from '../../problem/wording.js';
import { metresIn } from '../length.js';
import { type Column, isUnit } from './columns.js';
import type { Feature, Warn } from './features.js';
import { FormatError } from './format-error.js';
import { type DecimalMark, type Quantity, readQuantity } from './numbers.js';

const CURRENCIES: Record<string, string> = { $: 'USD', '€': 'EUR', '£': 'GBP' };

/** The number in a cell or a property, with its own unit or else its column's. */
export function readValue(feature: Feature, column: Column, mark: DecimalMark): Quantity {
  const value = hasValue(feature, column) ? feature.values[column.index] : null;
  if (typeof value === 'number' && Number.isFinite(value)) return { value, unit: column.unit };
  const quantity = typeof value === 'string' ? readQuantity(value.trim(), mark) : null;
  if (quantity === 'ambiguous') {
    const [whole, fraction] = (value as string).match(/\d+/g) as string[];
    throw valueError(feature, column, `which is ambiguous. Write ${whole}${fraction} or ${whole}.${fraction}0.`);
  }
  if (!quantity || (quantity.unit && !isUnit(quantity.unit))) {
    throw valueError(feature, column, 'where a finite number belongs. Correct it, or remove the entry.');
  }
  return { value: quantity.value, unit: quantity.unit || column.unit };
}

/** Reads a file's prices or weights. They are only added up, so their unit is dropped. */
export function amountReader(mark: DecimalMark, warn: Warn): (feature: Feature, column: Column) => number {
  const kindOf = (unit: string): unknown => metresIn(unit) ?? CURRENCIES[unit] ?? unit.toUpperCase();
  let first: string | undefined;
  return (feature, column) => {
    const { value, unit } = readValue(feature, column, mark);
    if (!unit) return value;
    if (unit !== column.unit && /^m$/i.test(unit))
      throw valueError(feature, column, 'which may mean millions. Write the number out, with no letter.');
    if (unit !== (first ??= unit) && kindOf(unit) !== kindOf(first))
      warn(
        `has ${quote(column.heading)} in ${quote(first)} and in ${quote(unit)}, and none is converted. Use one for all.`,
      );
    return value;
  };
}

export function hasValue(feature: Feature, column: Column | undefined): column is Column {
  if (column?.rival !== undefined) {
    const names = column.qualified ? `${quote(column.heading)} and ${quote(column.rival)}` : quote(column.heading);
    throw new FormatError(`has two columns named ${names}, and either could be meant. Rename or remove one.`);
  }
  return column !== undefined && (feature.values[column.index] ?? '') !== '';
}

export function valueError(feature: Feature, column: Column, complaint: string): FormatError {
  const found = hasValue(feature, column) ? quote(feature.values[column.index]) : 'nothing';
  return new FormatError(`has ${found} for ${quote(column.heading)} in ${feature.where}, ${complaint}`);
}
