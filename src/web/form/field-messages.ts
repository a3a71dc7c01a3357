import type { UserError } from '../../problem/input-error.js';
import { BLANK_DRAFT, SHAPES, type Draft } from './draft.js';

/** By the field that they stand beside. `form` is for those that belong to none. */
export type FormErrors = Partial<Record<keyof Draft | 'form', string>>;

const FIELD_NAMES: Record<string, keyof Draft> = {
  kinds: 'radii',
  price: 'prices',
  limit: 'limits',
  step: 'steps',
  existingText: 'existing',
  sitesText: 'sites',
};

/** The field of the form that an error's path in the API's input leads to. */
function fieldOf({ field = [] }: UserError, draft: Draft): keyof FormErrors {
  const [root, member] = field;
  const last = field.at(-1) ?? '';
  if (root === 'domain') {
    if (last === 'name') return 'name';
    if (draft.shape === 'file') return 'file';
    if (draft.shape === 'polygon') return 'vertices';
    const { sizes } = SHAPES[draft.shape];
    return sizes.find((size) => size === last) ?? sizes[0];
  }
  const name = member === 'kinds' && last !== 'radius' ? last : (member ?? root);
  return FIELD_NAMES[name] ?? (Object.hasOwn(BLANK_DRAFT, name) ? (name as keyof Draft) : 'form');
}

/** Beside its field, a message needs no path, and the cure is a control of the form, not a flag. */
function besideField({ message, field = [] }: UserError): string {
  const [first] = message.split(' ');
  const startsWithPath = field.length > 0 && first.split(/[.[:]/)[0] === field[0];
  const rest = message.slice(first.length);
  const plain = !startsWithPath ? message : first.endsWith(':') ? rest.trim() : `This${rest}`;
  return plain
    .replace('use --planar', 'choose flat coordinates')
    .replace('use --lonlat', 'choose longitude and latitude');
}

export function placeErrors(errors: UserError[], draft: Draft): FormErrors {
  return Object.fromEntries(
    errors.map((error) => {
      const field = fieldOf(error, draft);
      return [field, field === 'form' ? error.message : besideField(error)];
    }),
  );
}
