import type { Steps } from '../../../engine/engine.js';
import type { ProofSpace } from '../proof-space.js';
import type { Patch, Probe, Probes } from './probes.js';
import { distance } from '../../../kernels/loads/metric.js';
import { Sieve, type WeightedBall } from '../../../kernels/loads/sieve.js';

export interface ThinPoint {
  probe: Probe;
  /** By how much its depth falls short of the level times its demand. */
  lack: number;
}

export interface ThinQuery {
  /** Fractions of circles. */
  circles: WeightedBall[];
  level: number;
  /** Only greater lacks are of interest. */
  least: number;
  tileRadius: number;
  /** Patches of a smaller radius are not searched. */
  finest: number;
}

/** A finer probe replaces a coarser one only if it lacks this many times more. */
const IMPROVEMENT = 1.15;
/** Enough for holes at points; it ends the search along a thin sliver. */
const VISITS_PER_TILE = 600;
const DRAWN_AT_ONCE = 200;

/** Where fractions of circles cover too thinly: about the thinnest probe of each tile, thinnest first. */
export function* thinPoints(space: ProofSpace, probes: Probes, query: ThinQuery): Steps<ThinPoint[]> {
  const { level, least, tileRadius, finest } = query;
  const sieve = new Sieve(query.circles);
  const found: ThinPoint[] = [];
  let thinnest: Probe | null = null;
  let record = least;
  let visitsLeft = 0;

  function lackAt(probe: Probe, from: number, to: number, depth: number): number {
    sieve.sift(from, to, probe, 0);
    return level * probe.demand - depth - sieve.whole;
  }

  function search(patch: Patch, from: number, to: number, depth: number, inTile: boolean): void {
    const { around, side } = patch.piece;
    if (!inTile && around.radius <= tileRadius) {
      visitsLeft = VISITS_PER_TILE;
      search(patch, from, to, depth, true);
      if (thinnest) found.push({ probe: thinnest, lack: record / IMPROVEMENT });
      thinnest = null;
      record = least;
      return;
    }
    if (inTile && visitsLeft-- <= 0) return;
    const end = sieve.sift(from, to, around, around.radius);
    depth += sieve.whole;
    const mostLack = level * patch.mostDemand - depth;
    if (mostLack <= record) return;
    const probe = inTile && (side !== 'inside' || mostLack - sieve.atMiddle > record) && probes.probeOf(patch);
    if (probe) {
      const lack = lackAt(probe, to, end, depth);
      if (lack > record) [thinnest, record] = [probe, lack * IMPROVEMENT];
    }
    if (around.radius > finest || !inTile)
      for (const part of probes.partsOf(patch)) search(part, to, end, depth, inTile);
  }

  /** The same search through the large patches, where there is time to pause. */
  function* descend(patch: Patch, from: number, to: number, depth: number): Steps {
    const { around } = patch.piece;
    if (around.radius <= Math.max(tileRadius, space.grain / 4)) return search(patch, from, to, depth, false);
    const end = sieve.sift(from, to, around, around.radius);
    depth += sieve.whole;
    for (const part of probes.partsOf(patch)) yield* descend(part, to, end, depth);
    space.charge(sieve.takeOperations());
    yield* space.pause();
  }

  for (const probe of probes.landmarks) {
    const lack = lackAt(probe, 0, sieve.length, 0);
    if (lack > least) found.push({ probe, lack });
  }
  yield* descend(probes.root, 0, sieve.length, 0);
  return found.sort((a, b) => b.lack - a.lack);
}

/** The same among so many random probes of a solid, whose patches are too many to search while holes are common. */
export function* drawnThinPoints(
  space: ProofSpace,
  probes: Probes,
  query: ThinQuery,
  count: number,
): Steps<ThinPoint[]> {
  const sieve = new Sieve(query.circles);
  const thin: ThinPoint[] = [];
  for (let batch = -1; batch * DRAWN_AT_ONCE < count; batch++) {
    for (const probe of batch < 0 ? probes.landmarks : probes.drawn(DRAWN_AT_ONCE)) {
      sieve.sift(0, sieve.length, probe, 0);
      const lack = query.level * probe.demand - sieve.whole;
      if (lack > query.least) thin.push({ probe, lack });
    }
    space.charge(sieve.takeOperations());
    yield* space.pause();
  }
  const found: ThinPoint[] = [];
  for (const point of thin.sort((a, b) => b.lack - a.lack))
    if (found.every(({ probe }) => distance(probe, point.probe) > query.tileRadius)) found.push(point);
  space.charge(5 * thin.length * found.length);
  return found;
}
