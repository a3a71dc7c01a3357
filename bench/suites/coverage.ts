import { readProblem } from '../../src/formats/read-problem.js';
import { seededRandom } from '../../src/geometry/random.js';
import { flatGaps } from '../../src/verifier/share/flat-gaps.js';
import { Tally } from '../../src/verifier/share/tally.js';
import { printTable } from '../support/table.js';

// npm run bench -- coverage
// The time that the covered share and its gaps take. Each job's baseline is the same at a tenth of its size.

const METRES_PER_DEGREE = 95_000;
const JOBS = [
  {
    name: 'Scattered circles',
    size: 100_000,
    make: (n: number) => ({ circles: n, vertices: 100, radius: 3.5 / n ** 0.5 }),
  },
  { name: 'Vertices', size: 1_000_000, make: (n: number) => ({ circles: 1000, vertices: n, radius: 0.1 }) },
  {
    name: 'Circles that overlap hundreds',
    size: 20_000,
    make: (n: number) => ({ circles: n, vertices: 100, radius: 0.5 }),
  },
];

export default function (args: string[]): void {
  const scale = args.includes('--quick') ? 0.1 : 1;
  const rows = JOBS.flatMap(({ name, size, make }) =>
    [false, true].map((onGlobe) => {
      const [tenth, whole] = [0.1, 1].map((part) => measure(make(part * scale * size), onGlobe));
      return [name, onGlobe ? 'globe' : 'plane', scale * size, whole.seconds, tenth.seconds, whole.error];
    }),
  );
  printTable(['Job', 'Space', 'Size', 'Processor seconds', 'At a tenth', 'Error'], rows);
}

function measure({ circles, vertices, radius }: ReturnType<(typeof JOBS)[0]['make']>, onGlobe: boolean) {
  const random = seededRandom(1);
  const polygon = Array.from({ length: vertices }, (_, i) => {
    const angle = (2 * Math.PI * i) / vertices;
    const reach = 2.3 + 0.2 * Math.sin(30 * angle) + 2e-5 * random();
    return [reach * Math.cos(angle), 42 + reach * Math.sin(angle)];
  });
  const length = radius * (onGlobe ? METRES_PER_DEGREE : 1);
  const domain = { polygon, coordinates: onGlobe ? 'LON_LAT' : 'PLANAR' } as const;
  const { problem } = readProblem({ domain, parameters: { radii: [length] } });
  const placed = Array.from({ length: circles }, () => ({
    center: [5 * random() - 2.5, 39.5 + 5 * random()],
    radius: length,
  }));
  const started = process.cpuUsage();
  const { error } = flatGaps(problem, placed, new Tally(problem, placed));
  return {
    seconds: (process.cpuUsage(started).user / 1e6).toFixed(2),
    error: (error / problem.domain.measure).toExponential(0),
  };
}
