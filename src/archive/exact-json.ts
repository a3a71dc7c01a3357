import { randomUUID } from 'node:crypto';

/** Random, so that no text of a user can be taken for it. */
const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}([^"]+)"`, 'g');

/** JSON from which `JSON.parse` gives back every double bit for bit. `JSON.stringify` loses -0 and the infinities. */
export function exactJson(value: unknown): string {
  if (!holdsLostNumber(value)) return JSON.stringify(value);
  return JSON.stringify(value, (_, item) => (isLost(item) ? MARK + spell(item) : item)).replace(MARKED, '$1');
}

export function parseOrNull<T>(text: string | null | undefined): T | null {
  return text == null ? null : (JSON.parse(text) as T);
}

function isLost(value: unknown): value is number {
  return Object.is(value, -0) || value === Infinity || value === -Infinity;
}

function holdsLostNumber(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return isLost(value);
  return (Array.isArray(value) ? value : Object.values(value)).some(holdsLostNumber);
}

function spell(lost: number): string {
  if (lost === 0) return '-0';
  return lost > 0 ? '1e999' : '-1e999';
}
