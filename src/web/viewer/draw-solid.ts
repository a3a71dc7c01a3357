import type { Point } from '../../geometry/shape.js';
import { dot, minus, norm, unit } from '../../geometry/vector.js';
import { castRays, Frame, heightOn, MISSED, ROUND, underSphere, type Camera, type Surface } from './cast-rays.js';
import type { Palette } from './palette.js';
import type { Convex, SolidScene } from './solid-scene.js';

const LIGHT = unit([-0.45, -0.6, 0.66]);
const SMALLEST_OUTLINED_RADIUS = 10;

export type Showing = 'solid' | 'balls';

/** For each pixel: its shade among `Palette.depths` or `MISSED`, its light, and a number that changes where a line goes. */
interface Picture {
  shades: Int8Array;
  lights: Float32Array;
  regions: Int32Array;
}

/** The solid's surface and cut, shaded by their depth, or the balls themselves. Both have the whole solid's edges over them. */
export function drawSolid(
  scene: SolidScene,
  camera: Camera,
  showing: Showing,
  palette: Palette,
): Uint8ClampedArray<ArrayBuffer> {
  const frame = new Frame(camera);
  const count = camera.width * camera.height;
  const picture = {
    shades: new Int8Array(count).fill(MISSED),
    lights: new Float32Array(count),
    regions: new Int32Array(count),
  };
  const whole = castRays(frame.convex(scene.body), camera);
  const faces = showing === 'balls' && scene.balls ? whole.faces : shadeSurface(scene, frame, picture).faces;
  if (showing === 'balls' && scene.balls) shadeBalls(scene, frame, picture);

  const colors = (scene.balls ? palette.depths : palette.depths.map(() => palette.blank)).map(channelsOf);
  const [ink, outline] = [palette.ink, palette.outline].map(channelsOf);
  const pixels = new Uint8ClampedArray(4 * count);
  const changes = (values: Int32Array, at: number): boolean =>
    values[at] !== values[at - 1] || values[at] !== values[at - camera.width];
  for (let at = camera.width; at < count; at++) {
    const isEdge = changes(faces, at);
    const cover =
      isEdge && faces !== whole.faces
        ? 0.9
        : isEdge || changes(whole.faces, at)
          ? 0.45
          : changes(picture.regions, at)
            ? 0.55
            : 0;
    const color = colors[picture.shades[at]];
    if (!color && cover === 0) continue;
    const line = cover === 0.55 ? outline : ink;
    for (let channel = 0; channel < 3; channel++)
      pixels[4 * at + channel] = color
        ? (1 - cover) * color[channel] * picture.lights[at] + cover * line[channel]
        : line[channel];
    pixels[4 * at + 3] = color ? 255 : 255 * cover;
  }
  return pixels;
}

function shadeSurface(scene: SolidScene, frame: Frame, { shades, lights, regions }: Picture): Surface {
  const { camera } = frame;
  const body = frame.convex({ ...scene.body, faces: [...scene.body.faces, scene.cut] });
  const surface = castRays(body, camera);
  const { heights, faces } = surface;
  const depths = new Int32Array(heights.length);
  scene.balls?.forEach((ball, index) => {
    const sphere = frame.sphere(ball);
    if (roomIn(body, sphere.center) > sphere.radius) return;
    const mark = sphere.radius < SMALLEST_OUTLINED_RADIUS ? 0 : Math.imul(index + 1, 0x9e3779b1) ** 2 % 0x7fffffff;
    underSphere(sphere, camera, (pixel, half) => {
      // A tenth of a pixel keeps rounding from showing a gap where balls just meet.
      if (faces[pixel] === MISSED || Math.abs(heights[pixel] - sphere.center[2]) > half + 0.1) return;
      depths[pixel]++;
      regions[pixel] += mark;
    });
  });
  const zones = scene.zones.map(({ body, k }) => ({ body: frame.convex(body), k }));
  const faceLights = body.faces.map(({ normal }) => lightOf(dot(normal, LIGHT)));
  const point = [0, 0, 0];
  for (let pixel = 0; pixel < faces.length; pixel++) {
    if (faces[pixel] === MISSED) continue;
    [point[0], point[1], point[2]] = [pixel % camera.width, Math.floor(pixel / camera.width), heights[pixel]];
    let need = scene.k;
    for (const zone of zones) if (zone.k > need && roomIn(zone.body, point) > -0.1) need = zone.k;
    shades[pixel] = Math.max(0, Math.min(5, depths[pixel] - need + 1));
    const { sphere } = body;
    lights[pixel] =
      faces[pixel] === ROUND
        ? lightOf((dot(point, LIGHT) - dot(sphere!.center, LIGHT)) / sphere!.radius)
        : faceLights[faces[pixel]];
  }
  return surface;
}

/** On the cut, each pixel goes to the ball that holds it most deeply. */
function shadeBalls(scene: SolidScene, frame: Frame, { shades, lights, regions }: Picture): void {
  const cut = frame.face(scene.cut);
  const isFacing = cut.normal[2] > 0;
  const heights = new Float64Array(shades.length).fill(-Infinity);
  scene.balls!.forEach((ball, index) => {
    const sphere = frame.sphere(ball);
    const { center, radius } = sphere;
    if (dot(cut.normal, center) - cut.offset > radius) return;
    underSphere(sphere, frame.camera, (pixel, half, x, y) => {
      const [top, level] = [center[2] + half, heightOn(cut, x, y)];
      if (isFacing ? level < center[2] - half : level > top) return;
      const isCut = isFacing && level < top;
      const height = isCut ? level + 1e-9 * (half * half - (level - center[2]) ** 2) : top;
      if (height <= heights[pixel]) return;
      heights[pixel] = height;
      shades[pixel] = ball.kind < 0 ? 1 : 2 + ((ball.kind + 1) % 4);
      regions[pixel] = radius < SMALLEST_OUTLINED_RADIUS ? 0 : 2 * index + (isCut ? 2 : 1);
      const lit = ((x - center[0]) * LIGHT[0] + (y - center[1]) * LIGHT[1] + half * LIGHT[2]) / radius;
      lights[pixel] = isCut ? 1.15 : 0.8 + 0.35 * lit;
    });
  });
}

/** At least 0 inside, where it is the distance to the surface. */
function roomIn({ faces, sphere }: Convex, point: Point): number {
  let room = sphere ? sphere.radius - norm(minus(point, sphere.center)) : Infinity;
  for (const { normal, offset } of faces) room = Math.min(room, offset - dot(normal, point));
  return room;
}

function lightOf(cosine: number): number {
  return 0.87 + 0.15 * cosine;
}

function channelsOf(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}
