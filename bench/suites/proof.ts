import { readFileSync } from 'node:fs';
import { readRequest } from '../../src/formats/read-problem.js';
import type { DomainInput, RequestInput } from '../../src/problem/input.js';
import { provenBound } from '../../src/problem/proven-bound.js';
import type { Result } from '../../src/problem/result.js';
import { areaClaim } from '../../src/solver/kernels/loads/area-claim.js';
import { publicData } from '../../test/support/public-data.js';
import { solve, verify } from '../support/built.js';
import { printTable, verdict } from '../support/table.js';
import { TABLE_1, TABLE_1_DOMAIN } from '../support/table1.js';

// npm run bench -- proof [table1] [shapes] [outlines] [radius [square|triangle|disc]… [COUNT]…] [--quick]

const SECONDS = 60;
const MUST_CLOSE = 16;
const COLUMNS = ['Outcome', 'Covering', 'Bound', 'Open mixes', 'Found (s)', 'Rechecked (s)', 'Certificate (kB)'];

const PARTS = { table1, shapes, outlines, radius };

export default async function (args: string[]): Promise<void> {
  const named = Object.keys(PARTS).filter((name) => args.includes(name));
  const quick = args.includes('--quick');
  // Starts the threads, and has them load the engines.
  await measure({ domain: TABLE_1_DOMAIN, parameters: { radii: [0.33, 0.21] }, options: { timeLimit: 2 } });
  for (const [name, part] of Object.entries(PARTS))
    if (named.length === 0 || named.includes(name)) await part(quick, args);
}

interface Measured {
  result: Result;
  /** Seconds until the last claim, and for checking the whole result from its text. */
  found: number;
  rechecked: number;
  cells: (string | number)[];
}

async function measure(input: RequestInput): Promise<Measured> {
  let [found, best] = [0, 0];
  const result = await solve(input, undefined, {
    onProgress({ seconds, result: { bound } }) {
      if (bound && bound.cost > best) [found, best] = [seconds, bound.cost];
    },
  });
  const text = JSON.stringify(result);
  const started = performance.now();
  const verification = verify(JSON.parse(text));
  const rechecked = (performance.now() - started) / 1000;
  if (!verification.accepted) throw new Error(`A result was refused. ${verification.message}`);
  const { outcome, solution, bound, openMixes = [] } = result;
  const cells = [
    outcome,
    solution ? `${solution.counts.join('/')} ${solution.density.toFixed(3)}` : 'none',
    bound?.density?.toFixed(3) ?? 'none',
    openMixes
      .slice(0, 4)
      .map((mix) => mix.join('/'))
      .join(', ') + (openMixes.length > 4 ? ', …' : ''),
    found.toFixed(2),
    rechecked.toFixed(3),
    (JSON.stringify(bound?.certificate).length / 1000).toFixed(1),
  ];
  return { result, found, rechecked, cells };
}

function isClosed({ result }: Measured): boolean {
  return result.outcome === 'OPTIMAL' && result.bound?.evidence === 'CERTIFICATE';
}

async function table1(): Promise<void> {
  console.log(`## Table 1: gaps closed by certificate within ${SECONDS} s each`);
  const runs: Measured[] = [];
  for (const { k, radii } of TABLE_1)
    runs.push(await measure({ domain: TABLE_1_DOMAIN, parameters: { radii, k }, options: { timeLimit: SECONDS } }));
  printTable(
    ['k', 'Radii', ...COLUMNS],
    TABLE_1.map(({ k, radii }, cell) => [k, radii.join('/'), ...runs[cell].cells]),
  );
  const closed = runs.filter(isClosed).length;
  const quicker = runs.filter(({ found, rechecked }) => rechecked < found).length;
  printTable(
    ['Measure', 'Target', 'Baseline', 'Measured', 'Verdict'],
    [
      ['Gaps closed', MUST_CLOSE, "2 by the paper's grid", closed, verdict(closed >= MUST_CLOSE)],
      ['Rechecked in less time than found', 16, '', quicker, verdict(quicker === runs.length)],
    ],
  );
}

