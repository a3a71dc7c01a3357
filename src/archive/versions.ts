import { createRequire } from 'node:module';
import type { Versions } from './records.js';

const manifest = createRequire(import.meta.url)('../../package.json');

/** HiGHS is pinned exactly, so its range is its version. */
export const VERSIONS: Versions = { kcover: manifest.version, highs: manifest.dependencies.highs };
