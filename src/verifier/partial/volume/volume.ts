import { dimensionOf, order, sum, type Circle, type Problem, type SpaceName } from '../../core/problem.js';
import { circleMeasure } from '../../core/space.js';
import { dot } from '../../solid/vector.js';
import { ballShare, type Meter } from './ball-share.js';
import { capShare, shareByCaps, type Bracket } from './caps.js';
import { cellsOf, flipped, radicalWall, type Cell, type Wall } from './cells.js';

/**
 * Stored results depend on these. Past three dimensions, the cells whose caps overlap share so many slices of three
 * dimensions, but each has at least the fewest, and at most so many along an axis.
 */
const SLICES = { shared: 12_000, fewest: 16, alongAxis: 128 };

/** The volume that these balls alone cover as often as it needs, with their radii as given. */
export function measureVolume(problem: Problem, balls: Circle[], meter: Meter = { cuts: 0 }): Bracket {
  const { space } = problem.domain;
  // In one order, since the slices and the rounding depend on it.
  const sorted = balls.toSorted((a, b) => b.radius - a.radius || order(a.center, b.center));
  const { cells, isWhole } = cellsOf(problem, sorted, meter);
  let parts = cells.map((cell) => measureCell(space, cell, 0, meter));
  const further = dimensionOf(space) - 3;
  if (further > 0) {
    const doubts = parts.map(({ low, high }) => (high - low > 1e-8 * high ? high - low : 0));
    const doubt = sum(doubts, (own) => own);
    parts = parts.map((part, at) => {
      const slices = Math.max(SLICES.fewest, (SLICES.shared * doubts[at]) / doubt) ** (1 / further);
      if (doubts[at] === 0) return part;
      return measureCell(space, cells[at], Math.min(SLICES.alongAxis, Math.floor(slices + 0.01)), meter);
    });
  }
  const rounding = (parts.length + 64) * Number.EPSILON;
  return {
    low: sum(parts, ({ low }) => low) * (1 - rounding),
    high: isWhole ? sum(parts, ({ high }) => high) * (1 + rounding) : Infinity,
  };
}

function measureCell(space: SpaceName, { ball, walls, inner, outer }: Cell, slices: number, meter: Meter): Bracket {
  const dimension = dimensionOf(space);

  /** A wall that moves by a radius sweeps less than twice the ball. */
  function volumeOf(radius: number, own: Wall[], { low, high } = ballShare(dimension, own, slices, meter)): Bracket {
    const drift = 2 * sum(own, ({ offset, drift }) => (Math.abs(offset) < 1 + drift ? drift : 0));
    const whole = circleMeasure(space, radius);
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
