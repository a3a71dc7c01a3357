import type { DiscGrid } from './disc-grid.js';

/** Powers that differ by less than this share of a squared radius count as equal. */
const TIE = 1e-9;

/** A point where three discs have equal power. */
export interface Vertex {
  x: number;
  y: number;
  power: number;
  second: number;
  third: number;
  /** It is a vertex of the k-th lowest power for each k from `lowest` to `highest`, which differ only at ties. */
  lowest: number;
  highest: number;
}

const vertex: Vertex = { x: 0, y: 0, power: 0, second: 0, third: 0, lowest: 0, highest: 0 };

/**
 * A point is covered k times if its k-th lowest power is not positive, and inside a region that function peaks only
 * where three discs tie for k-th place. This visits those vertices, up to `highestDemand`, that a disc has with later
 * discs and within its reach. The visitor must not keep the vertex or query the grid. Returns how many discs are near.
 */
export function visitVertices(
  grid: DiscGrid,
  first: number,
  highestDemand: number,
  visit: (vertex: Vertex) => void,
): number {
  const { xs, ys, radii, reaches, found } = grid;
  const x = xs[first];
  const y = ys[first];
  const squaredRadius = radii[first] * radii[first];
  const squaredReach = reaches[first] * reaches[first];
  const tie = TIE * squaredRadius;
  const count = grid.collect(x, y, reaches[first]);
  for (let a = 0; a < count; a++) {
    const second = found[a];
    if (second <= first) continue;
    const ux = xs[second] - x;
    const uy = ys[second] - y;
    const alongU = (ux * ux + uy * uy + squaredRadius - radii[second] * radii[second]) / 2;
    for (let b = a + 1; b < count; b++) {
      const third = found[b];
      if (third <= first) continue;
      const wx = xs[third] - x;
      const wy = ys[third] - y;
      const alongW = (wx * wx + wy * wy + squaredRadius - radii[third] * radii[third]) / 2;
      const inverse = 1 / (ux * wy - uy * wx);
      const vx = (alongU * wy - alongW * uy) * inverse;
      const vy = (alongW * ux - alongU * wx) * inverse;
      if (!(vx * vx + vy * vy <= squaredReach)) continue;
      const power = vx * vx + vy * vy - squaredRadius;
      let below = 0;
      let tied = 0;
      for (let c = 0; c < count && below < highestDemand; c++) {
        const other = found[c];
        if (c === a || c === b || other === first) continue;
        const excess = grid.power(other, x + vx, y + vy) - power;
        if (excess < -tie) below++;
        else if (excess <= tie) tied++;
      }
      if (below >= highestDemand) continue;
      vertex.x = x + vx;
      vertex.y = y + vy;
      vertex.power = power;
      vertex.second = second;
      vertex.third = third;
      vertex.lowest = below + 1;
      vertex.highest = below + 1 + tied;
      visit(vertex);
    }
  }
  return count - 1;
}
