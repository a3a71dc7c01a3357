import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Library from '../../src/index.js';

/** The dist folder to measure: this one's, or that of the built release that KCOVER_BUILD names. */
export const DIST = resolve(process.env.KCOVER_BUILD ?? resolve(import.meta.dirname, '../..'), 'dist');

/** The library as users run it. Compiled on the fly, its threads start more slowly and its closures run slower. */
export const { solve, verify }: typeof Library = await import(pathToFileURL(resolve(DIST, 'index.js')).href);
