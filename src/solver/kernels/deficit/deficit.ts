import type { Region } from '../../../geometry/region.js';
import { SignedDistances } from '../signed-distances.js';
import { Crossings } from './crossings.js';
import { EdgeLists } from './edge-lists.js';
import type { Discs, Neighbours } from './neighbours.js';

/** Being outside the region counts as this much depth, which is more than any demand. */
const OUTSIDE = 1 << 20;
/** Every rim is walked from this direction, which round coordinates and symmetric layouts do not single out. */
const START_X = Math.cos(0.4321);
const START_Y = Math.sin(0.4321);
const FULL_TURN = 4;
const ALMOST_ONE = 1 - 1e-9;

/** A stretch of a rim or of the boundary that borders on ground covered too few times. */
export interface Piece {
  /** Its middle. */
  x: number;
  y: number;
  length: number;
  /** Half the integral of x dy - y dx along it. */
  integral: number;
  /** The circle that it is an arc of; -1 on the boundary. */
  circle: number;
  /** How many other circles hold it. */
  depth: number;
}

/** A stand-in for the angle from the start direction that needs no arctangent: it rises from 0 to 4. */
function turnOf(dx: number, dy: number): number {
  const along = dx * START_X + dy * START_Y;
  const across = dy * START_X - dx * START_Y;
  const slope = along / (Math.abs(along) + Math.abs(across));
  return across >= 0 ? 1 - slope : 3 + slope;
}

/**
 * The integral of max(0, k - depth) over one region, by Green's theorem: a sum over the arcs that lie in the region
 * under fewer than k other circles, and over the stretches of boundary under fewer than k.
 *
 * The last place in `discs` is for the region itself if it is a disc, whose rim is then walked like the others.
 */
export class Deficit {
  /** The derivative by the logarithm of a common factor on the movable radii, as of the last evaluation. */
  growthSlope = 0;
  /** Circle pairs, edges and crossings dealt with so far. */
  operations = 0;
  /** Set this to have the next evaluations list their pieces. */
  pieces: Piece[] | null = null;
  private total = 0;
  private demand = 0;
  private factor = 1;
  private readonly count: number;
  private readonly edgeLists: EdgeLists | null;
  private readonly rimStarts: SignedDistances;
  private readonly ringDepths: Int32Array;
  private readonly onRim = new Crossings();
  private readonly onBoundary = new Crossings();

  constructor(
    private readonly region: Region,
    private readonly discs: Discs,
    private readonly neighbours: Neighbours,
    private readonly movable: number,
  ) {
    this.count = discs.xs.length - 1;
    this.edgeLists = region.disc ? null : new EdgeLists(region, discs, this.count);
    this.rimStarts = new SignedDistances(region, this.count);
    this.ringDepths = new Int32Array(region.rings.length);
  }

  /** Returns the deficit at demand k, exactly 0 for a covering, and adds its gradient to `gradient`: both times `factor`. */
  evaluate(k: number, gradient: Float64Array, factor = 1): number {
    const { discs, count, edgeLists, onRim } = this;
    const { disc } = this.region;
    this.demand = k;
    this.factor = factor;
    this.total = this.growthSlope = this.onBoundary.count = 0;
    this.ringDepths.fill(0);
    if (disc) {
      discs.xs[count] = disc.x;
      discs.ys[count] = disc.y;
      discs.radii[count] = disc.radius;
    }
    for (let circle = 0; circle < count; circle++) {
      onRim.count = 0;
      const outside = edgeLists
        ? this.crossEdges(circle, edgeLists)
        : OUTSIDE + this.crossCircle(circle, count, -OUTSIDE);
      if (outside === 0 || onRim.count > 0) this.walkRim(circle, outside + this.crossNeighbours(circle), gradient);
    }
    if (edgeLists) this.walkBoundary(edgeLists);
    else this.walkOwnRim(gradient);
    this.operations += count;
    return factor * Math.abs(this.total);
  }

  /** Notes where other circles cross a rim. Returns the depth that they give its start. */
  private crossNeighbours(circle: number): number {
    const { starts, items } = this.neighbours;
    const end = starts[circle + 1];
    let depth = 0;
    for (let item = starts[circle]; item < end; item++) depth += this.crossCircle(circle, items[item], 1);
    this.operations += end - starts[circle];
    return depth;
  }

