import type { Point } from '../../../../geometry/shape.js';
import type { AssignmentClaim } from '../../../../problem/certificate.js';
import type { Circle } from '../../../../problem/result.js';
import type { Verdict } from '../../../../verifier/index.js';
import type { Steps } from '../../../engine/engine.js';
import type { ProofSpace } from '../proof-space.js';
import { Group, Spreads, squaredDistance } from './group.js';
import { PointPool } from './point-pool.js';

/** Squared radii are taken larger by this share, which leaves the checker room. */
const MARGIN = 1e-4;
/** A point is short of a ball only if it lies outside by this share of the squared radius. */
const CLEARLY = 1e-3;
const MOST_NODES = 100_000;
const DEEPEST = 900;
const LARGEST_GROUP = 40;
/** The steps toward a group's own center, which must be truer than a mere trial of a point. */
const CENTERING_STEPS = 1000;
/** After so many nodes, a tree is given up if it looks like needing this many times the most. */
const TRIAL = { nodes: 4000, excess: 30 };
/** Groups are forgotten once they have this many joiners in all. */
const MOST_JOINERS = 4e6;
/** Where the balls cover the pool, so many of its points start a search for a gap. */
const CLIMBS = 12;

interface Ball {
  kind: number;
  group: Group;
}

/**
 * Refutes a mix by trying every ball for one point after another. The next point is the one that leaves the balls least
 * freedom. No box of centers is searched, so the work grows with the count and hardly with the dimension.
 */
export class AssignmentSearch {
  private readonly pool: PointPool;
  private readonly spreads: Spreads;
  private readonly limits: number[];
  private readonly empties: Group[];
  private joiners = 0;
  private balls: Ball[] = [];
  private nodes: number[][] = [];
  /** The share of the tree that is refuted, were the cases of a node equal. */
  private settled = 0;
  private scores = new Float64Array(0);

  /** `offer` gets the balls of a case in which no gap is found, and may name one. */
  constructor(
    private readonly space: ProofSpace,
    random: () => number,
    private readonly offer: (circles: Circle[]) => Verdict,
  ) {
    this.pool = new PointPool(space, random);
    this.spreads = new Spreads(this.pool.points);
    this.limits = space.problem.parameters.kinds.map(({ radius }) => space.metric.reach(radius) ** 2 * (1 + MARGIN));
    this.empties = this.limits.map(() => new Group([], [], [], 0));
  }

  /** Null if the counts seem to cover, if the tree is too large, or once it is no longer wanted. */
  *refute(counts: number[], isWanted: () => boolean): Steps<AssignmentClaim | null> {
    if (this.pool.points.length === 0) yield* this.pool.fill();
    this.balls = counts.flatMap((count, kind) =>
      Array.from({ length: count }, () => ({ kind, group: this.empties[kind] })),
    );
    [this.nodes, this.settled] = [[], 0];
    for (const steps = this.settle(0, 1); ;) {
      const step = steps.next();
      if (step.done) return step.value ? this.claimOf(counts) : null;
      yield step.value;
      if (!isWanted()) return null;
    }
  }

  private claimOf(counts: number[]): AssignmentClaim {
    const used = [...new Set(this.nodes.map(([point]) => point))];
    const indices = new Map(used.map((point, index) => [point, index]));
    const nodes = this.nodes.map(([point, ...balls]) => [indices.get(point)!, ...balls]);
    return { type: 'assignment', counts, points: used.map((point) => this.pool.points[point]), nodes };
  }

  private *settle(depth: number, share: number): Steps<boolean> {
    const { balls, nodes, space } = this;
    const isHopeless = nodes.length > TRIAL.nodes && nodes.length > this.settled * TRIAL.excess * MOST_NODES;
    if (isHopeless || nodes.length >= MOST_NODES || depth > DEEPEST) return false;
    const point = this.hardestPoint() ?? this.newGap();
    space.charge(this.spreads.operations);
    this.spreads.operations = 0;
    yield* space.pause();
    if (point === null) return false;
    // The freest case goes first, since it is the likeliest to cover.
    const cases = balls
      .map(({ kind, group }, ball) => {
        const isRepeat =
          group.members.length === 0 && balls[ball - 1]?.kind === kind && balls[ball - 1].group.members.length === 0;
        const at = isRepeat || group.members.includes(point) ? -1 : group.joiners.indexOf(point);
        return { ball, freedom: at < 0 ? -1 : group.freedoms[at] };
      })
      .filter(({ freedom }) => freedom >= 0)
      .sort((a, b) => b.freedom - a.freedom)
      .map(({ ball }) => ball);
    nodes.push([point, ...cases]);
    if (cases.length === 0) this.settled += share;
    for (const ball of cases.map((index) => balls[index])) {
      const { group } = ball;
      if (group.members.length >= LARGEST_GROUP) return false;
      ball.group = this.joined(ball, point);
      if (!(yield* this.settle(depth + 1, share / cases.length))) return false;
      ball.group = group;
    }
    return true;
  }

