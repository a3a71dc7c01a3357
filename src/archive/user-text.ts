import { InputError } from '../problem/input-error.js';
import { LIMITS } from '../problem/limits.js';

/** In characters, but for `tags`, which counts those of one run. */
export const TEXT_LIMITS = { tag: 200, tags: 100, name: LIMITS.nameLength, notes: 100_000 };

/** What PostgreSQL's text cannot hold. */
const UNSTORABLE = /[\0\p{Surrogate}]/gu;

/** For text that nobody can be asked to mend, such as a warning that quotes a file. */
export function storable(text: string): string {
  return text.replace(UNSTORABLE, '\uFFFD');
}

export function isStorable(text: string): boolean {
  return text.search(UNSTORABLE) < 0;
}

/** Gives the text as it is, or null for none. */
export function checkText(text: string | null | undefined, most: number, field: string[]): string | null {
  if (!text) return null;
  const name = field.join('.');
  if (text.length > most) {
    const message = `${name} has ${text.length} characters; at most ${most} are allowed.`;
    throw new InputError({ message, code: 'LIMIT_EXCEEDED', field });
  }
  if (!isStorable(text)) {
    const message = `${name} holds a NUL character or half a surrogate pair, which the archive cannot store. Remove it.`;
    throw new InputError({ message, code: 'INVALID_VALUE', field });
  }
  return text;
}

/** Gives them in their order, without repeats and empty ones. */
export function checkTags(tags: string[] | null | undefined, field: string[]): string[] {
  const distinct = [...new Set(tags)];
  if (distinct.length > TEXT_LIMITS.tags) {
    const message = `A run may have at most ${TEXT_LIMITS.tags} tags; got ${distinct.length}.`;
    throw new InputError({ message, code: 'LIMIT_EXCEEDED', field });
  }
  return distinct.filter((tag) => checkText(tag, TEXT_LIMITS.tag, field));
}
