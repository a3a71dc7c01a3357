import { InputError, type UserError } from '../../src/problem/input-error.js';

/** The error with which a reader refuses its input. Throws if it accepts the input, or fails in any other way. */
export function refusal(read: () => unknown): UserError {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error.userErrors[0];
    throw error;
  }
  throw new Error('The input was accepted.');
}
