import type { UserError } from '../../problem/input-error.js';
import { messageBesideField, pathIn, plainMessage } from '../text/plain-message.js';
import { BLANK_DRAFT, isFromFile, SHAPES, type Draft } from './draft.js';

/** By the field that they stand beside. `form` is for those that belong to none. */
export type FieldMessages = Partial<Record<keyof Draft | 'form', string>>;

const FIELD_NAMES: Record<string, keyof Draft> = {
  kinds: 'radii',
  price: 'prices',
  limit: 'limits',
  step: 'steps',
  curve: 'circles',
  existingText: 'existing',
  sitesText: 'sites',
  existingFile: 'existing',
  sitesFile: 'sites',
};

/** The field of the form that a path in the API's input leads to. */
function fieldOf(field: string[], draft: Draft): keyof FieldMessages {
  const [root, member] = field;
  const last = field.at(-1) ?? '';
  if (root === 'domain') {
    if (member === 'name' || member === 'latFirst') return member;
    if (isFromFile(draft.shape)) return 'file';
    if (draft.shape === 'polygon') return 'vertices';
    if (last === 'dimensions') return last;
    if (last === 'further' || (last === 'box' && draft.moreSides.trim())) return 'moreSides';
    const { sizes } = SHAPES[draft.shape];
    return sizes.find((size) => size === last) ?? sizes[0];
  }
  const name = member === 'kinds' && last !== 'radius' ? last : (member ?? root);
  return FIELD_NAMES[name] ?? (Object.hasOwn(BLANK_DRAFT, name) ? (name as keyof Draft) : 'form');
}

export function placeErrors(errors: UserError[], draft: Draft): FieldMessages {
  return Object.fromEntries(
    errors.map(({ field: path = [], message }) => {
      const field = fieldOf(path, draft);
      // A length's message starts with the form's own name for its field.
      const said = message.replace(`${field} has the length`, 'This has the length');
      return [field, field === 'form' ? plainMessage(message) : messageBesideField(said, isFromFile(draft.shape))];
    }),
  );
}

export function placeWarnings(warnings: string[], draft: Draft): FieldMessages {
  const placed: FieldMessages = {};
  for (const warning of warnings) {
    const field = fieldOf(pathIn(warning), draft);
    const text = field === 'form' ? plainMessage(warning) : messageBesideField(warning, isFromFile(draft.shape));
    placed[field] = placed[field] ? `${placed[field]}\n${text}` : text;
  }
  return placed;
}
