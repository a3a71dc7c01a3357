import type { RequestInput } from '../../src/index.js';
import { loadHighs } from '../../src/solver/kernels/highs.js';

type Point = { position: number[]; weight: number };

/** Church and ReVelle's model in HiGHS. Centers anywhere are the points and their circles' crossings. Building is timed too. */
export async function solveTextbook(
  points: Point[],
  { radii, circles, share, centers }: RequestInput['parameters'],
  seconds: number,
): Promise<{ answer: number; isOptimal: boolean; seconds: number }> {
  const solver = await loadHighs();
  const started = performance.now();
  const radius = radii![0] as number;
  const places = points.map(({ position }) => position);
  const candidates = centers === 'ANYWHERE' ? [...places, ...crossingsOf(places, radius)] : places;
  const side = points.length;
  const program = solver.createProgram();
  const total = points.reduce((sum, { weight }) => sum + weight, 0);
  program.addRows([
    ...points.map(() => ({ lower: 0 })),
    share ? { lower: Number(share) * total } : { upper: circles! },
  ]);
  program.addColumns([
    ...candidates.map(([x, y]) => {
      const held = [...places.keys()].filter(
        (i) => (places[i][0] - x) ** 2 + (places[i][1] - y) ** 2 <= radius ** 2 * (1 + 2e-9),
      );
      return { cost: share ? 1 : 0, upper: 1, integer: true, entries: { indices: share ? held : [...held, side] } };
    }),
    ...points.map(({ weight }, i) => ({
      cost: share ? 0 : -weight,
      upper: 1,
      entries: share ? { indices: [i, side], values: [-1, weight] } : { indices: [i], values: [-1] },
    })),
  ]);
  const { status, objective } = program.solve({ seconds });
  program.dispose();
  const answer = objective < Infinity ? Math.round(Math.abs(objective)) : NaN;
  return { answer, isOptimal: status === 'OPTIMAL', seconds: (performance.now() - started) / 1000 };
}

function crossingsOf(places: number[][], radius: number): number[][] {
  return places.flatMap(([x, y], i) =>
    places.slice(0, i).flatMap(([u, v]) => {
      const aside = Math.sqrt(radius ** 2 / ((u - x) ** 2 + (v - y) ** 2) - 1 / 4);
      return aside < Infinity ? [[(x + u) / 2 - aside * (v - y), (y + v) / 2 + aside * (u - x)]] : [];
    }),
  );
}
