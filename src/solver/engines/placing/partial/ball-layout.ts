import type { Point, Shape, SolidShape } from '../../../../geometry/shape.js';
import { geometryOf } from '../../../../geometry/shapes/geometry-of.js';
import { dot, norm } from '../../../../geometry/vector.js';
import { indexPlaces } from '../../../kernels/loads/place-index.js';
import type { Choice, Setting } from '../../../kernels/stands/setting.js';

/** Equal balls at one place, which move as one. Existing balls have no kind, and stay. */
export interface Stack {
  kind: number | null;
  radius: number;
  copies: number;
  center: Point;
}

/** How deep a point lies behind a part of a solid's surface, and the way out there. */
export type Wall = { normal: Point; depth: number };

/** In radii: how far the rules are kept with room to spare. */
const ROOM = 1e-4;

/** The balls of a plan in space while they are moved. */
export class BallLayout {
  /** Those that move come first. */
  readonly stacks: Stack[];
  readonly moving: Stack[];
  /** For each stack that moves, the others that may come to matter to it. */
  neighbours: number[][] = [];
  /** Multiplications, about. */
  operations = 0;

  constructor(
    readonly setting: Setting,
    choices: Choice[],
  ) {
    const stacks = new Map<string, Stack>();
    for (const { kind, stand } of choices) {
      const key = `${kind} ${stand.center}`;
      const copies = 1 + (stacks.get(key)?.copies ?? 0);
      stacks.set(key, { kind, radius: setting.kinds[kind].radius, copies, center: [...stand.center] });
    }
    this.moving = [...stacks.values()];
    const fixed = setting.problem.parameters.existing.map((ball) => ({ ...ball, kind: null, copies: 1 }));
    this.stacks = [...this.moving, ...fixed];
  }

  get choices(): Choice[] {
    return this.moving.flatMap(({ kind, center, copies }) => {
      const stand = this.setting.standAt(center) ?? { ...this.setting.metric.place(center), center, price: 0 };
      return Array<Choice>(copies).fill({ kind: kind!, stand });
    });
  }

  /** Finds the neighbours anew, as far as they come within so many radii of mattering. */
  survey(margin: number): void {
    const { metric, problem } = this.setting;
    const places = this.stacks.map(({ center }) => metric.place(center));
    const near = indexPlaces(
      places,
      this.stacks.map(({ radius }) => radius),
    );
    this.neighbours = this.moving.map(({ kind, radius }, at) => {
      const reach = Math.max(radius, ...(problem.parameters.separation?.[kind!] ?? []));
      return near(places[at], reach + margin * radius).filter((other) => other !== at);
    });
    this.operations += this.neighbours.reduce((sum, { length }) => sum + 2000 + 300 * length, 0);
  }

  /** Calls for each broken rule, with the way and the length by which that stack would mend it. */
  breaches(mend: (stack: number, way: Point, length: number) => void): void {
    const { bans, problem } = this.setting;
    const { separation } = problem.parameters;
    this.moving.forEach(({ kind, center, radius }, at) => {
      const room = ROOM * radius;
      for (const { shape, side } of bans) {
        const walls = wallsOf(shape, center);
        this.operations += 50 * walls.length;
        if (side === 'outside') for (const { normal, depth } of walls) if (depth < room) mend(at, normal, depth - room);
        if (side === 'outside' || walls.some(({ depth }) => depth < -room)) continue;
        const exit = walls.reduce((nearest, wall) => (wall.depth < nearest.depth ? wall : nearest));
        mend(at, exit.normal, exit.depth + room);
      }
      for (const other of separation ? this.neighbours[at] : []) {
        const { kind: second, center: from } = this.stacks[other];
        const least = second === null ? 0 : separation![kind!][second];
        const { normal, depth } = wallAbout(from, least + room, center);
        this.operations += 100;
        if (least > 0 && depth > 0) mend(at, normal, depth / 2);
      }
    });
  }

  /** Mends broken rules, in at most so many sweeps. */
  obey(sweeps: number): void {
    for (let isBroken = true; isBroken && sweeps-- > 0;) {
      isBroken = false;
      this.breaches((at, way, length) => {
        const { center, radius } = this.moving[at];
        for (let axis = 0; axis < way.length; axis++) center[axis] += length * way[axis];
        isBroken ||= Math.abs(length) > (ROOM / 8) * radius;
      });
    }
  }
}

export function wallsOf(shape: Shape, point: Point): Wall[] {
  if ('radius' in shape) return [wallAbout(null, shape.radius, point)];
  const faces = geometryOf(shape as SolidShape).halfSpaces();
  return faces.map(({ normal, offset }) => ({ normal, depth: offset - dot(normal, point) }));
}

/** The sphere about a center, or about the origin. */
export function wallAbout(center: Point | null, radius: number, point: Point): Wall {
  const normal = point.slice();
  if (center) for (let axis = 0; axis < normal.length; axis++) normal[axis] -= center[axis];
  const apart = norm(normal);
  for (let axis = 0; axis < normal.length; axis++) normal[axis] = apart > 0 ? normal[axis] / apart : +(axis === 0);
  return { normal, depth: radius - apart };
}
