import { memoize } from '../../../../geometry/memoize.js';
import { hasInterior } from '../../../../geometry/shapes/geometry-of.js';
import { areaRows } from '../../../kernels/rows/area-rows.js';
import { rimRows, stretchRows } from '../../../kernels/rows/line-rows.js';
import { pointRows } from '../../../kernels/rows/point-rows.js';
import type { Rows } from '../../../kernels/rows/rows.js';
import { volumeRows } from '../../../kernels/rows/volume-rows.js';
import type { Setting } from '../../../kernels/stands/setting.js';

/** In radii: the clusters that a coarse level merges, the samples of an area, and the stretches of a line. */
const COARSE = 1 / 6;
const SAMPLES = { guiding: 1 / 7, judging: 1 / 28 };
const STRETCH = 1 / 32;
/** A coarse level must have this many times fewer rows. */
const WORTH_MERGING = 3;
const MOST_SAMPLES = { guiding: 60_000, judging: 250_000, forAnyCount: 1_000_000 };
const SAMPLES_PER_CIRCLE = 16;
/** Lines are not cut at the rims of more sites than this. */
const MOST_RIMS = 20_000;

/** The rows that a search works on, coarsest first. For free centers on an area, and in a volume, they only guide it. */
export const levelsOf = memoize((setting: Setting): Rows[] => {
  const rows = finestRows(setting);
  if (rows.count < 1000 || isGuidedBySamples(setting)) return [rows];
  const radius = COARSE * setting.grain;
  return rows.tree.clusters(radius).length * WORTH_MERGING > rows.count ? [rows] : [rows.merged(radius, false), rows];
});

export function isGuidedBySamples({ problem: { domain, parameters }, dimension }: Setting): boolean {
  return hasInterior(domain.shape) && (!parameters.sites || dimension > 2);
}

export const pointRowsOf = memoize((setting: Setting) => {
  const { shape } = setting.problem.domain;
  return shape.type === 'points' ? pointRows(setting, shape, false) : null;
});

function finestRows(setting: Setting): Rows {
  const { grain, problem } = setting;
  const { shape, measure } = problem.domain;
  const { sites, circles = Infinity, budget = Infinity, share = 1, kinds } = problem.parameters;
  if (shape.type === 'points') return pointRowsOf(setting)!.rows;
  if (shape.type === 'lines') {
    if (sites && sites.length * kinds.length <= MOST_RIMS)
      return rimRows(
        setting,
        sites.flatMap(({ center }) => kinds.map(({ radius }) => ({ center, radius }))),
      );
    return stretchRows(setting, Math.min(grain / 2, Math.max(STRETCH * grain, measure / MOST_SAMPLES.judging)));
  }
  if (setting.dimension > 2) return volumeRows(setting);
  const role = sites ? 'judging' : 'guiding';
  const count = Math.min(circles, budget / kinds.at(-1)!.cost, (share * measure) / (2.6 * grain ** 2));
  const most = Math.min(Math.max(MOST_SAMPLES[role], 2 * SAMPLES_PER_CIRCLE * count), MOST_SAMPLES.forAnyCount);
  return areaRows(setting, SAMPLES[role] * grain, most);
}
