import { InputError } from '../problem/input-error.js';

/** Where the dashboard's browsers get map tiles. There is no default: a map's host learns where its viewers look. */
export interface MapTiles {
  url: string;
  credit: string | null;
}

/** The origin that the pages must be allowed to load images from. */
export function originOfTiles({ url }: MapTiles): string {
  const parsed = URL.canParse(url) ? new URL(url) : null;
  const isPlain = parsed && !parsed.username && /^https?:\/\/([\w.-]+|\[[\da-f:]+\])(:\d+)?$/.test(parsed.origin);
  if (isPlain && String(url.match(/\{[^}]*\}/g)?.sort()) === '{x},{y},{z}') return parsed.origin;
  throw new InputError({
    code: 'INVALID_VALUE',
    message:
      'The address of map tiles must be like https://tiles.example.org/{z}/{x}/{y}.png: with those three placeholders ' +
      'and no others, one host, and no password.',
  });
}