  private walkOwnRim(gradient: Float64Array): void {
    this.onRim.count = 0;
    let depth = 0;
    for (let circle = 0; circle < this.count; circle++) depth += this.crossCircle(this.count, circle, 1);
    this.walkRim(this.count, depth, gradient);
  }

  private crossCircle(circle: number, other: number, weight: number): number {
    const { xs, ys, radii } = this.discs;
    const dx = xs[other] - xs[circle];
    const dy = ys[other] - ys[circle];
    const squared = dx * dx + dy * dy;
    const radius = radii[circle];
    const sum = radius + radii[other];
    if (squared >= sum * sum) return 0;
    const excess = radius - radii[other];
    // Of two circles that coincide, the earlier holds the later.
    if (squared <= excess * excess) return excess < 0 || (excess === 0 && other < circle) ? weight : 0;
    const half = 0.5 / squared;
    const along = (squared + excess * sum) * half;
    const across = Math.sqrt((sum * sum - squared) * (squared - excess * excess)) * half;
    const inX = along * dx + across * dy;
    const inY = along * dy - across * dx;
    const outX = along * dx - across * dy;
    const outY = along * dy + across * dx;
    const enters = turnOf(inX, inY);
    const leaves = turnOf(outX, outY);
    this.onRim.add(enters, inX, inY, weight);
    this.onRim.add(leaves, outX, outY, -weight);
    // Where the circles all but touch, rounding may put the two crossings in either order.
    if (Math.abs(enters - leaves) < 1e-12) {
      this.onRim.count -= 2;
      return along < 0 ? weight : 0;
    }
    return enters > leaves ? weight : 0;
  }

  /** Notes where a rim and the boundary cross, on both. Returns `OUTSIDE` if the rim starts outside the region. */
  private crossEdges(circle: number, edgeLists: EdgeLists): number {
    const { edges } = this.region;
    const x = this.discs.xs[circle];
    const y = this.discs.ys[circle];
    const radius = this.discs.radii[circle];
    this.operations += 2 * edgeLists.update(circle);
    const heldRings = edgeLists.heldRings[circle];
    for (let item = 0; item < heldRings.length; item++) {
      const at = 4 * edgeLists.ringStarts[heldRings[item]];
      const ax = edges[at] - x;
      const ay = edges[at + 1] - y;
      if (ax * ax + ay * ay - radius * radius < 0) this.ringDepths[heldRings[item]]++;
    }
    if (edgeLists.sides[circle] >= 0) return edgeLists.sides[circle] ? 0 : OUTSIDE;

    const crossable = edgeLists.crossable[circle];
    for (let item = 0; item < crossable.length; item++) {
      const edge = crossable[item];
      const ax = edges[4 * edge] - x;
      const ay = edges[4 * edge + 1] - y;
      const bx = edges[4 * edge + 2] - x;
      const by = edges[4 * edge + 3] - y;
      // Both edges at a corner compute its power alike, so they agree on whether the circle holds it.
      const powerA = ax * ax + ay * ay - radius * radius;
      const powerB = bx * bx + by * by - radius * radius;
      if (powerA < 0 && powerB < 0) continue;
      const ex = bx - ax;
      const ey = by - ay;
      const squared = ex * ex + ey * ey;
      const foot = -(ax * ex + ay * ey) / squared;
      const spread = (radius * radius - (ax + foot * ex) ** 2 - (ay + foot * ey) ** 2) / squared;
      if (powerA >= 0 && powerB >= 0 && !(spread > 0 && foot > 0 && foot < 1)) continue;
      const half = Math.sqrt(Math.max(0, spread));
      for (let sign = powerA < 0 ? 1 : -1; sign <= (powerB < 0 ? -1 : 1); sign += 2) {
        const t = foot + sign * half;
        const dx = ax + t * ex;
        const dy = ay + t * ey;
        this.onRim.add(turnOf(dx, dy), dx, dy, -sign * OUTSIDE);
        this.onBoundary.add(edge + Math.max(0, Math.min(ALMOST_ONE, t)), x + dx, y + dy, -sign);
      }
    }
    this.operations += crossable.length;
    const { rimStarts } = this;
    const queries = rimStarts.queries;
    const depth = rimStarts.depth(circle, x + radius * START_X, y + radius * START_Y, 0);
    this.operations += 10 * (rimStarts.queries - queries);
    return depth >= 0 ? 0 : OUTSIDE;
  }

