import { seededRandom } from '../../src/geometry/random.js';
import type { CircleInput } from '../../src/problem/input.js';
import { solve } from './built.js';
import { printTable, verdict } from './table.js';

/** The baseline has a ball in the middle of each of these equal boxes. */
const ROWS: [boxes: number[], radius: number][] = [
  [[3, 3, 2], 0.25],
  [[2, 2, 2, 1, 1], 0.5],
];
const SAMPLES = 400_000;

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

/** The most of a unit cube. Sampling shows how much the proof leaves out. */
export async function printVolumeRows(quick: boolean): Promise<void> {
  const rows = [];
  for (const [boxes, radius] of ROWS) {
    const grid = boxes
      .reduce<number[][]>(
        (centers, count) =>
          centers.flatMap((at) => Array.from({ length: count }, (_, i) => [...at, (i + 0.5) / count])),
        [[]],
      )
      .map((center) => ({ center, radius }));
    const { solution, coverage } = await solve({
      domain: { box: { sides: boxes.map(() => 1) } },
      parameters: { radii: [radius], circles: grid.length },
      options: { timeLimit: quick ? 5 : 30 },
    });
    const baseline = sampledShare(grid);
    rows.push([
      `${boxes.length} dimensions, ${grid.length} balls of ${radius}`,
      percent(baseline),
      percent(coverage!.share),
      percent(sampledShare(solution!.circles)),
      verdict(coverage!.share > baseline),
    ]);
  }
  printTable(['Unit cube', 'Equal boxes, sampled', 'kcover, proved', 'kcover, sampled', 'Above the boxes'], rows);
}

function sampledShare(balls: CircleInput[]): number {
  const random = seededRandom(1);
  let hits = 0;
  for (let drawn = 0; drawn < SAMPLES; drawn++) {
    const point = balls[0].center.map(random);
    const holds = ({ center, radius }: CircleInput): boolean =>
      center.reduce((sum, at, axis) => sum + (at - point[axis]) ** 2, 0) <= radius ** 2;
    if (balls.some(holds)) hits++;
  }
  return hits / SAMPLES;
}
