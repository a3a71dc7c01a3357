import { countsOf, kindsOf, type Layout, sortedByKind } from '../../../kernels/layout.js';
import { between, earlyRank, pick, type Random } from '../../../kernels/sampling.js';
import type { Basin } from '../hopping/moves.js';

/** The basin's circles changed to another mix: little-used circles go, and new ones take their places or fill gaps. */
export function refit(basin: Basin, counts: number[], random: Random): Layout {
  const { kinds } = basin.objective;
  const surplus = countsOf(basin.layout, counts.length).map((count, kind) => count - counts[kind]);
  const removed = chooseRemoved(basin, surplus, random);
  const kept = [...kinds.keys()].filter((i) => !removed.includes(i));
  const added = kindsOf(surplus.map((count) => Math.max(0, -count)));
  const addedPlaces = added.flatMap(() => {
    const replaced = removed.length > 0 && random() < 0.7 ? pick(removed, random) : -1;
    const place = replaced < 0 ? basin.someGap(random) : [...basin.centers.subarray(2 * replaced, 2 * replaced + 2)];
    const reach = 0.6 * (replaced < 0 ? basin.objective.unit : basin.radiusOf(replaced));
    return place.map((value) => value + between(-reach, reach, random));
  });
  return sortedByKind({
    kinds: [...kept.map((i) => kinds[i]), ...added],
    centers: Float64Array.from([
      ...kept.flatMap((i) => [basin.centers[2 * i], basin.centers[2 * i + 1]]),
      ...addedPlaces,
    ]),
  });
}

/** One little-used circle, and then either its neighbours or the next least used. */
function chooseRemoved(basin: Basin, surplus: number[], random: Random): number[] {
  const { centers, objective } = basin;
  const eligible = basin.byUsefulness.filter((i) => surplus[objective.kinds[i]] > 0);
  if (eligible.length === 0) return [];
  const [first] = eligible.splice(random() < 0.5 ? 0 : earlyRank(eligible.length, random), 1);
  const away = (i: number): number =>
    Math.hypot(centers[2 * i] - centers[2 * first], centers[2 * i + 1] - centers[2 * first + 1]);
  if (random() < 0.5) eligible.sort((a, b) => away(a) - away(b));
  const left = [...surplus];
  return [first, ...eligible].filter((i) => left[objective.kinds[i]]-- > 0);
}
