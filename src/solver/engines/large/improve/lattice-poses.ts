import type { PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { pick } from '../../../kernels/sampling.js';
import { randomPose } from '../first/lay-placement.js';
import type { Pose } from '../lattice/lay-pattern.js';
import type { Pattern } from '../lattice/patterns.js';

/** A start's rows are stretched or squeezed by up to this share, each way. */
const STRETCH = 0.04;
/** Where an edge is this many units long, most starts have a row along it or square to it. */
const STRAIGHT_UNITS = 6;
const ALIGNED_SHARE = 0.85;
/** The rows of a pattern, in its two vectors. */
const ROWS = [
  [1, 0],
  [1, 0],
  [0, 1],
  [1, 1],
  [-1, 1],
];
/** The most that a nudge shifts a pose, in units, and stretches it. */
const NUDGE = { shift: 0.4, stretch: 0.02 };

export interface Posed {
  pattern: Pattern;
  pose: Pose;
}

/** The earlier patterns are the likelier. */
export function drawPose({ boundary, unit }: PreparedScene, patterns: Pattern[], random: () => number): Posed {
  const pattern = patterns[Math.floor(random() ** 2 * patterns.length)];
  const stretchOf = (): number => 1 + STRETCH * (2 * random() - 1);
  const pose = { ...randomPose(random), stretch: { x: stretchOf(), y: stretchOf() } };
  if (boundary.longestEdge > STRAIGHT_UNITS * unit && random() < ALIGNED_SHARE) {
    const [along, up] = pick(ROWS, random);
    const { step, shear, height } = pattern;
    const slope = Math.atan2(pose.stretch.y * up * height, pose.stretch.x * (along * step + up * shear));
    pose.angle = boundary.grain - slope + (Math.PI / 2) * Math.floor(4 * random());
  }
  return { pattern, pose };
}

export function nudgePose({ scene }: PreparedScene, { pattern, pose }: Posed, random: () => number): Posed {
  const size = random();
  const noise = (): number => size * (2 * random() - 1);
  const length = NUDGE.shift * scene.kinds[pattern.motif[0].kind].radius;
  const { angle, shift, stretch } = pose;
  return {
    pattern,
    pose: {
      angle,
      shift: { x: shift.x + (length * noise()) / pattern.step, y: shift.y + (length * noise()) / pattern.height },
      stretch: { x: stretch.x * (1 + NUDGE.stretch * noise()), y: stretch.y * (1 + NUDGE.stretch * noise()) },
    },
  };
}
