import type { FileInput } from '../problem/input.js';

/** A file as the input `<role>Text` if its text says all, and else as `<role>File`. An area's role is empty. */
export function inputFor(role: string, file: FileInput): object {
  const isPlain = Object.entries(file).every(([name, value]) => name === 'text' || value === undefined);
  return isPlain ? { [role ? `${role}Text` : 'text']: file.text } : { [role ? `${role}File` : 'file']: file };
}
