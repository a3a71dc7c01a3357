import { demandOf } from '../../core/claims/demand.js';
import type { Fact } from '../../core/claims/schema.js';
import { Budget, insist, placeText } from '../../core/fault.js';
import { Metric } from '../../core/metric.js';
import { sum, type Point, type Problem } from '../../core/problem.js';
import { squared } from '../../core/space.js';
import type { SolidClaimOf } from './schema.js';

const MOST_STEPS = 2000;

/** Some ball must hold each point, so the tree tries every ball for one point after another. */
export function checkAssignment(problem: Problem, { counts, points, nodes }: SolidClaimOf<'assignment'>): Fact {
  const metric = new Metric(problem);
  const balls = counts.flatMap((count, kind) => {
    const reach = metric.reach(problem.parameters.kinds[kind].radius);
    return Array.from({ length: count }, () => ({ kind, reach, held: [] as Point[] }));
  });
  const budget = new Budget(nodes.length);
  const demands = points.map((point) => demandOf(problem)(point, budget));
  let next = 0;

  function refute(depth: number): void {
    insist(next < nodes.length, 'The tree leaves a case unrefuted.');
    insist(depth <= 1000, 'The tree is more than 1,000 nodes deep.');
    const [index, ...tried] = nodes[next++];
    insist(index < points.length && tried.every((ball) => ball < balls.length), 'A node names no point, or no ball.');
    const point = points[index];
    const others = balls.filter(({ held }) => !held.includes(point));
    insist(balls.length - others.length < demands[index], `The point ${placeText(point)} needs no further ball.`);
    budget.spend(10 * balls.length * (1 + tried.length));
    const cases = tried.map((ball) => balls[ball]);
    for (const ball of others.filter((other) => !cases.includes(other))) {
      // Balls of one kind that hold nothing yet are alike, so one stands for all.
      const isAlike = ball.held.length === 0 && cases.some(({ kind, held }) => kind === ball.kind && held.length === 0);
      const isFar = ball.held.some((other) => squared(point, other) > 4 * ball.reach ** 2);
      if (!isAlike && !isFar && !exceeds([point, ...ball.held], ball.reach, budget))
        insist(false, `A ball may hold ${placeText(point)}, and the tree has no such case.`);
    }
    for (const { held } of cases) {
      held.push(point);
      refute(depth + 1);
      held.pop();
    }
  }
  refute(0);
  insist(next === nodes.length, 'The tree has nodes after its last case.');
  return { exceeds: counts };
}

/**
 * True only if no ball of this reach holds all the points: under any shares, their variance is at most its square. Each
 * step moves a share to the point farthest from the mean. Only the last comparison needs to be trusted.
 */
function exceeds(points: Point[], reach: number, budget: Budget): boolean {
  budget.spend(10 * points.length ** 2);
  const squares = points.map((a) => points.map((b) => squared(a, b) / reach ** 2));
  const shares: number[] = points.map((_, index) => Number(index === 0));
  for (let step = 0; step < MOST_STEPS; step++) {
    budget.spend(4 * points.length ** 2);
    const pulls = squares.map((row) => sum(row, (square, other) => square * shares[other]));
    if (sum(pulls, (pull, index) => pull * shares[index]) / 2 > sum(shares, (share) => share) ** 2 * (1 + 1e-12))
      return true;
    const far = pulls.indexOf(Math.max(...pulls));
    const moves = pulls.map((pull, near) =>
      Math.min(shares[near], (pulls[far] - pull) / (2 * squares[far][near]) || 0),
    );
    const gains = moves.map((move, near) => move * (pulls[far] - pulls[near] - move * squares[far][near]));
    const near = gains.indexOf(Math.max(...gains));
    if (!(gains[near] > 1e-15)) break;
    shares[near] -= moves[near];
    shares[far] += moves[near];
  }
  return false;
}
