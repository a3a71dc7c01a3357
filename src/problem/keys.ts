import type { Domain, Parameters } from './problem.js';

// The archive stores hashes of these strings, so the canonical inputs' fields and their order must never change.

/** Equal for equal geometry, whatever its name and however it was written. */
export function domainKey({ input }: Domain): string {
  return JSON.stringify({ ...input, name: undefined });
}

/** Equal for parameter sets that allow the same coverings at the same costs. Names count, as solutions carry them. */
export function parametersKey({ input }: Parameters): string {
  return JSON.stringify(input);
}
