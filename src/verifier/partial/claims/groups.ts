import { centersOf } from '../../core/claims/centers.js';
import { Budget, Fault, insist, placeText } from '../../core/fault.js';
import { Metric } from '../../core/metric.js';
import type { Box, Problem } from '../../core/problem.js';
import { halvesOf } from '../../core/region.js';
import { chord } from '../../core/space.js';
import type { Spots } from './spots.js';

/** That whatever a circle of this radius holds of the spots that count, wherever it lies, is part of one group. */
export function checkGroups(problem: Problem, spots: Spots, radius: number, groups: number[][]): void {
  const { weights, needs, slack } = spots;
  const places = Array.from(needs, (_, spot) => spots.placeOf(spot));
  const metric = new Metric(problem);
  const reach = metric.reach(radius + slack);
  const budget = new Budget(places.length + groups.length);
  const groupsOf = places.map((): Set<number>[] => []);
  for (const group of groups.map((list) => new Set(list))) {
    for (const spot of group) {
      insist(spot < places.length, `There is no spot ${spot}.`);
      groupsOf[spot].push(group);
    }
  }

  /** `fitting` are the groups with all that every center of the cell holds; null while that is nothing. */
  function visit(cell: Box, near: number[], fitting: Set<number>[] | null): void {
    const around = metric.enclose(cell);
    const doubtful: number[] = [];
    for (const spot of near) {
      const distance = chord(around, places[spot]);
      if (distance > reach + around.radius) continue;
      budget.spend(fitting?.length ?? 0);
      if (distance > reach - around.radius) doubtful.push(spot);
      else fitting = fitting?.filter((group) => group.has(spot)) ?? groupsOf[spot];
    }
    const tried = fitting ?? groupsOf[doubtful[0]];
    if (!fitting && doubtful.length === 0) return;
    budget.spend(100 + near.length + 4 * tried.length);
    if (tried.some((group) => group.size >= doubtful.length && doubtful.every((spot) => group.has(spot)))) return;
    if (tried.length === 0 || around.radius <= 4 * metric.rounding) {
      const message = `A circle of radius ${radius} near ${placeText(cell.low)} holds spots that no group has together.`;
      throw new Fault('INVALID_PROOF', message, cell.low);
    }
    for (const half of halvesOf(cell, around.widest)) visit(half, doubtful, fitting);
  }

  visit(
    centersOf(problem).box,
    [...places.keys()].filter((spot) => needs[spot] > 0 && weights[spot] > 0),
    null,
  );
}
