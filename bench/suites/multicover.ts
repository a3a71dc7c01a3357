import { readProblem } from '../../src/formats/read-problem.js';
import { seededRandom } from '../../src/geometry/random.js';
import { buildGrid } from '../../src/problem/grid/grid.js';
import { indicesOf } from '../../src/problem/grid/spans.js';
import { GridProgram } from '../../src/solver/engines/grid/program/grid-program.js';
import { ProgramRecord } from '../../src/solver/engines/grid/record.js';
import { searchProgram } from '../../src/solver/engines/grid/search/search-program.js';
import type { Row } from '../../src/solver/kernels/multicover/program.js';
import { WeightingSearch } from '../../src/solver/kernels/multicover/weighting-search.js';
import { race } from '../support/race.js';
import { printTable } from '../support/table.js';
import { TABLE_1_DOMAIN } from '../support/table1.js';

// npm run bench -- multicover
// Why there are two multicover searches: each on the other's programs.

const SECONDS = 3;
/** Of the rows that a selection leaves short, about this many are added. */
const ADDED_ROWS = 20;
const GRIDS = [
  { k: 1, radii: [0.55, 0.2], step: 0.02 },
  { k: 2, radii: [0.45, 0.2], step: 0.02 },
  { k: 2, radii: [0.35, 0.25], step: 0.02 },
  { k: 2, radii: [0.55, 0.2], step: 0.005 },
];

export default async function (): Promise<void> {
  const rows = GRIDS.map(({ k, radii, step }) => {
    const { problem } = readProblem({ domain: TABLE_1_DOMAIN, parameters: { radii, k } });
    const program = new GridProgram(buildGrid(problem, 'RECTANGULAR', step), 'P4');
    const onRuns = (record: ProgramRecord) => searchProgram(record, [], seededRandom(1));
    return [
      `k = ${k}, ${radii.join('/')}, step ${step}`,
      ...[onRuns, onLists].flatMap((search) => best(program, search)),
    ];
  });
  console.log(
    `P4 on the rectangle of Table 1: the least cost within ${SECONDS} s of processor time, and when it came.`,
  );
  printTable(['Program', "The grid's search", 'Seconds', 'The kernel', 'Seconds'], rows);

  const random = seededRandom(1);
  const sites = Array.from({ length: 3000 }, () => ({ center: [1.22 * random(), 0.82 * random()] }));
  const counts = [];
  for (const method of ['GRID', 'AUTO'] as const) {
    const options = { method, goal: 'COVERING', threads: 1, workLimit: SECONDS } as const;
    const { result } = await race(
      { domain: TABLE_1_DOMAIN, parameters: { radii: [0.07], sites }, options },
      () => false,
    );
    counts.push(result.solution?.circles.length ?? 'none');
  }
  console.log(`Circles of radius 0.07 on 3,000 random sites there, at a work limit of ${SECONDS}:`);
  printTable(["The grid's search", 'The kernel'], [counts]);
}

function best(program: GridProgram, search: (record: ProgramRecord) => Generator<number>): string[] {
  const record = new ProgramRecord(program);
  const started = process.cpuUsage();
  const steps = search(record);
  let [cost, foundAt] = [Infinity, 0];
  for (let seconds = 0; seconds < SECONDS && !steps.next().done;) {
    seconds = process.cpuUsage(started).user / 1e6;
    if (record.cost < cost) [cost, foundAt] = [record.cost, seconds];
  }
  return [cost.toFixed(3), foundAt.toFixed(2)];
}

/** The kernel, with rows generated as the sites engine does. */
function* onLists(record: ProgramRecord): Generator<number> {
  const { program } = record;
  const rows: Row[] = [];
  const search = new WeightingSearch(
    {
      rows,
      costs: program.costs,
      limits: program.kinds.map(({ limit }) => limit),
      kindOf: (column) => program.kindOf(column),
      copiesOf: () => program.highestDemand,
    },
    seededRandom(1),
  );
  for (;;) {
    yield search.run(record.target, 15);
    const { wanting, chosen } = search.selection;
    if (wanting.length > 0 || record.offer(chosen)) continue;
    const short = program.shortRows(chosen);
    for (const row of short.filter((_, index) => index % Math.ceil(short.length / ADDED_ROWS) === 0))
      rows.push({ demand: program.demand[row], columns: Int32Array.from(indicesOf(program.columnsOf(row))) });
  }
}
