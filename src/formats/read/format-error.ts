import type { Field } from '../../problem/field.js';

/** A flaw in a file's content. Its message continues a sentence that begins with the field's name. */
export class FormatError extends Error {}

/** Runs a reader, and reports the flaws that it finds as those of the field that held the text. */
export function blaming<T>(field: Field, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError) field.fail(error.message, 'INVALID_FILE');
    throw error;
  }
}
