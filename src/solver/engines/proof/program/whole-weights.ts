import type { Rule, WeightsClaim } from '../../../../problem/certificate.js';
import { MOST_WEIGHT } from '../../../../problem/certificate.js';
import { signOf } from './level-program.js';
import type { Duals } from './relaxation.js';

/** A leaf that carries its own points. */
export interface Refutation {
  points: number[][];
  weights: number[];
  multipliers: number[];
  capacities: number[];
  /** Σ weight · demand. */
  demand: number;
}

/** By how much the weight needed exceeds what these counts can hold. */
export function shortage({ probes, weights, multipliers, capacities }: Duals, rules: Rule[], counts: number[]): number {
  return (
    probes.reduce((sum, probe, index) => sum + weights[index] * probe.demand, 0) +
    rules.reduce((sum, rule, index) => sum + signOf(rule) * multipliers[index] * rule.count, 0) -
    capacities.reduce((sum, capacity, kind) => sum + capacity * counts[kind], 0)
  );
}

/** The duals as the smallest integers that still refute the case; null if there are none. */
export function refutationOf(duals: Duals, rules: Rule[], counts: number[]): Refutation | null {
  if (!(shortage(duals, rules, counts) > 0)) return null;
  for (let scale = 64; scale < MOST_WEIGHT / 4; scale *= 2) {
    const whole = scaled(duals, rules, scale);
    if (shortage(whole, rules, counts) > 0) return withoutZeros(whole);
  }
  return null;
}

/** Duals of a case with no rules, priced for every kind, as an inequality that holds for every mix. */
export function weightsClaimOf(duals: Duals): WeightsClaim | null {
  const heaviest = duals.weights.reduce((most, weight) => Math.max(most, weight), 0);
  const scale = Math.min(2e4 * duals.weights.length, MOST_WEIGHT / 2 / heaviest);
  const { points, weights, demand, capacities } = withoutZeros(scaled(duals, [], scale));
  return demand > 0 ? { type: 'weights', points, weights, demand, capacities } : null;
}

/** Everything is rounded the way that lightens a circle's load, so the capacities need no second search. */
function scaled({ probes, weights, multipliers, capacities }: Duals, rules: Rule[], scale: number): Duals {
  return {
    probes,
    weights: weights.map((weight) => Math.floor(weight * scale)),
    multipliers: multipliers.map((value, index) => (signOf(rules[index]) > 0 ? Math.floor : Math.ceil)(value * scale)),
    capacities: capacities.map((capacity) => Math.floor((capacity + 1e-12) * scale * (1 + 1e-10))),
  };
}

function withoutZeros({ probes, weights, multipliers, capacities }: Duals): Refutation {
  const kept = [...weights.keys()].filter((index) => weights[index] > 0);
  return {
    points: kept.map((index) => probes[index].point),
    weights: kept.map((index) => weights[index]),
    multipliers,
    capacities,
    demand: kept.reduce((sum, index) => sum + weights[index] * probes[index].demand, 0),
  };
}
