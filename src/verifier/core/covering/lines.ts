import type { Box, Lines, Point, Problem } from '../problem.js';
import { boundaryOf, boxAround, grown, regionOf, type Edge } from '../region.js';
import { MOST_BEND, placeOf, RADIANS, type Place } from '../space.js';
import type { Ball, Reach } from './ball.js';
import { Surface, type Extent } from './surface.js';

/** A part of an edge, between two shares of its way. No point of it lies in fewer circles, or needs more. */
export type Stretch = { edge: Edge; from: number; to: number; depth: number; need: number };

export function pointOn([x0, y0, x1, y1]: Edge, share: number): Point {
  return share === 1 ? [x1, y1] : [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
}

/**
 * Tiles the lines, in order. An edge is halved while a rim or a zone's outline may cross it, unless it is known to
 * have `enough` circles. Stopping sooner only ever understates a depth or overstates a need.
 */
export function* stretchesOf(
  { domain: { space, shape }, parameters: { k, zones } }: Problem,
  near: (from: Place, within: number) => Reach[],
  enough = true,
): Generator<Stretch> {
  const { edges, rounding } = boundaryOf(shape as Lines);
  const areas = zones.filter((zone) => 'shape' in zone);
  for (const edge of edges) {
    const [dx, dy] = [edge[2] - edge[0], edge[3] - edge[1]];
    const surface = new Surface(space, edge.slice(0, 2), Math.hypot(dx, dy));
    const extentOf = (from: number, to: number): Extent => {
      const [middle, share] = [(from + to) / 2, to - from];
      return { x: middle * dx, y: middle * dy, width: share * Math.abs(dx), height: share * Math.abs(dy) };
    };
    const around = near(placeOf(space, pointOn(edge, 0.5)), surface.spread(extentOf(0, 1)) + 4 * rounding);
    const settled: Stretch[] = [];
    let open = [{ from: 0, to: 1, depth: 0, need: k, rims: around.map((one) => surface.ballOf(one)), areas }];
    for (let halvings = 0; open.length > 0; halvings++) {
      const doubts = open.map((piece) => {
        const [{ from, to }, extent] = [piece, extentOf(piece.from, piece.to)];
        const [ends, spread] = [surface.lift([from * dx, from * dy, to * dx, to * dy]), surface.spread(extent)];
        const bulge = surface.globe ? (MOST_BEND * (extent.width ** 2 + extent.height ** 2) * RADIANS ** 2) / 4 : 0;
        piece.rims = piece.rims.filter((ball) => {
          if (surface.holds(ball, ends, extent, spread)) return void (piece.depth += ball.copies);
          if (distanceToChord(ball, ends) - bulge > ball.reach) return false;
          return spread > ball.reach - ball.sure || surface.distance(ball, extent.x, extent.y) - spread <= ball.reach;
        });
        const cell = areas.length > 0 && grown(boxAround([pointOn(edge, from), pointOn(edge, to)]), rounding);
        piece.areas = piece.areas.filter((zone) => {
          const side = regionOf(zone.shape).sideOf(cell as Box);
          if (side === 'inside') piece.need = Math.max(piece.need, zone.k);
          return side === 'crossing' && zone.k > piece.need;
        });
        return piece.rims.length + piece.areas.length;
      });
      open = open.flatMap((piece, i) => {
        const [{ from, to, depth }, middle] = [piece, (piece.from + piece.to) / 2];
        const need = piece.areas.reduce((most, zone) => Math.max(most, zone.k), piece.need);
        // Where the edge runs along a rim or an outline, only the ends of that run are followed further.
        const isInRun = open[i - 1]?.to === from && open[i + 1]?.from === to && doubts[i - 1] === doubts[i + 1];
        const isCrowded = open.length > 256 + 8 * (around.length + areas.length) && doubts[i] === doubts[i - 1];
        const isLast = halvings === 44 || (isCrowded && isInRun);
        if (isLast || doubts[i] === 0 || (enough && depth >= need)) settled.push({ edge, from, to, depth, need });
        else return [{ to: middle }, { from: middle }].map((half) => ({ ...piece, ...half }));
        return [];
      });
    }
    yield* settled.sort((a, b) => a.from - b.from);
  }
}

function distanceToChord({ x, y, z }: Ball, [x0, y0, z0, x1, y1, z1]: number[]): number {
  const [dx, dy, dz] = [x1 - x0, y1 - y0, z1 - z0];
  const along = ((x - x0) * dx + (y - y0) * dy + (z - z0) * dz) / (dx * dx + dy * dy + dz * dz);
  const share = Math.min(1, Math.max(0, along || 0));
  return Math.hypot(x - x0 - share * dx, y - y0 - share * dy, z - z0 - share * dz);
}
