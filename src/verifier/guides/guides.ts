import type { Guides } from '../core/covering/depth.js';
import { flatGuide } from './flat-guide.js';

/** What steers the core's depth check. It is outside the core, since no acceptance rests on it. */
export const guides: Guides = ({ circles, k, recount }) => ({ flat: flatGuide(circles.length, k, recount) });
