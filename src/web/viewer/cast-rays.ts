import type { HalfSpace } from '../../geometry/half-spaces.js';
import type { Point } from '../../geometry/shape.js';
import { dot } from '../../geometry/vector.js';
import type { Convex, Sphere } from './solid-scene.js';

// One ray through each pixel, all parallel. In a picture's own frame x is the column, y the row, and z rises towards the eye.

export interface Camera {
  /** In radians: about the third axis, and down from it. */
  turn: number;
  tilt: number;
  /** Pixels in a unit. */
  scale: number;
  width: number;
  height: number;
}

export const MISSED = -1;
export const ROUND = -2;

/** Where each pixel's ray meets a body, and on which face. */
export interface Surface {
  heights: Float32Array;
  faces: Int32Array;
}

export class Frame {
  private readonly rows: Point[];

  constructor(readonly camera: Camera) {
    const [cos, sin] = [Math.cos(camera.turn), Math.sin(camera.turn)];
    const [level, steep] = [Math.cos(camera.tilt), Math.sin(camera.tilt)];
    this.rows = [
      [cos, sin, 0],
      [sin * level, -cos * level, -steep],
      [sin * steep, -cos * steep, level],
    ];
  }

  direction(vector: Point): Point {
    return this.rows.map((row) => dot(row, vector));
  }

  sphere({ center, radius }: Sphere): Sphere {
    const { scale, width, height } = this.camera;
    const [x, y, z] = this.direction(center);
    return { center: [x * scale + width / 2, y * scale + height / 2, z * scale], radius: radius * scale };
  }

  /** A face that is seen edge on is tilted a little, so that it bounds heights as any other does. */
  face({ normal, offset }: HalfSpace): HalfSpace {
    const { scale, width, height } = this.camera;
    const [x, y, z] = this.direction(normal);
    return { normal: [x, y, Math.abs(z) < 1e-7 ? 1e-7 : z], offset: offset * scale + (x * width + y * height) / 2 };
  }

  convex({ faces, sphere }: Convex): Convex {
    return { faces: faces.map((face) => this.face(face)), sphere: sphere && this.sphere(sphere) };
  }
}

export function heightOn({ normal, offset }: HalfSpace, x: number, y: number): number {
  return (offset - normal[0] * x - normal[1] * y) / normal[2];
}

/** `body` is in the picture's frame. */
export function castRays({ faces: planes, sphere }: Convex, { width, height }: Camera): Surface {
  const surface = { heights: new Float32Array(width * height), faces: new Int32Array(width * height).fill(MISSED) };
  const [fronts, backs] = [1, -1].map((way) => [...planes.keys()].filter((at) => planes[at].normal[2] * way > 0));
  const [nearest, farthest] = [new Int32Array(width), new Int32Array(width)];
  for (let y = 0; y < height; y++) {
    envelope(planes, fronts, 1, y, nearest);
    envelope(planes, backs, -1, y, farthest);
    for (let x = 0; x < width; x++) {
      let face = nearest[x];
      let top = face === MISSED ? Infinity : heightOn(planes[face], x, y);
      let bottom = farthest[x] === MISSED ? -Infinity : heightOn(planes[farthest[x]], x, y);
      if (sphere) {
        const { center, radius } = sphere;
        const half = Math.sqrt(radius ** 2 - (x - center[0]) ** 2 - (y - center[1]) ** 2);
        if (!(center[2] + half >= top)) face = ROUND;
        top = Math.min(top, center[2] + half);
        bottom = Math.max(bottom, center[2] - half);
      }
      if (!(top >= bottom)) continue;
      surface.heights[y * width + x] = top;
      surface.faces[y * width + x] = face;
    }
  }
  return surface;
}

/** The lowest of these planes along a row, or with `way` −1 the highest. One that wins at two pixels wins between them. */
function envelope(planes: HalfSpace[], among: number[], way: number, y: number, winners: Int32Array): void {
  function winnerAt(x: number): number {
    let [winner, least] = [MISSED, Infinity];
    for (const face of among) {
      const height = way * heightOn(planes[face], x, y);
      if (height < least) [winner, least] = [face, height];
    }
    return (winners[x] = winner);
  }
  function between(left: number, right: number): void {
    if (winners[left] === winners[right]) winners.fill(winners[left], left, right);
    else if (right - left > 1) {
      const middle = (left + right) >> 1;
      winnerAt(middle);
      between(left, middle);
      between(middle, right);
    }
  }
  winnerAt(0);
  winnerAt(winners.length - 1);
  between(0, winners.length - 1);
}

/** Visits the pixels under a sphere, with half of its thickness there. */
export function underSphere(
  { center: [column, row], radius }: Sphere,
  { width, height }: Camera,
  visit: (pixel: number, half: number, x: number, y: number) => void,
): void {
  for (let y = Math.max(0, Math.ceil(row - radius)); y <= Math.min(height - 1, row + radius); y++) {
    const squared = radius ** 2 - (y - row) ** 2;
    const last = Math.min(width - 1, column + Math.sqrt(squared));
    for (let x = Math.max(0, Math.ceil(column - Math.sqrt(squared))); x <= last; x++)
      visit(y * width + x, Math.sqrt(Math.max(0, squared - (x - column) ** 2)), x, y);
  }
}
