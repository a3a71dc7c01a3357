import type { Lines, Point, Problem } from '../problem.js';
import { boundaryOf, boxAround, grown, regionOf, type Edge } from '../region.js';
import { MOST_BEND, RADIANS, type Place } from '../space.js';
import type { Ball, Reach } from './ball.js';
import { Surface } from './surface.js';

/** A part of an edge, between two shares of its way. No point of it lies in fewer circles, or needs more. */
export type Stretch = { edge: Edge; from: number; to: number; depth: number; need: number };

const MOST_HALVINGS = 44;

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
  const allAreas = zones.filter((zone) => 'shape' in zone);
  for (const edge of edges) {
    const [dx, dy] = [edge[2] - edge[0], edge[3] - edge[1]];
    const surface = new Surface(space, edge.slice(0, 2), Math.hypot(dx, dy));
    const [x, y, z] = new Surface(space, [0, 0], 0).lift(pointOn(edge, 0.5));
    const around = surface.spread({ x: 0, y: 0, width: dx, height: dy }) + 4 * rounding;
    const rims = near({ x, y, z }, around).map((circle) => surface.ballOf(circle));
    const settled: Stretch[] = [];
    let open = [{ from: 0, to: 1, depth: 0, need: k, rims, areas: allAreas }];
    for (let halvings = 0; open.length > 0; halvings++) {
      // So many are open only where the edge runs along a rim or an outline.
      const isLast = halvings === MOST_HALVINGS || open.length > 256 + 8 * (rims.length + allAreas.length);
      open = open.flatMap((piece) => {
        const { from, to } = piece;
        const middle = (from + to) / 2;
        const extent = {
          x: middle * dx,
          y: middle * dy,
          width: (to - from) * Math.abs(dx),
          height: (to - from) * Math.abs(dy),
        };
        const [ends, spread] = [surface.lift([from * dx, from * dy, to * dx, to * dy]), surface.spread(extent)];
        const bulge = surface.globe ? (MOST_BEND * (extent.width ** 2 + extent.height ** 2) * RADIANS ** 2) / 4 : 0;
        piece.rims = piece.rims.filter((ball) => {
          if (surface.holds(ball, ends, extent, spread)) return void (piece.depth += ball.copies);
          if (distanceToChord(ball, ends) - bulge > ball.reach) return false;
          return spread > ball.reach - ball.sure || surface.distance(ball, extent.x, extent.y) - spread <= ball.reach;
        });
        piece.areas = piece.areas.filter((zone) => {
          const side = regionOf(zone.shape).sideOf(
            grown(boxAround([pointOn(edge, from), pointOn(edge, to)]), rounding),
          );
          if (side === 'inside') piece.need = Math.max(piece.need, zone.k);
          return side === 'crossing' && zone.k > piece.need;
        });
        const need = piece.areas.reduce((most, zone) => Math.max(most, zone.k), piece.need);
        const isKnown = (enough && piece.depth >= need) || piece.rims.length + piece.areas.length === 0;
        if (!isKnown && !isLast)
          return [
            { ...piece, to: middle },
            { ...piece, from: middle },
          ];
        settled.push({ edge, from, to, depth: piece.depth, need });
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
