import type { Box, Point } from '../../../geometry/shape.js';
import { newEnclosure, type Enclosure, type Place } from '../../../verifier/claims/metric.js';
import { halvesOf, outlineOf } from '../../../verifier/claims/outline.js';
import type { Arena } from '../arena.js';
import { cornersOf } from '../corners.js';

/** A point of the domain that may carry weight. */
export interface Probe extends Place {
  point: Point;
  demand: number;
}

/** A box that meets the domain, with a probe that stands for it: on the boundary, where that crosses it. */
export interface Patch extends Enclosure {
  cell: Box;
  inner: boolean;
  probe: Probe | null;
  /** The greatest demand in it, as far as samples show. */
  topDemand: number;
  parts: Patch[] | null;
}

const MOST_CORNERS = 400;
/** In grains: demand is sampled down to patches of this radius. */
const SAMPLING = 0.2;

/** Hands out probes of any fineness, each made once, so that the leaves of a tree share them. */
export class Probes {
  readonly root: Patch;
  /** The domain's corners and the points that are zones, which no search would hit exactly. */
  readonly landmarks: Probe[];

  constructor(private readonly arena: Arena) {
    const { domain, parameters } = arena.problem;
    this.root = this.patchOf(arena.box, { inner: false, topDemand: parameters.k })!;
    if (parameters.zones.length > 0) this.sampleDemand(this.root);
    const corners = cornersOf(domain.shape, MOST_CORNERS).map((corner) => this.atCorner(corner));
    const spots = parameters.zones.map((zone) => ('point' in zone ? this.probeAt(zone.point) : null));
    this.landmarks = [...corners, ...spots].filter((probe): probe is Probe => probe !== null && probe.demand > 0);
  }

  partsOf(patch: Patch): Patch[] {
    if (patch.parts) return patch.parts;
    patch.parts = halvesOf(patch.cell, patch.widest).flatMap((half) => this.patchOf(half, patch) ?? []);
    return patch.parts;
  }

  /** The largest patches whose radius is at most this. */
  tiles(radius: number, patch = this.root): Patch[] {
    return patch.radius <= radius ? [patch] : this.partsOf(patch).flatMap((part) => this.tiles(radius, part));
  }

  private sampleDemand(patch: Patch): number {
    const parts = patch.radius > SAMPLING * this.arena.grain ? this.partsOf(patch) : [];
    patch.topDemand = Math.max(
      patch.topDemand,
      patch.probe?.demand ?? 0,
      ...parts.map((part) => this.sampleDemand(part)),
    );
    return patch.topDemand;
  }

  private patchOf(cell: Box, parent: Pick<Patch, 'inner' | 'topDemand'>): Patch | null {
    const { arena } = this;
    const user = { low: arena.absolute(cell.low), high: arena.absolute(cell.high) };
    arena.charge(parent.inner ? 2000 : 5000);
    const side = parent.inner ? 'inside' : outlineOf(arena.problem.domain.shape).sideOf(user);
    if (side === 'outside' && cell !== arena.box) return null;
    const around = newEnclosure();
    arena.metric.enclose(cell, around);
    const middle = user.low.map((value, axis) =>
      arena.shortened((value + user.high[axis]) / 2, axis, around.radius / 8),
    );
    const probe = side === 'inside' ? this.probeAt(middle) : this.onBoundary(middle, user);
    const { x, y, z, radius, widest } = around;
    return { x, y, z, radius, widest, cell, inner: side === 'inside', probe, topDemand: parent.topDemand, parts: null };
  }

  /** Looks from the middle along each axis, just beyond the cell, for the other side of the boundary. */
  private onBoundary(middle: Point, { low, high }: Box): Probe | null {
    const atMiddle = this.probeAt(middle);
    const ends = middle.flatMap((value, axis) => {
      const step = 0.55 * (high[axis] - low[axis]);
      return [middle.with(axis, value - step), middle.with(axis, value + step)];
    });
    for (const end of ends) {
      const atEnd = this.probeAt(end);
      if (atMiddle && !atEnd) return this.lastInside(atMiddle, end);
      if (!atMiddle && atEnd) return this.lastInside(atEnd, middle);
    }
    return atMiddle;
  }

  private lastInside(start: Probe, end: Point): Probe {
    const { arena } = this;
    let [inside, outside] = [start, end];
    const gap = (): number =>
      Math.max(...outside.map((value, axis) => Math.abs(value - inside.point[axis]) * arena.scales[axis]));
    for (let step = 0; step < 60 && gap() > arena.margin; step++) {
      const precision = gap() / 8;
      const between = outside.map((value, axis) =>
        value === inside.point[axis] ? value : arena.shortened((value + inside.point[axis]) / 2, axis, precision),
      );
      const probe = this.probeAt(between);
      if (probe) inside = probe;
      else outside = between;
    }
    return inside;
  }

  /** Rounding may put a corner's images just outside the domain; a point very near it then serves. */
  private atCorner(corner: Point): Probe | null {
    const inward = this.arena.relative(corner).map((value) => -value * 1e-8);
    return this.probeAt(corner) ?? this.probeAt(corner.map((value, axis) => value + inward[axis]));
  }

  private probeAt(point: Point): Probe | null {
    const demand = this.arena.demandAt(point);
    if (demand === null) return null;
    const { x, y, z } = this.arena.metric.place(point);
    return { x, y, z, point, demand };
  }
}
