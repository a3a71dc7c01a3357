import { indexRegions, type Region } from '../../../../geometry/region.js';
import type { Placed, PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { DiscGrid } from '../../../kernels/power-diagram/disc-grid.js';
import { visitVertices } from '../../../kernels/power-diagram/vertices.js';
import { type Spot, squaredDistance } from '../../../kernels/spot.js';
import { blockOf, type Pattern } from './patterns.js';
import { RowMap } from './row-map.js';

/** Patterns are laid this much closer than they need be, which leaves more room than the slack in a radius takes. */
export const SNUG = 1 - 5e-5;
const SAMPLE_DIRECTIONS = 24;
/** A block of at most this many cells is laid without asking whether it is near the region. */
const SMALL_BLOCK = 12;

/** How a pattern is turned, shifted (in cells) and stretched (along and across its rows). */
export interface Pose {
  angle: number;
  shift: Spot;
  stretch: Spot;
}

/** The factor on a pattern's spacing at which it covers k times even where the chart shears it most. */
export function fitOf(prepared: PreparedScene, pattern: Pattern, k: number, angle: number): number {
  if (prepared.scene.chart.uniform) return SNUG;
  const map = new RowMap(prepared.scene, angle);
  const { radius } = prepared.scene.kinds[pattern.motif[0].kind];
  const block = blockOf(pattern, Math.ceil((2.5 * radius) / Math.min(pattern.step, pattern.height)) + 1);

  /** The highest power near a place, over a squared radius. */
  function excessAt(place: Spot, fit: number): number {
    const middle = map.fromPlane(place);
    const discs = block.map(({ kind, x, y }) => {
      const center = map.toPlane(middle.x + fit * x, middle.y + fit * y);
      return prepared.place(kind, center.x, center.y).disc;
    });
    const grid = new DiscGrid(discs, { x: place.x, y: place.y, radius: 2 * prepared.unit });
    grid.fill(3 * prepared.unit, 0.5 * prepared.unit ** 2, 0.5);
    const home = (block.length - pattern.motif.length) / 2;
    let highest = -Infinity;
    for (let disc = home; disc < home + pattern.motif.length; disc++) {
      visitVertices(grid, disc, k, ({ power }) => (highest = Math.max(highest, power)));
    }
    return highest / discs[home].radius ** 2;
  }

  const places = [{ x: 0, y: 0 }, ...outermostSpots(prepared)];
  let fit = SNUG;
  for (let attempt = 0; attempt < 12; attempt++) {
    const excess = Math.max(...places.map((place) => excessAt(place, fit)));
    if (!(excess > 0)) break;
    fit *= SNUG - 0.55 * Math.min(excess, 0.2);
  }
  return fit * SNUG;
}

/** In each of several sectors about the chart's middle, the farthest place of the boundary. */
function outermostSpots({ boundary }: PreparedScene): Spot[] {
  const farthest = new Map<number, Spot>();
  for (const stretch of boundary.stretches) {
    const sector = Math.floor((Math.atan2(stretch.y, stretch.x) * SAMPLE_DIRECTIONS) / (2 * Math.PI));
    const rival = farthest.get(sector);
    if (!rival || Math.hypot(stretch.x, stretch.y) > Math.hypot(rival.x, rival.y)) farthest.set(sector, stretch);
  }
  return [...farthest.values()];
}

/** The circles of a pattern that meet some regions. Time goes with their number, however far apart the parts lie. */
export function layPattern(prepared: PreparedScene, pattern: Pattern, pose: Pose, regions: Region[]): Placed[] {
  const { step, shear, height, motif } = pattern;
  const { shift, stretch } = pose;
  const map = new RowMap(prepared.scene, pose.angle);
  const circles: Placed[] = [];
  const spotOf = (column: number, row: number, x = 0, y = 0): Spot =>
    map.toPlane(
      stretch.x * ((column + shift.x) * step + (row + shift.y) * shear + x),
      stretch.y * ((row + shift.y) * height + y),
    );
  const isNear = nearnessTo(regions);

  function layCell(column: number, row: number): void {
    for (const { kind, x, y } of motif) {
      const center = spotOf(column, row, x, y);
      const circle = prepared.place(kind, center.x, center.y);
      if (circle.disc.radius > 0 && isNear(circle.disc, circle.disc.radius)) circles.push(circle);
    }
  }

  /** The cells from `left` up to `right`, and from `bottom` up to `top`. */
  function layBlock(left: number, right: number, bottom: number, top: number): void {
    if ((right - left) * (top - bottom) <= SMALL_BLOCK) {
      for (let row = bottom; row < top; row++) for (let column = left; column < right; column++) layCell(column, row);
      return;
    }
    const [column, row] = [Math.floor((left + right) / 2), Math.floor((bottom + top) / 2)];
    const middle = spotOf(column, row);
    // A stacked motif reaches into the next cell.
    const corners = [left, right + 1].flatMap((x) => [bottom, top + 1].map((y) => spotOf(x, y)));
    const reach = Math.sqrt(Math.max(...corners.map((corner) => squaredDistance(corner, middle))));
    if (!isNear(middle, 1.2 * (reach + prepared.place(motif[0].kind, middle.x, middle.y).disc.radius))) return;
    if (right - left > top - bottom) {
      layBlock(left, column, bottom, top);
      layBlock(column, right, bottom, top);
    } else {
      layBlock(left, right, bottom, row);
      layBlock(left, right, row, top);
    }
  }

  const extent = map.extent + prepared.scene.kinds[motif[0].kind].radius;
  const rows = Math.ceil(extent / (stretch.y * height)) + 3;
  const columns = Math.ceil((extent / stretch.x + rows * shear) / step) + 3;
  layBlock(-columns, columns, -rows, rows);
  return circles;
}

/** Whether a spot is within a reach of any of the regions. */
function nearnessTo(regions: Region[]): (spot: Spot, reach: number) => boolean {
  const isNear = (region: Region, { x, y }: Spot, reach: number): boolean =>
    region.contains(x, y) || region.nearestBoundary(x, y).distance < reach + region.slack;
  if (regions.length === 1) return (spot, reach) => isNear(regions[0], spot, reach);
  const index = indexRegions(regions, regions[0].slack);
  return ({ x, y }, reach) =>
    index.search(x - reach, y - reach, x + reach, y + reach).some((found) => isNear(regions[found], { x, y }, reach));
}
