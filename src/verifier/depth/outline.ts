import Flatbush from 'flatbush';
import type { Polygons } from '../../geometry/shape.js';

const outlines = new WeakMap<Polygons, Outline>();

export function outlineOf(shape: Polygons): Outline {
  if (!outlines.has(shape)) outlines.set(shape, new Outline(shape));
  return outlines.get(shape)!;
}

/** The edges of polygons, indexed. Its coordinates count from `origin`, so a far shift costs no precision. */
export class Outline {
  readonly origin: [number, number] = [Infinity, Infinity];
  /** x0, y0, x1, y1 of each edge. */
  readonly edges: number[] = [];
  readonly width: number;
  readonly height: number;
  private readonly index: Flatbush;

  constructor(shape: Polygons) {
    const rings = shape.polygons.flat();
    const { origin, edges } = this;
    for (const ring of rings) ring.forEach((value, i) => (origin[i % 2] = Math.min(origin[i % 2], value)));
    this.index = new Flatbush(rings.reduce((sum, ring) => sum + ring.length / 2, 0));
    for (const ring of rings) {
      for (let i = 0, before = ring.length - 2; i < ring.length; before = i, i += 2) {
        const [x0, y0] = [ring[before] - origin[0], ring[before + 1] - origin[1]];
        const [x1, y1] = [ring[i] - origin[0], ring[i + 1] - origin[1]];
        edges.push(x0, y0, x1, y1);
        this.index.add(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
      }
    }
    this.index.finish();
    this.width = this.index.maxX;
    this.height = this.index.maxY;
  }

  /** Right for every point that is more than a few roundings from the boundary. */
  contains(x: number, y: number): boolean {
    const left = x < this.width / 2;
    const crossings = left ? this.crossings(y, -Infinity, x) : this.crossings(y, x, Infinity);
    return crossings.filter((crossing) => crossing < x === left).length % 2 === 1;
  }

  /** Where the edges that come between two values of x cross the line at y. */
  crossings(y: number, fromX = -Infinity, toX = Infinity): number[] {
    const found: number[] = [];
    for (const edge of this.index.search(fromX, y, toX, y)) {
      const [x0, y0, x1, y1] = this.edgeAt(edge);
      if (y0 > y !== y1 > y) found.push(x0 + ((y - y0) / (y1 - y0)) * (x1 - x0));
    }
    return found;
  }

  /** The distance to the boundary, or Infinity where that is more than `within`. */
  distance(x: number, y: number, within: number): number {
    let least = Infinity;
    for (const edge of this.index.search(x - within, y - within, x + within, y + within)) {
      const [x0, y0, x1, y1] = this.edgeAt(edge);
      const [dx, dy] = [x1 - x0, y1 - y0];
      const along = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
      least = Math.min(least, Math.hypot(x - x0 - along * dx, y - y0 - along * dy));
    }
    return least <= within ? least : Infinity;
  }

  private edgeAt(edge: number): number[] {
    return this.edges.slice(4 * edge, 4 * edge + 4);
  }
}
