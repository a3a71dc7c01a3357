import type { Rule } from '../../../../problem/certificate.js';
import { barringTest } from '../crowding.js';
import type { ProofSpace } from '../proof-space.js';
import { BREACH_PENALTY, type Iterate } from '../program/level-program.js';

// A case starts from a copy of the iterate of the case above it, which is most of what makes it quick.

/** For the root of a tree: the same probes and circles under a mix's counts. */
export function iterateForMix(from: Iterate, counts: number[]): Iterate {
  const iterate = copyOf(from);
  const total = counts.reduce((sum, count) => sum + count, 0);
  iterate.circles = iterate.circles.filter((circle) => counts[circle.kind] > 0);
  iterate.supplies = counts.flatMap((limit, kind) => {
    const uses = counts.map((_, other) => Number(other === kind));
    return limit > 0 ? { uses, limit, amount: 0.2, price: 1 / total } : [];
  });
  return iterate;
}

/** For a case whose rules begin with those of `from`. */
export function iterateForRules(space: ProofSpace, from: Iterate, rules: Rule[]): Iterate {
  const iterate = copyOf(from);
  for (const rule of rules.slice(from.rules.length))
    iterate.rules.push({ rule, amount: 0.2, price: 0.01, breach: { amount: 1e-5, price: BREACH_PENALTY } });
  const barred = space.reaches.map((_, kind) => barringTest(space.problem, space.metric, rules, kind));
  iterate.circles = iterate.circles.filter(({ kind, center }) => !barred[kind]?.({ low: center, high: center }));
  return iterate;
}

function copyOf({ circles, probes, supplies, rules, level, headroom, holeRadius }: Iterate): Iterate {
  return {
    circles: circles.map(({ amount, price, x, y, z, rest, kind, center, reach }) => ({
      amount,
      price,
      x,
      y,
      z,
      rest,
      kind,
      center,
      reach,
    })),
    probes: probes.map(({ probe, amount, price, merit }) => ({ probe, amount, price, merit })),
    supplies: supplies.map((row) => ({ ...row })),
    rules: rules.map((row) => ({ ...row, breach: { ...row.breach } })),
    level: { ...level },
    headroom: { ...headroom },
    // Under new rules the circles move, and wider holes open.
    holeRadius: Math.min(2 * holeRadius, 0.03),
  };
}