  /** Of the points that the balls, each at its group's center, leave short: the one whose cases are least free. */
  private hardestPoint(): number | null {
    const { points, demands } = this.pool;
    if (this.scores.length < points.length) this.scores = new Float64Array(2 * points.length);
    const { scores } = this;
    for (let point = 0; point < points.length; point++) scores[point] = -demands[point];
    for (const ball of this.balls) {
      this.catchUp(ball);
      const { joiners, freedoms, members } = ball.group;
      // Empty balls add the same to every point.
      if (members.length === 0) continue;
      for (let at = 0; at < joiners.length; at++) scores[joiners[at]] += freedoms[at];
      this.space.charge(300 + 2 * joiners.length);
    }
    // A center is only near that of the smallest ball, so it may seem to miss one of its own points.
    const holders = new Map<number, number>();
    for (const point of this.balls.flatMap(({ group }) => group.members)) {
      holders.set(point, (holders.get(point) ?? 0) + 1);
      if (holders.get(point) === demands[point]) scores[point] = Infinity;
    }
    const placed = this.placed();
    let [hardest, least] = [null as number | null, Infinity];
    for (let point = 0; point < points.length; point++)
      if (scores[point] < least && isShort(placed, points[point], demands[point]))
        [hardest, least] = [point, scores[point] - 1e-9];
    this.space.charge(4 * points.length + 300 * placed.length + 2000);
    return hardest;
  }

  /** Adds to the pool the deepest gaps near its least covered points. */
  private newGap(): number | null {
    const { pool, space } = this;
    const placed = this.placed();
    const depthAt = (point: Point, demand: number): number => {
      space.charge(100 * placed.length);
      const depths = placed.map(({ center, limit }) => squaredDistance(center, point) / limit);
      return depths.sort((a, b) => a - b)[demand - 1];
    };
    const starts = pool.points
      .map((point, index) => ({ point, demand: pool.demands[index], depth: depthAt(point, pool.demands[index]) }))
      .sort((a, b) => b.depth - a.depth);
    const climbed: Point[] = [];
    for (const { point, demand } of starts) {
      if (climbed.length === CLIMBS) break;
      if (climbed.some((other) => squaredDistance(other, point) < space.grain ** 2 / 16)) continue;
      climbed.push(point);
      const gap = pool.climb(point, (tried) => depthAt(tried, demand));
      if (isShort(placed, gap, demand)) pool.add(gap);
    }
    const hardest = this.hardestPoint();
    if (hardest !== null) return hardest;
    const { kinds } = space.problem.parameters;
    const verdict = this.offer(placed.map(({ center, kind }) => ({ center, radius: kinds[kind].radius })));
    if (verdict.accepted || verdict.code !== 'UNCOVERED') return null;
    const demand = space.demandAt(verdict.point!) || 1;
    pool.add(pool.climb(verdict.point!, (tried) => depthAt(tried, demand)));
    return this.hardestPoint();
  }

  private placed(): Placed[] {
    return this.balls
      .filter(({ group }) => group.members.length > 0)
      .map(({ kind, group }) => ({ kind, center: group.center, limit: this.limits[kind] }));
  }

  /** The ball's group with one point more. Only the joiners of the smaller group can join it. */
  private joined({ kind, group }: Ball, point: number): Group {
    const known = group.larger.get(point);
    if (known) return known;
    const { spreads, pool } = this;
    spreads.load(group);
    const spread = spreads.with(point, Infinity, CENTERING_STEPS);
    const members = [...group.members, point];
    const shares = members.map((_, at) => spreads.shares[at]);
    const center = pool.points[point].map((_, axis) =>
      members.reduce((sum, member, at) => sum + shares[at] * pool.points[member][axis], 0),
    );
    const larger = new Group(members, shares, center, spread);
    this.tryJoiners(larger, kind, group.joiners);
    larger.tried = group.tried;
    group.larger.set(point, larger);
    this.forgetIfFull();
    return larger;
  }

  private catchUp({ kind, group }: Ball): void {
    const { length } = this.pool.points;
    if (group.tried === length) return;
    this.tryJoiners(
      group,
      kind,
      Array.from({ length: length - group.tried }, (_, at) => group.tried + at),
    );
    group.tried = length;
  }

  /** A center's room to move goes with the root of what is left of the squared radius. */
  private tryJoiners(group: Group, kind: number, points: number[]): void {
    const limit = this.limits[kind];
    const room = Math.max(limit - group.spread, MARGIN * limit);
    this.spreads.load(group);
    for (const point of points) {
      const spread = this.spreads.with(point, limit);
      if (spread > limit) continue;
      group.joiners.push(point);
      group.freedoms.push(Math.sqrt(Math.min((limit - spread) / room, 1)));
      this.joiners++;
    }
  }

  private forgetIfFull(): void {
    if (this.joiners < MOST_JOINERS) return;
    const forget = (group: Group): void => {
      group.larger.forEach(forget);
      group.larger.clear();
    };
    this.empties.forEach(forget);
    this.joiners = 0;
  }
}

interface Placed {
  kind: number;
  center: Point;
  limit: number;
}

function isShort(placed: Placed[], point: Point, demand: number): boolean {
  for (const { center, limit } of placed)
    if (squaredDistance(center, point) <= limit * (1 + CLEARLY) && --demand === 0) return false;
  return true;
}
