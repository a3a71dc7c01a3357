import type { Board } from '../board.js';
import { layBoard, randomPose } from '../first/lay-board.js';
import { depthAt } from '../first/repair.js';
import type { Pattern } from '../lattice/patterns.js';
import { ringAround, type Spot, squaredDistance } from '../spot.js';
import type { Placed, Terrain } from '../terrain.js';
import type { Allowance } from './allowance.js';

/** A start's rows are stretched or squeezed by up to this share, each way. */
const STRETCH = 0.04;
/** A circle goes only if others are within this many of their radii of the ground that it held. */
const FARTHEST_STAND_IN = 1.8;
const SAMPLE_RINGS = [
  { share: 0.35, count: 4 },
  { share: 0.65, count: 7 },
  { share: 0.9, count: 10 },
];

/** Work for making a start, for each of its circles. */
export const START_WORK = 0.02;

/** A pattern in a random pose, less its least useful circles: no covering, but often close to a better one. */
export function latticeStart(terrain: Terrain, pattern: Pattern, allowance: Allowance, random: () => number): Placed[] {
  const stretchOf = (): number => 1 + STRETCH * (2 * random() - 1);
  const pose = { ...randomPose(random), stretch: { x: stretchOf(), y: stretchOf() } };
  const { board } = layBoard(terrain, pattern, pose);
  const worths = new Map(board.all().map((circle) => [circle, worthOf(board, circle)]));
  const isSurplus = ({ kind }: Placed): boolean => board.counts[kind] > allowance.counts[kind];
  for (;;) {
    const surplus = board.all().filter(isSurplus);
    if (board.size === 0 || (board.cost <= allowance.cost && surplus.length === 0)) break;
    const candidates = surplus.length > 0 ? surplus : board.all();
    const least = candidates.reduce((a, b) => (worths.get(b)! < worths.get(a)! ? b : a));
    if (worths.get(least)! < Infinity && !hasStandIns(board, least)) {
      worths.set(least, Infinity);
      continue;
    }
    board.remove(least);
    for (const other of board.near(least.disc, least.disc.radius)) worths.set(other, worthOf(board, other));
  }
  return board.all().map((circle) => {
    const spot = terrain.fences.nearestAllowed(circle, circle.disc.radius) ?? circle;
    return terrain.place(circle.kind, spot.x, spot.y);
  });
}

/** The area that needs a circle, over its cost. */
function worthOf(board: Board, { disc, kind }: Placed): number {
  const { terrain } = board;
  const discs = board.discsNear(disc, disc.radius);
  const samples = SAMPLE_RINGS.flatMap(({ share, count }) => ringAround(disc, share * disc.radius, count));
  const needing = samples.filter((spot) => depthAt(spot, discs) <= terrain.demandAt(spot.x, spot.y));
  return (needing.length * disc.radius ** 2) / terrain.scene.kinds[kind].cost;
}

function hasStandIns(board: Board, circle: Placed): boolean {
  const { scene, lowestDemand, unit } = board.terrain;
  const ground: Spot = scene.domain.contains(circle.x, circle.y)
    ? circle
    : scene.domain.nearestBoundary(circle.x, circle.y);
  const isStandIn = (disc: Placed['disc']): boolean =>
    disc !== circle.disc && squaredDistance(disc, ground) < (FARTHEST_STAND_IN * disc.radius) ** 2;
  return board.discsNear(ground, FARTHEST_STAND_IN * unit).filter(isStandIn).length >= lowestDemand;
}
