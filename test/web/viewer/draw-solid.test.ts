import { expect, test } from 'vitest';
import { readProblem } from '../../../src/formats/read-problem.js';
import { drawSolid } from '../../../src/web/viewer/draw-solid.js';
import { PALETTES } from '../../../src/web/viewer/palette.js';
import { solidSceneOf } from '../../../src/web/viewer/solid-scene.js';

const FROM_ABOVE = { turn: 0, tilt: 0, scale: 90, width: 200, height: 200 };

/** The shares of the picture that show the solid, and that show a gap in it. */
function shares(domain, circles, through, camera = FROM_ABOVE, showing = 'solid') {
  const { problem } = readProblem({ domain, parameters: { radii: [circles[0].radius] } });
  const pixels = drawSolid(
    solidSceneOf(problem, circles, { axes: [0, 1, 2], through }),
    camera,
    showing,
    PALETTES.light,
  );
  let [solid, gap] = [0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    if (pixels[at + 3] < 255) continue;
    solid++;
    if (pixels[at] > pixels[at + 2]) gap++;
  }
  return { solid: solid / camera.scale ** 2, gap: gap / solid };
}

test('the cut through a cube shows the disc in which it meets a ball', () => {
  const cube = { box: { width: 2, height: 2, depth: 2 } };
  const ball = [{ center: [1, 1, 1], radius: 1 }];
  expect(shares(cube, ball, [1, 1, 1]).solid).toBeCloseTo(4 / 3, 1);
  expect(shares(cube, ball, [1, 1, 1]).gap).toBeCloseTo(1 - Math.PI / 4, 1);
  expect(shares(cube, ball, [1, 1, 0.4]).gap).toBeCloseTo(1 - (0.64 * Math.PI) / 4, 1);
  expect(shares(cube, ball, [1, 1, 0.4], FROM_ABOVE, 'balls').solid).toBeCloseTo((0.64 * Math.PI) / 3, 1);
});

test('a covering with nothing to spare shows no gap from any side', () => {
  const centers = Array.from({ length: 16 }, (_, bits) => [0, 1, 2, 3].map((axis) => 0.25 + ((bits >> axis) & 1) / 2));
  const circles = centers.map((center) => ({ center, radius: 0.5 }));
  for (const [turn, tilt, w] of [
    [0.5, 1, 0.5],
    [3, 2.5, 0],
    [1, Math.PI / 2, 1],
  ])
    expect(
      shares({ box: { sides: [1, 1, 1, 1] } }, circles, [0.5, 0.5, 0.5, w], { ...FROM_ABOVE, turn, tilt }).gap,
    ).toBe(0);
});

test('a fourth coordinate shrinks a ball', () => {
  const { solid } = shares(
    { ball: { radius: 1, dimensions: 4 } },
    [{ center: [0, 0, 0, 0], radius: 1 }],
    [0, 0, 1, 0.6],
  );
  expect(solid).toBeCloseTo(0.64 * Math.PI, 1);
});
