import { sum } from '../../core/problem.js';
import { dot } from '../../solid/vector.js';
import { sectionShare, shareByCaps, type Bracket, type Cut } from './caps.js';
import { clippedShare } from './clipped-ball.js';

/** As a share of the ball, for each cut: far more than the rounding of a cap, or of clipping and the faces' sums. */
const ROUNDING = 2 ** -41;
/** More than the rounding of a slice's offset. */
const INSET = 2 ** -47;
/** Caps that leave less doubt than this, as a share of what is left, are not improved on. */
const SETTLED = 1e-5;

/** Counts cuts that were measured, of about two microseconds each. */
export type Meter = { cuts: number };

/** The share of the unit ball that the cuts leave. Past three dimensions it takes so many `slices` along each axis. */
export function ballShare(dimension: number, all: Cut[], slices: number, meter: Meter): Bracket {
  if (all.some(({ offset }) => offset <= -1)) return { low: 0, high: 0 };
  const cuts = all.filter(({ offset }) => offset < 1).sort((a, b) => a.offset - b.offset);
  let { low, high } = shareByCaps(dimension, cuts);
  meter.cuts += 1 + cuts.length;
  if (dimension === 3 && low < high) low = high = clippedShare(cuts);
  else if (slices >= 3 && high - low > SETTLED * high && high > ROUNDING)
    low = Math.max(low, shareBySlices(dimension, cuts, slices, meter));
  const rounding = ROUNDING * (1 + cuts.length);
  return { low: Math.max(0, low - rounding), high: Math.max(0, high) + rounding };
}

/** A slice at a height, and the root of its volume that is a length. */
type Slice = { at: number; width: number };

/**
 * The body is convex, so by the theorem of Brunn and Minkowski it holds at least the frustum between any two of its
 * slices. Each further slice goes where the last ones gained most.
 */
function shareBySlices(dimension: number, cuts: Cut[], slices: number, meter: Meter): number {
  const last = dimension - 1;
  const flat = cuts.map(({ normal, offset }) => {
    const rest = normal.slice(0, last);
    const length = Math.sqrt(dot(rest, rest)) + 1e-150;
    return { normal: rest.map((value) => value / length), length, slope: normal[last], offset: offset - INSET };
  });
  function sliceAt(at: number): Slice {
    const radius = Math.sqrt((1 - at) * (1 + at));
    const own = flat.map(({ normal, length, slope, offset }) => ({
      normal,
      offset: (offset - slope * at) / (length * radius),
    }));
    return { at, width: radius * ballShare(last, own, slices, meter).low ** (1 / last) };
  }
  function frustum(a: Slice, b: Slice): number {
    let terms = 0;
    for (let power = 0, raised = 1; power <= last; power++, raised *= b.width) terms = terms * a.width + raised;
    return a.width > 0 && b.width > 0 ? (terms / dimension) * (b.at - a.at) : 0;
  }

  const [from, to] = extentOf(cuts, last);
  if (!(from < to)) return 0;
  const spans = [{ a: sliceAt(from), b: sliceAt(to), hope: 1 }];
  for (let count = 2; count < slices; count++) {
    // Ties must not be left to the last digit, which may differ between machines.
    const best = spans.reduce((most, { hope }, at) => (hope > 1.001 * spans[most].hope ? at : most), 0);
    const { a, b } = spans[best];
    const middle = sliceAt((a.at + b.at) / 2);
    const gain = Math.max(0, frustum(a, middle) + frustum(middle, b) - frustum(a, b));
    const spanOf = (a: Slice, b: Slice): (typeof spans)[number] => {
      const [widest, length] = [Math.max(a.width, b.width), b.at - a.at];
      if (a.width > 0 && b.width > 0) return { a, b, hope: gain / 8 + 1e-4 * length ** 3 * widest ** last };
      return { a, b, hope: length * (widest ** last / 4 + 1e-30) };
    };
    spans.splice(best, 1, spanOf(a, middle), spanOf(middle, b));
  }
  return sum(spans, ({ a, b }) => frustum(a, b)) * sectionShare(dimension);
}

/** Heights between which every cut leaves some of the ball. Any others would be as sound. */
function extentOf(cuts: Cut[], axis: number): number[] {
  return [-1, 1].map((sign) => {
    let reach = 1;
    for (const { normal, offset } of cuts) {
      const slope = sign * normal[axis];
      if (slope <= offset) continue;
      reach = Math.min(reach, offset * slope + Math.sqrt(Math.max(0, (1 - offset ** 2) * (1 - slope ** 2))));
    }
    return sign * (reach - 1e-9);
  });
}
