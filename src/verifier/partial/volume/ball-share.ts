import { sum } from '../../core/problem.js';
import { dot } from '../../solid/vector.js';
import { mayMeetBall, sectionShare, shareByCaps, type Bracket, type Cut } from './caps.js';
import { clippedShare } from './clipped-ball.js';

/** As a share of the ball, for each cut: far more than the rounding of a cap, or of clipping and the faces' sums. */
const ROUNDING = 2 ** -41;
/** More than the rounding of a slice's offset. */
const INSET = 2 ** -47;
const HALVINGS = 4;

/** Counts cuts that were measured, of about two microseconds each. */
export type Meter = { cuts: number };

/** Slices are added while one promises to gain `least`, and until the meter shows `until`. */
export type Effort = { least: number; until: number; meter: Meter };

/** The share of the unit ball that the cuts leave. */
export function ballShare(dimension: number, all: Cut[], effort: Effort): Bracket {
  if (all.some(({ offset }) => offset <= -1)) return { low: 0, high: 0 };
  const cuts = all.filter(({ offset }) => offset < 1).sort((a, b) => a.offset - b.offset);
  let { low, high } = shareByCaps(dimension, cuts);
  effort.meter.cuts += (1 + cuts.length) * (dimension === 3 && low < high ? 1 : 1 / 4);
  if (dimension === 3 && low < high) low = high = clippedShare(cuts);
  else if (high - low > effort.least && effort.meter.cuts < effort.until)
    low = Math.max(low, shareBySlices(dimension, cuts, effort));
  const rounding = ROUNDING * (1 + cuts.length);
  return { low: Math.max(0, low - rounding), high: Math.max(0, high) + rounding };
}

/** A slice at a height, and the root of its volume that is a length. */
type Slice = { at: number; width: number };

/**
 * The body is convex, so by the theorem of Brunn and Minkowski it holds at least the frustum between any two of its
 * slices. Each further slice goes where the last ones gained most.
 */
function shareBySlices(dimension: number, cuts: Cut[], { least, until, meter }: Effort): number {
  const last = dimension - 1;
  const [from, to] = extentOf(cuts, last);
  if (!(from < to) || !mayMeetBall(cuts)) return 0;
  const section = sectionShare(dimension);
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
    const effort = { least: least / (section * radius ** last), until, meter };
    return { at, width: radius * ballShare(last, own, effort).low ** (1 / last) };
  }
  function frustum(a: Slice, b: Slice): number {
    let terms = 0;
    for (let power = 0, raised = 1; power <= last; power++, raised *= b.width) terms = terms * a.width + raised;
    return a.width > 0 && b.width > 0 ? (terms / dimension) * (b.at - a.at) : 0;
  }

  function spanOf(a: Slice, b: Slice, gain: number): { a: Slice; b: Slice; hope: number } {
    const [widest, length] = [Math.max(a.width, b.width) ** last, b.at - a.at];
    const hope =
      a.width > 0 && b.width > 0 ? gain / 8 + 0.004 * dimension * length ** 3 * widest : (length * widest) / 6;
    return { a, b, hope };
  }

  const [start, end] = [endOf(cuts, last, to, from), endOf(cuts, last, from, to)];
  meter.cuts += cuts.length;
  const slices = [...new Set([from, start, (start + end) / 2, end, to])].sort((a, b) => a - b).map(sliceAt);
  const spans = slices.slice(1).map((b, at) => spanOf(slices[at], b, 0));
  // The first three have no gain to go by, so the middle one's stands in.
  const center = slices.find(({ at }) => at === (start + end) / 2)!;
  for (const span of spans.filter(({ a, b }) => a === center || b === center))
    span.hope = Math.max(
      span.hope,
      ((span.b.at - span.a.at) * Math.abs(span.a.width ** last - span.b.width ** last)) / 8,
    );
  while (meter.cuts < until) {
    // Ties must not be left to the last digit, which may differ between machines.
    const best = spans.reduce((most, { hope }, at) => (hope > 1.001 * spans[most].hope ? at : most), 0);
    const { a, b, hope } = spans[best];
    if (hope * section < least) break;
    const middle = sliceAt((a.at + b.at) / 2);
    const gain = Math.max(0, frustum(a, middle) + frustum(middle, b) - frustum(a, b));
    spans.splice(best, 1, spanOf(a, middle, gain), spanOf(middle, b, gain));
  }
  return sum(spans, ({ a, b }) => frustum(a, b)) * section;
}

/** About the last height, on the way from one to another, at which the body still has a slice. */
function endOf(cuts: Cut[], axis: number, from: number, to: number): number {
  const sign = Math.sign(to - from);
  const normal = cuts[0].normal.map((_, at) => (at === axis ? -sign : 0));
  const reaches = (height: number): boolean => mayMeetBall([...cuts, { normal, offset: -sign * height }]);
  if (reaches(to)) return to;
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (from + to) / 2;
    if (reaches(middle)) from = middle;
    else to = middle;
  }
  return from;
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
