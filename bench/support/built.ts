import type * as Library from '../../src/index.js';

/** The library as users run it. Compiled on the fly, its threads start more slowly and its closures run slower. */
export const { solve, verify }: typeof Library = await import(new URL('../../dist/index.js', import.meta.url).href);
