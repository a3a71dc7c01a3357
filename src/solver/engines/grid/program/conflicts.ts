import { spaceOf } from '../../../../geometry/space.js';
import { TOLERANCE } from '../../../../problem/problem.js';
import { workingReach } from '../../../../problem/grid/frame.js';
import type { Grid } from '../../../../problem/grid/grid.js';
import type { PointLines } from '../../../../problem/grid/point-lines.js';
import { filterSpans, SpanBuilder, type Spans } from '../../../../problem/grid/spans.js';
import { isBinary, isRelaxation, type Purpose } from './purpose.js';
import { shiftAt } from './reach.js';
import { cachedSpans } from './span-cache.js';

/** For a column, those that may not be used beside it: itself among them, if it may not be used twice. */
export type Conflicts = (column: number) => Spans;

const NO_RULE = -1;

/** The paper's (4), (7) and (9) to (11) as one relation. Null where no two columns conflict. */
export function conflictsOf(grid: Grid, places: PointLines, purpose: Purpose): Conflicts | null {
  const closest = closestBarred(grid, places, purpose);
  if (closest.flat().every((distance) => distance === NO_RULE)) return null;
  return cachedSpans(closest.length * places.count, (column) => {
    const place = column % places.count;
    const spans = new SpanBuilder();
    closest[Math.floor(column / places.count)].forEach((distance, kind) => {
      if (distance === NO_RULE) return;
      const near = placesWithin(grid, places, place, distance);
      for (let s = 0; s < near.length; s += 2)
        spans.add(kind * places.count + near[s], kind * places.count + near[s + 1]);
    });
    return spans.build();
  });
}

/** For each pair of kinds, the distance in the user's units up to which their places conflict. */
function closestBarred(grid: Grid, places: PointLines, purpose: Purpose): number[][] {
  const { kinds, separation } = grid.problem.parameters;
  const required = separation ?? kinds.map(() => kinds.map(() => 0));
  if (!isRelaxation(purpose)) {
    const samePlace = isBinary(purpose) ? 0 : NO_RULE;
    return required.map((row) => row.map((q) => (q > 0 ? q * (1 - TOLERANCE / 2) : samePlace)));
  }
  // Each center moves by up to α, so a pair stays barred only where its own q − 2α is positive.
  const shift = separation ? places.all().reduce((most, place) => Math.max(most, shiftAt(grid, place)), 0) : 0;
  const eased = required.map((row) => row.map((q) => q * (1 - 2 * TOLERANCE) - 2 * shift));
  return eased.map((row) => row.map((q) => (q > 0 ? q : NO_RULE)));
}

function placesWithin({ problem, frame }: Grid, places: PointLines, place: number, distance: number): Spans {
  const here = places.at(place);
  if (frame.uniform || distance === 0) return places.within(here, distance * frame.scale);
  const { center, radius } = frame.inner(here, distance);
  const measure = spaceOf(problem.domain.space).distance;
  return filterSpans(
    places.within(here, workingReach(frame, here, distance)),
    (other) =>
      places.isWithin(other, center, radius) || measure(frame.toUser(here), frame.toUser(places.at(other))) <= distance,
  );
}
