import { seededRandom } from '../../../../geometry/random.js';
import type { Box, Point, Shape } from '../../../../geometry/shape.js';
import type { Place } from '../../../kernels/loads/metric.js';
import { mostDemand, Pieces, type Piece } from '../../../kernels/loads/pieces.js';
import type { ProofSpace } from '../proof-space.js';
import { cornersOf } from '../corners.js';
import { SolidPoints } from '../solid/solid-points.js';

/** A point of the domain that may carry weight. */
export interface Probe extends Place {
  point: Point;
  demand: number;
}

/** A piece of the domain where circles may be needed. Its parts and its probe are made when first asked for. */
export interface Patch {
  piece: Piece;
  mostDemand: number;
  parts: Patch[] | undefined;
  probe: Probe | null | undefined;
}

const MOST_CORNERS = 400;
/** Patches are forgotten once there are this many. */
const MOST_PATCHES = 200_000;

/** Hands out probes of any fineness, the same ones each time, so that the leaves of a tree share them. */
export class Probes {
  readonly root: Patch;
  /** The domain's corners and the points that are zones, which no search would hit exactly. */
  readonly landmarks: Probe[];
  private readonly pieces: Pieces;
  private patchCount = 0;
  private solid?: SolidPoints;

  constructor(private readonly space: ProofSpace) {
    const { domain, parameters } = space.problem;
    this.pieces = new Pieces(space.problem);
    this.root = patchOf(this.pieces.whole);
    const corners = cornersOf(domain.shape as Shape, MOST_CORNERS).map((corner) => this.atCorner(corner));
    const spots = parameters.zones.map((zone) => ('point' in zone ? this.probeAt(zone.point) : null));
    this.landmarks = [...spots, ...corners].filter((probe): probe is Probe => probe !== null && probe.demand > 0);
  }

  partsOf(patch: Patch): Patch[] {
    if (patch.parts) return patch.parts;
    const { side, zones, circles } = patch.piece;
    this.space.charge((side === 'inside' ? 2000 : 8000) + 4000 * zones.length + 20 * circles.length);
    const parts = this.pieces
      .halves(patch.piece)
      .map(patchOf)
      .filter((part) => part.mostDemand > 0);
    patch.parts = parts;
    this.patchCount = (this.patchCount + 2) % MOST_PATCHES;
    if (this.patchCount === 0) this.root.parts = undefined;
    return parts;
  }

  /** Fresh probes of a solid, at random. */
  drawn(count: number): Probe[] {
    const solid = (this.solid ??= new SolidPoints(this.space, seededRandom(1)));
    return Array.from({ length: count }, () => solid.needy(solid.draw())).flatMap((needy) =>
      needy ? this.probeWith(needy.point, needy.demand) : [],
    );
  }

  /** The patch's middle or, where the boundary crosses it, a point of the boundary. Null if that needs no circle. */
  probeOf(patch: Patch): Probe | null {
    if (patch.probe !== undefined) return patch.probe;
    const { cell, around, side } = patch.piece;
    const middle = cell.low.map((low, axis) =>
      this.space.shortened((low + cell.high[axis]) / 2, axis, around.radius / 8),
    );
    const probe = side === 'inside' ? this.probeAt(middle) : this.onBoundary(middle, cell);
    patch.probe = probe?.demand ? probe : null;
    return patch.probe;
  }

  /** Looks from the middle along each axis, just beyond the cell, for the other side of the boundary. */
  private onBoundary(middle: Point, { low, high }: Box): Probe | null {
    const atMiddle = this.probeAt(middle);
    const ends = middle.flatMap((value, axis) => {
      const step = 0.6 * (high[axis] - low[axis]);
      return [middle.with(axis, value - step), middle.with(axis, value + step)];
    });
    for (const end of ends) {
      const atEnd = this.probeAt(end);
      if (atMiddle && !atEnd) return this.lastInside(atMiddle, end);
      if (!atMiddle && atEnd) return this.lastInside(atEnd, middle);
    }
    return atMiddle;
  }

  private lastInside(inside: Probe, outside: Point): Probe {
    const { space } = this;
    const gap = Math.max(...outside.map((value, axis) => Math.abs(value - inside.point[axis]) * space.scales[axis]));
    if (gap <= space.margin) return inside;
    const between = outside.map((value, axis) =>
      value === inside.point[axis] ? value : space.shortened((value + inside.point[axis]) / 2, axis, gap / 8),
    );
    const probe = this.probeAt(between);
    return probe ? this.lastInside(probe, outside) : this.lastInside(inside, between);
  }

  /** Rounding may put a corner's images just outside the domain; a point very near it then serves. */
  private atCorner(corner: Point): Probe | null {
    const relative = this.space.relative(corner);
    return this.probeAt(corner) ?? this.probeAt(corner.map((value, axis) => value - 1e-8 * relative[axis]));
  }

  private probeAt(point: Point): Probe | null {
    const demand = this.space.demandAt(point);
    return demand === null ? null : this.probeWith(point, demand);
  }

  private probeWith(point: Point, demand: number): Probe {
    const { x, y, z, rest } = this.space.metric.place(point);
    return { x, y, z, rest, point, demand };
  }
}

function patchOf(piece: Piece): Patch {
  return { piece, mostDemand: mostDemand(piece), parts: undefined, probe: undefined };
}