  private walkRim(circle: number, startDepth: number, gradient: Float64Array): void {
    const { onRim, demand } = this;
    const { count, keys, xs, ys, changes, order } = onRim;
    this.operations += count + 1;
    if (count === 0) {
      const radius = this.discs.radii[circle];
      if (startDepth < demand) this.addArc(circle, startDepth, radius, 0, radius, 0, FULL_TURN, gradient);
      return;
    }
    onRim.sort(FULL_TURN);
    let depth = startDepth;
    let from = order[count - 1];
    for (let place = 0; place < count; place++) {
      const to = order[place];
      if (depth < demand) {
        const turn = keys[to] - keys[from] + (place === 0 ? FULL_TURN : 0);
        this.addArc(circle, depth, xs[from], ys[from], xs[to], ys[to], turn, gradient);
      }
      depth += changes[to];
      from = to;
    }
  }

  /** Adds the arc from a to b, both given from the circle's center. */
  private addArc(
    circle: number,
    depth: number,
    ax: number,
    ay: number,
    bx: number,
    by: number,
    turn: number,
    gradient: Float64Array,
  ): void {
    if (depth < 0) return;
    const x = this.discs.xs[circle];
    const y = this.discs.ys[circle];
    const radius = this.discs.radii[circle];
    let angle = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
    if (turn * (Math.PI / 2) - angle > Math.PI) angle += 2 * Math.PI;
    const sector = radius * radius * angle;
    const integral = 0.5 * (sector + x * (by - ay) - y * (bx - ax));
    this.total += circle < this.count ? -integral : (this.demand - depth) * integral;
    this.operations += 2;
    if (circle < this.movable) {
      gradient[2 * circle] -= this.factor * (by - ay);
      gradient[2 * circle + 1] += this.factor * (bx - ax);
      this.growthSlope -= sector;
    }
    if (this.pieces) {
      const middle = Math.atan2(ay, ax) + angle / 2;
      this.pieces.push({
        x: x + radius * Math.cos(middle),
        y: y + radius * Math.sin(middle),
        length: radius * angle,
        integral,
        circle: circle < this.count ? circle : -1,
        depth,
      });
    }
  }

  private walkBoundary({ ringStarts }: EdgeLists): void {
    const { edges } = this.region;
    const { onBoundary, demand } = this;
    onBoundary.sort(edges.length / 4);
    const { count, keys, xs, ys, changes, order } = onBoundary;
    let place = 0;
    for (let ring = 0; ring < this.ringDepths.length; ring++) {
      const end = ringStarts[ring + 1];
      let depth = this.ringDepths[ring];
      for (let edge = ringStarts[ring]; edge < end; edge++) {
        // Covered edges are skipped up to the next crossing.
        if (depth >= demand) edge = place < count ? Math.floor(keys[order[place]]) : end;
        if (edge >= end) break;
        let x = edges[4 * edge];
        let y = edges[4 * edge + 1];
        for (; place < count && keys[order[place]] < edge + 1; place++) {
          const crossing = order[place];
          if (depth < demand) this.addSegment(depth, x, y, xs[crossing], ys[crossing]);
          depth += changes[crossing];
          x = xs[crossing];
          y = ys[crossing];
        }
        if (depth < demand) this.addSegment(depth, x, y, edges[4 * edge + 2], edges[4 * edge + 3]);
      }
    }
    this.operations += count + ringStarts.length;
  }

  private addSegment(depth: number, ax: number, ay: number, bx: number, by: number): void {
    if (depth < 0) return;
    const integral = 0.5 * (ax * (by - ay) - ay * (bx - ax));
    this.total += (this.demand - depth) * integral;
    this.operations += 0.3;
    this.pieces?.push({
      x: (ax + bx) / 2,
      y: (ay + by) / 2,
      length: Math.hypot(bx - ax, by - ay),
      integral,
      circle: -1,
      depth,
    });
  }
}
