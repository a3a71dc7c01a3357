import { dimensionOf, order, sum, type Circle, type Problem, type SpaceName } from '../../core/problem.js';
import { circleMeasure } from '../../core/space.js';
import { dot } from '../../solid/vector.js';
import { ballShare, type Effort, type Meter } from './ball-share.js';
import { capShare, shareByCaps, type Bracket } from './caps.js';
import { cellsOf, flipped, radicalWall, type Cell, type Wall } from './cells.js';

/** Stored results depend on these. The cuts that slices may measure in 4, 5, … dimensions, and for each cell. */
const MOST_CUTS = [60_000, 200_000, 300_000, 400_000, 400_000];
const CUTS_PER_CELL = 200;
/** As shares of the volume in doubt: what a slice must gain in the first round, and in the last. */
const [FIRST_GAIN, LAST_GAIN] = [0.2, 1e-8];

/** The volume that these balls alone cover as often as it needs, with their radii as given. */
export function measureVolume(problem: Problem, balls: Circle[], meter: Meter = { cuts: 0 }): Bracket {
  const { space } = problem.domain;
  // In one order, since the slices and the rounding depend on it.
  const sorted = balls.toSorted((a, b) => b.radius - a.radius || order(a.center, b.center));
  const { cells, isWhole } = cellsOf(problem, sorted, meter);
  const parts = cells.map((cell) => measureCell(space, cell, { least: Infinity, until: 0, meter }));
  const further = dimensionOf(space) - 3;
  const open = [...parts.keys()].filter((at) => further > 0 && parts[at].high - parts[at].low > 1e-9 * parts[at].high);
  const doubt =
    Math.min(
      problem.domain.measure,
      sum(open, (at) => parts[at].high),
    ) / open.length;
  const until = meter.cuts + MOST_CUTS[further - 1] + CUTS_PER_CELL * open.length;
  for (let gain = FIRST_GAIN; open.length > 0 && gain > LAST_GAIN && meter.cuts < until;) {
    const before = meter.cuts;
    for (const at of open) {
      if (meter.cuts >= until) break;
      parts[at].low = Math.max(parts[at].low, measureCell(space, cells[at], { least: gain * doubt, until, meter }).low);
    }
    // A round takes some five times as long as the last, until one more can take most of what is left.
    const room = (0.8 * (until - meter.cuts)) / (meter.cuts - before + 1);
    gain /= (room < 16 ? Math.max(2, room) : 5) ** (2.5 / further);
  }
  const rounding = (parts.length + 64) * Number.EPSILON;
  return {
    low: sum(parts, ({ low }) => low) * (1 - rounding),
    high: isWhole ? sum(parts, ({ high }) => high) * (1 + rounding) : Infinity,
  };
}

/** Its effort's least gain is a volume. */
function measureCell(space: SpaceName, { ball, walls, inner, outer }: Cell, effort: Effort): Bracket {
  const dimension = dimensionOf(space);

  /** A wall that moves by a radius sweeps less than twice the ball. */
  function volumeOf(radius: number, own: Wall[], share?: Bracket): Bracket {
    const drift = 2 * sum(own, ({ offset, drift }) => (Math.abs(offset) < 1 + drift ? drift : 0));
    const whole = circleMeasure(space, radius);
    const { low, high } = share ?? ballShare(dimension, own, { ...effort, least: effort.least / whole });
    return { low: Math.max(0, low - drift) * whole, high: (high + drift) * whole };
  }

  /** On one side of their radical plane the sphere holds the ball, and on the other the ball holds the sphere. */
  function within(radius: number): Bracket {
    const { center } = ball;
    const apart = Math.hypot(...center);
    if (apart + ball.radius <= radius) return volumeOf(ball.radius, walls);
    if (radius === 0 || apart > (radius + ball.radius) * (1 + 1e-12)) return { low: 0, high: 0 };
    const sphere = { center: center.map(() => 0), radius };
    const moved = walls.map(({ normal, offset, drift }) => ({
      normal,
      offset: (offset * ball.radius + dot(normal, center)) / radius,
      drift: drift * (1 + (apart + ball.radius) / radius),
    }));
    const sides = [flipped(radicalWall(ball, sphere)), flipped(radicalWall(sphere, ball))];
    const [first, second] = [volumeOf(ball.radius, [...walls, sides[0]]), volumeOf(radius, [...moved, sides[1]])];
    // The sphere's cap is thin, and the walls take far less of the ball than of the sphere.
    const lens = sum([ball, sphere], (of, side) => {
      const share = 1 - capShare(dimension, sides[side].offset);
      return volumeOf(of.radius, [sides[side]], { low: share - 1e-14, high: 1 }).low;
    });
    const kept = volumeOf(ball.radius, walls, { low: shareByCaps(dimension, walls).low - 1e-12, high: 1 }).low;
    const byCaps = lens + kept - circleMeasure(space, ball.radius);
    return { low: Math.max(first.low + second.low, byCaps), high: first.high + second.high };
  }

  const [all, hole] = [within(outer), within(inner)];
  return { low: Math.max(0, all.low - hole.high), high: all.high - hole.low };
}
