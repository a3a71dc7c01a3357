import { earlyRank, pick, type Random, shuffled } from './sampling.js';

/** What a mix may spend. Kinds are listed largest first. */
export interface MixBudget {
  costs: number[];
  limits: number[];
  budget: number;
  mostCircles: number;
}

export function totalOf(counts: number[]): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

export function costOf(counts: number[], costs: number[]): number {
  return counts.reduce((sum, count, kind) => sum + count * costs[kind], 0);
}

/** Whether each circle of `b` can be matched with one of `a` that is at least as large. */
export function dominates(a: number[], b: number[]): boolean {
  let lead = 0;
  return a.every((count, kind) => (lead += count - b[kind]) >= 0);
}

/** A mix within the budget that spends most on a few kinds. */
export function randomMix({ costs, limits, budget, mostCircles }: MixBudget, random: Random): number[] {
  const sharpness = pick([1, 4, 50], random);
  const weights = costs.map(() => random() ** sharpness);
  const sum = totalOf(weights);
  return weights.map((weight, kind) => {
    const share = weight / sum || 0;
    return Math.floor(Math.min((share * budget) / costs[kind] || 0, limits[kind], share * mostCircles));
  });
}

/** A mix within the budget that has a few circles more or fewer of one kind, at the expense of others. */
export function exchangedMix(parent: number[], mixBudget: MixBudget, random: Random): number[] {
  const counts = [...parent];
  const changed = Math.floor(random() * counts.length);
  const change = (1 + earlyRank(4, random)) * (random() < 0.5 ? -1 : 1);
  counts[changed] = Math.max(0, Math.min(counts[changed] + change, mixBudget.limits[changed]));
  const payers = [...shuffled([...counts.keys()].toSpliced(changed, 1), random), changed];
  for (const kind of payers) {
    while (
      counts[kind] > 0 &&
      (costOf(counts, mixBudget.costs) > mixBudget.budget || totalOf(counts) > mixBudget.mostCircles)
    ) {
      counts[kind]--;
    }
  }
  return counts;
}

/** Adds and enlarges circles until the budget allows no more. */
export function filledMix(mix: number[], { costs, limits, budget, mostCircles }: MixBudget, random: Random): number[] {
  const counts = [...mix];
  let left = budget - costOf(counts, costs);
  const kinds = shuffled([...counts.keys()], random);
  const addCircles = (kind: number): void => {
    for (; costs[kind] <= left && counts[kind] < limits[kind] && totalOf(counts) < mostCircles; counts[kind]++) {
      left -= costs[kind];
    }
  };
  kinds.forEach(addCircles);
  for (const kind of kinds) {
    for (let smaller = kind + 1; smaller < counts.length; smaller++) {
      const surcharge = costs[kind] - costs[smaller];
      for (; surcharge <= left && counts[smaller] > 0 && counts[kind] < limits[kind]; counts[kind]++) {
        counts[smaller]--;
        left -= surcharge;
      }
    }
  }
  // Enlarging makes room under the limits, and saves money where the larger kind is the cheaper.
  kinds.forEach(addCircles);
  return counts;
}
