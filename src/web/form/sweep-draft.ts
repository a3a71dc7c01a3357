import { PLAIN_NUMBER, readLength } from '../../formats/length.js';
import { readShorthand } from '../../formats/shorthand.js';
import type { SpaceName } from '../../geometry/shape.js';
import { valuesIn } from '../../problem/range.js';
import { quote } from '../../problem/wording.js';
import type { SweepInput } from '../generated/operations.js';
import { splitTags } from '../text/labels.js';
import { commaQuestion, splitList } from './typed-lists.js';

/** The product's lists that the form has a field for. The last four each ask a question. */
export type Axis = 'radii' | 'ratios' | 'k' | 'counts' | 'circles' | 'budgets' | 'shares';
export type SweepField = Axis | 'name' | 'domainId' | 'shape' | 'question' | 'methods' | 'timeLimit' | 'tags';

export interface ReadSweep {
  values: Partial<Record<Axis, number[]>>;
  errors: Partial<Record<SweepField, string>>;
  size: number;
  /** Null while a field is at fault. */
  input: SweepInput | null;
}

const RANGE = /^(.+?)\s*(?:\bto\b|\.\.|–)\s*(.+?)(?:\s*\b(?:by|step)\b\s*(.+))?$/i;
const WHOLE: Axis[] = ['k', 'counts', 'circles'];
const QUESTION_AXES: Axis[] = ['counts', 'circles', 'budgets', 'shares'];

/** The fields that a question uses. The inverse question finds the radius itself. */
export function axesFor(question: string): Axis[] {
  const asked = QUESTION_AXES.filter((axis) => axis === question);
  return question === 'counts' ? ['counts', 'k'] : [...asked, 'radii', 'ratios', 'k'];
}

export function readSweep(typed: (field: SweepField) => string, space: SpaceName, most: number): ReadSweep {
  const errors: ReadSweep['errors'] = {};
  function read<Value>(field: SweepField, parse: (text: string) => Value): Value | undefined {
    try {
      return parse(typed(field).trim());
    } catch (error) {
      errors[field] = (error as Error).message;
    }
  }

  const domainId = typed('domainId');
  const shape = domainId
    ? undefined
    : read('shape', (text) => readShorthand(text) ?? fail('Give a shape such as square:1.'));
  const values: ReadSweep['values'] = {};
  for (const axis of axesFor(typed('question'))) values[axis] = read(axis, (text) => valuesOf(text, axis, space, most));
  const timeLimit = read('timeLimit', (text) => (text ? plainNumber(text) : undefined));
  const methods =
    typed('methods') === 'both'
      ? (['AUTO', 'GRID'] as const)
      : ([typed('methods') === 'grid' ? 'GRID' : 'AUTO'] as const);
  const size = Object.values(values).reduce((count, list) => count * (list?.length || 1), methods.length as number);
  const { radii = [], counts, ...lists } = values;
  const product = {
    ...(shape ? { domains: [shape] } : { domainIds: [domainId] }),
    ...{ ...lists, radii: radii.map((radius) => [radius]), counts: counts?.map((count) => [count]) },
    // Methods are compared on what each finds from nothing.
    options: methods.map((method) => ({ method, timeLimit, fresh: methods.length > 1 })),
  };
  const input = { name: typed('name').trim() || undefined, tags: splitTags(typed('tags')), product } as SweepInput;
  return { values, errors, size, input: Object.keys(errors).length === 0 ? input : null };
}

/** Numbers and ranges such as `0.1 to 0.3 by 0.1`, in rising order and each once. */
function valuesOf(text: string, axis: Axis, space: SpaceName, most: number): number[] {
  if (!text && axis !== 'ratios' && axis !== 'k') fail('Give a number, a list or a range.');
  const question = commaQuestion(text);
  if (question) fail(question);
  const number = (word: string): number => {
    if (axis === 'radii') return readLength(word, space, axis);
    if (axis === 'shares' && word.endsWith('%'))
      return Number((plainNumber(word.slice(0, -1).trim()) / 100).toPrecision(15));
    return plainNumber(word);
  };
  const values = text.split(/[,;]/).flatMap((part) => {
    const [, from, to, step] = RANGE.exec(part.trim()) ?? [];
    if (!from) return splitList(part).map(number);
    // In metres, 1km to 3km would have two thousand whole numbers.
    if (!step && axis === 'radii') fail('Give the step too, as in 0.1 to 0.3 by 0.1.');
    return valuesIn({ from: number(from), to: number(to), step: step ? number(step) : null }, most, [axis]);
  });
  if (WHOLE.includes(axis) && !values.every(Number.isInteger)) fail('Give whole numbers.');
  return [...new Set(values)].sort((a, b) => a - b);
}

function plainNumber(word: string): number {
  if (PLAIN_NUMBER.test(word) && Number.isFinite(Number(word))) return Number(word);
  return fail(`${quote(word)} is no number. Write a range as 1 to 5, or 0.1 to 0.3 by 0.1.`);
}

function fail(message: string): never {
  throw new Error(message);
}