async function shapes(quick: boolean): Promise<void> {
  if (quick) return console.log('Left out by --quick: other shapes.\n');
  console.log('## Other shapes, radii and k, 30 s each');
  const lawn = [
    [0, 0],
    [2, 0],
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
  ];
  const cases: [string, DomainInput, number[], number][] = [
    ['Square', { rectangle: { width: 1, height: 1 } }, [0.55, 0.2], 1],
    ['Triangle', { triangle: { side: 1 } }, [0.35, 0.2], 2],
    ['Disc', { disc: { radius: 1 } }, [0.8, 0.55], 3],
    ['Disc', { disc: { radius: 1 } }, [0.7, 0.55, 0.45], 1],
    ['L', { polygon: lawn }, [0.8, 0.45], 1],
    ['Cube', { box: { width: 1, height: 1, depth: 1 } }, [0.7, 0.5], 1],
  ];
  const rows = [];
  for (const [name, domain, radii, k] of cases)
    rows.push([name, k, radii.join('/'), ...(await measure({ domain, parameters: { radii, k } })).cells]);
  printTable(['Domain', 'k', 'Radii', ...COLUMNS], rows);
}

async function outlines(quick: boolean): Promise<void> {
  console.log('## Outlines with centers anywhere: the bound alone, 30 s each');
  const cases = [
    ['switzerland', 20],
    ['switzerland', 10],
    ['south-africa', 80],
    ['lake-victoria', 15],
  ] as const;
  const rows = [];
  for (const [name, kilometres] of cases.slice(0, quick ? 1 : undefined)) {
    const path = publicData(`domains/${name}.geojson`);
    if (!path) return console.log('Skipped: the outlines are missing.\n');
    const domain = { text: readFileSync(path, 'utf8') };
    const input: RequestInput = {
      domain,
      parameters: { radii: [1000 * kilometres], centers: 'ANYWHERE' },
      options: { goal: 'BOUND' },
    };
    const { problem } = readRequest(input);
    const circles = (cost: number): number => Math.round(cost / problem.parameters.kinds[0].cost);
    const { result, cells } = await measure(input);
    const [byArea, proved] = [provenBound(problem, [areaClaim(problem)]), result.bound!.cost].map(circles);
    rows.push([name, kilometres, byArea, proved, ...cells.slice(-3), proved > byArea ? 'met' : 'MISSED']);
  }
  printTable(
    ['Domain', 'Radius (km)', 'Circles by area', 'Circles proved', ...COLUMNS.slice(-3), 'Above the area bound'],
    rows,
  );
  if (quick) console.log('Left out by --quick: three more outlines.\n');
}

const RADIUS_DOMAINS: Record<string, DomainInput> = {
  square: { rectangle: { width: 1, height: 1 } },
  triangle: { triangle: { side: 1 } },
  disc: { disc: { radius: 1 } },
};
const RADIUS_COUNTS = { all: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 100], quick: [6, 12, 100] };

async function radius(quick: boolean, args: string[]): Promise<void> {
  console.log(`## The least radius, proved within ${SECONDS} s. A row ends at its target`);
  const names = Object.keys(RADIUS_DOMAINS);
  const [named, counted] = [names.filter((name) => args.includes(name)), args.map(Number).filter((count) => count > 0)];
  const rows = [];
  for (const name of named.length > 0 ? named : names)
    for (const count of counted.length > 0 ? counted : RADIUS_COUNTS[quick ? 'quick' : 'all'])
      rows.push([name, count, ...(await bracket(RADIUS_DOMAINS[name], count))]);
  printTable(['Domain', 'Circles', 'Lower', 'Upper', 'Gap', 'Target', 'Seconds', 'Certificate (kB)', 'Verdict'], rows);
}

async function bracket(domain: DomainInput, count: number): Promise<string[]> {
  const target = count <= 6 ? 0.01 : count <= 12 ? 0.03 : 0.04;
  const gapOf = ({ inverse }: Result): number => 1 - (inverse?.lowerScale ?? 0) / (inverse?.scale ?? 1);
  const [stopper, started] = [new AbortController(), performance.now()];
  const result = await solve(
    { domain, parameters: { radii: [1] }, counts: [count] },
    { timeLimit: SECONDS, threads: 2 },
    { signal: stopper.signal, onProgress: (progress) => void (gapOf(progress.result) <= target && stopper.abort()) },
  );
  const seconds = (performance.now() - started) / 1000;
  const verification = verify(JSON.parse(JSON.stringify(result)));
  if (!verification.accepted) throw new Error(`A result was refused. ${verification.message}`);
  const { lowerScale, scale, certificate } = result.inverse!;
  return [
    ...[lowerScale, scale].map((value) => value?.toPrecision(6) ?? 'none'),
    ...[gapOf(result), target].map((share) => `${(100 * share).toFixed(2)}%`),
    seconds.toFixed(1),
    (JSON.stringify(certificate ?? '').length / 1000).toFixed(1),
    verdict(gapOf(result) <= target),
  ];
}
