import type { Point } from '../../../../geometry/shape.js';
import { dot, minus, norm } from '../../../../geometry/vector.js';
import { between, pick, type Random, shuffled, randomDirection } from '../../../kernels/sampling.js';
import { type Frame, pointAlong } from '../lattices/frame.js';
import type { Scene } from '../scene.js';

/** Each new point is the best of this many. */
const CANDIDATES = 6;
const LONGEST_ORBIT = 12;

/** Centers for a few balls, made with no lattice. */
export class Starts {
  constructor(
    private readonly scene: Scene,
    private readonly frame: Frame,
    private readonly random: Random,
  ) {}

  /** Points that keep away from each other, in orbits of a random symmetry of the frame if so asked. */
  strewn(count: number, radius: number, isSymmetric: boolean): Point[] {
    const { random } = this;
    const turn = isSymmetric ? this.randomSymmetry() : (point: Point) => point;
    const shrink = 1 - between(0.2, 0.9, random) * count ** (-1 / this.scene.dimension);
    const { round, reach } = this.scene.domain;
    // A ball holds the most of a sphere from this distance, and large ones must stand there or sink into the middle.
    const isShell = round && radius > reach / 2 && radius < reach && random() < 0.7;
    const size = isShell ? Math.sqrt(reach * reach - radius * radius) : 0;
    const draw = (): Point => (isShell ? randomDirection(this.scene.dimension, random) : this.randomPoint());
    const points: Point[] = isShell && size > radius && count > 1 ? [this.scene.domain.middle] : [];
    while (points.length < count) {
      const orbits = Array.from({ length: CANDIDATES }, () => this.orbitOf(draw(), turn));
      const fitting = orbits.filter((orbit) => orbit.length <= count - points.length);
      const gaps = fitting.map(([first, ...rest]) =>
        Math.min(...[...points, ...rest].map((point) => norm(minus(point, first)))),
      );
      points.push(...(fitting[gaps.indexOf(Math.max(...gaps))] ?? [draw()]));
    }
    return points.map((point) => point.map((value) => value * (isShell ? size / (norm(point) || 1) : shrink)));
  }

  private randomPoint(): Point {
    const { random } = this;
    const { domain, dimension } = this.scene;
    const { axes, low, sides } = this.frame;
    if (domain.round) {
      const length = domain.reach * random() ** (1 / dimension);
      return randomDirection(dimension, random).map((value) => value * length);
    }
    for (let attempt = 0; ; attempt++) {
      const place = low.map((from, axis) => from + random() * sides[axis]);
      const point = pointAlong(axes, place);
      const gauge = Math.max(...domain.faces.map(({ normal, offset }) => dot(normal, point) / offset));
      if (gauge <= 1) return point;
      if (attempt === 20) return point.map((value) => value / gauge);
    }
  }

  /** Now and then a point that some power of the symmetry keeps, whose orbit is shorter. */
  private orbitOf(start: Point, turn: (point: Point) => Point): Point[] {
    const orbitFrom = (first: Point): Point[] => {
      const orbit = [first];
      const near = 1e-9 * this.scene.domain.reach;
      for (let next = turn(first); norm(minus(next, first)) > near && orbit.length < LONGEST_ORBIT; next = turn(next))
        orbit.push(next);
      return orbit;
    };
    const orbit = orbitFrom(start);
    if (this.random() < 0.7) return orbit;
    const stride = pick([1, 2, 3], this.random);
    const some = orbit.filter((_, index) => index % stride === 0);
    return orbitFrom(start.map((_, axis) => some.reduce((sum, point) => sum + point[axis] / some.length, 0)));
  }

  /** It swaps axes of equal length and flips some. A ball may also turn by a fifth. */
  private randomSymmetry(): (point: Point) => Point {
    const { random } = this;
    const { axes, sides } = this.frame;
    const order = shuffled([...axes.keys()], random);
    const isKept = order.every((other, axis) => Math.abs(sides[other] / sides[axis] - 1) < 1e-9);
    const images = axes.map((axis, index) => {
      const sign = pick([1, -1], random);
      return (isKept ? axes[order[index]] : axis).map((value) => sign * value);
    });
    if (this.scene.domain.round && random() < 0.3) {
      const [cos, sin] = [Math.cos(0.4 * Math.PI), Math.sin(0.4 * Math.PI)];
      images.splice(
        0,
        Infinity,
        axes[0].with(0, cos).with(1, sin),
        axes[1].with(0, -sin).with(1, cos),
        ...axes.slice(2),
      );
    }
    return (point) =>
      pointAlong(
        images,
        axes.map((axis) => dot(axis, point)),
      );
  }
}
