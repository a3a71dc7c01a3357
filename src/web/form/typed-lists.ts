import { PLAIN_NUMBER } from '../../formats/length.js';
import type { Point } from '../../geometry/shape.js';
import { counted } from '../../problem/wording.js';

/** Commas or semicolons part a list, and so do spaces, but for one between a number and its unit. */
export function splitList(text: string): string[] {
  return text
    .split(/[,;]|\s+(?=[\d.+-])/)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** A list in which an item may be left empty, as a limit may. */
export function splitSparseList(text: string): string[] {
  return text.includes(',') ? text.split(',').map((item) => item.trim()) : splitList(text);
}

/** The question to ask where a comma may be a decimal mark or part thousands, and not part the list. */
export function commaQuestion(text: string): string | null {
  for (const word of text.split(/[;\s]+/).map((each) => each.replace(/^,|,$/g, ''))) {
    const [, digits = '', unit] = /^([+-]?[\d.,]+)([a-z]*)$/i.exec(word) ?? [];
    const items = digits.split(',');
    const asOne = [
      /^[+-]?\d+,\d+$/.test(digits) && digits.replace(',', '.'),
      /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits) && digits.replaceAll(',', ''),
      /^[+-]?[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(digits) && digits.replaceAll('.', '').replace(',', '.'),
    ].flatMap((number) => (number ? number + unit : []));
    if (asOne.length > 0) {
      const asList = `${items.join(',\u00a0')}${unit} with a space for ${counted(items.length, 'number')}`;
      return `Is “${word}” one number? Write ${asOne.join(' or ')} for one, or ${asList}.`;
    }
    if (items.length > 2 && /(^|,)0,\d+(,|$)/.test(digits) && !digits.includes('.')) {
      return `“${word}” seems to have decimal commas. Write decimals with a point, and a space after each comma of the list.`;
    }
  }
  return null;
}

/** Null unless the text is just so many numbers. */
export function pointIn(text: string, dimension: number): Point | null {
  const items = splitList(text);
  // In “1,5 2” the space parts the numbers, so the comma cannot.
  const hasDecimalComma = /\d,\d/.test(text) && /[;\s]/.test(text.trim());
  if (hasDecimalComma || items.length !== dimension || !items.every((item) => PLAIN_NUMBER.test(item))) return null;
  const point = items.map(Number);
  return point.every(Number.isFinite) ? point : null;
}
