import type { Result } from '../../src/problem/result.js';
import { asCheapAs, race, warmUp } from '../support/race.js';
import { inverseQuestion, readRecords, SHAPES } from '../support/records.js';
import { printTable } from '../support/table.js';
import { TABLE_1, TABLE_1_DOMAIN } from '../support/table1.js';

// npm run bench -- free [table1] [square] [records] [digits] [new] [--quick]

const PARTS = { table1, square, records, digits, new: newRecords };

export default async function (args: string[]): Promise<void> {
  const named = Object.keys(PARTS).filter((name) => args.includes(name));
  await warmUp();
  console.log('Times are of whole runs with the default engines and threads, once the threads have loaded their code.');
  for (const [name, part] of Object.entries(PARTS)) {
    if (named.length === 0 || named.includes(name)) await part(args.includes('--quick'));
  }
}

const shown = (seconds: number): string => (seconds < Infinity ? seconds.toFixed(2) : 'never');

function verdictOf(seconds: number, must: number | null, aim: number | null): string {
  if (aim !== null && seconds <= aim) return 'aim met';
  return must !== null && seconds <= must ? 'met' : 'MISSED';
}

function printTally(verdicts: string[], times: number[]): void {
  const count = (verdict: string): number => verdicts.filter((other) => other === verdict).length;
  const missed = count('MISSED');
  const aims = count('aim met') > 0 ? `, ${count('aim met')} meet the aim` : '';
  console.log(
    `${verdicts.length - missed} of ${verdicts.length} met${aims}. Slowest: ${shown(Math.max(...times))} s.\n`,
  );
}

/** Prints rows that each end with seconds and a verdict. */
function report(headers: string[], rows: { cells: (string | number)[]; seconds: number; verdict: string }[]): void {
  printTable(
    [...headers, 'Seconds', 'Verdict'],
    rows.map(({ cells, seconds, verdict }) => [...cells, shown(seconds), verdict]),
  );
  printTally(
    rows.map(({ verdict }) => verdict),
    rows.map(({ seconds }) => seconds),
  );
}

async function table1(): Promise<void> {
  console.log('\n### Table 1: as cheap as the best known covering within 5 s (aim: 0.5 s)');
  const rows = [];
  for (const { k, radii, best } of TABLE_1) {
    const input = { domain: TABLE_1_DOMAIN, parameters: { radii, k }, options: { timeLimit: 5 } };
    const { seconds, result } = await race(input, asCheapAs(best, radii));
    const cells = [k, radii.join('/'), best.join('/'), result.solution?.counts.join('/') ?? 'none'];
    rows.push({ cells, seconds, verdict: verdictOf(seconds, 5, 0.5) });
  }
  report(['k', 'Radii', 'Best known', 'Found'], rows);
}

async function square(): Promise<void> {
  console.log('\n### Unit square, 0.55/0.20: the mix 1/4 within 5 s');
  const radii = [0.55, 0.2];
  const rows = [];
  for (let seed = 1; seed <= 10; seed++) {
    const input = { domain: SHAPES.square, parameters: { radii }, options: { timeLimit: 5, seed } };
    const { seconds, result } = await race(input, asCheapAs([1, 4], radii));
    rows.push({
      cells: [seed, result.solution?.counts.join('/') ?? 'none'],
      seconds,
      verdict: verdictOf(seconds, 5, null),
    });
  }
  report(['Seed', 'Found'], rows);
}

async function records(quick: boolean): Promise<void> {
  console.log(
    '\n### Records: n circles of 1.001 times the radius within 3 s to n = 15, 10 s to 30 (aim: all within 60 s)',
  );
  if (quick) console.log('With --quick, a row above n = 30 is given up after 20 s.');
  const rows = [];
  for (const { shape, n, radius } of readRecords()) {
    const must = n <= 15 ? 3 : n <= 30 ? 10 : null;
    const options = { timeLimit: must ?? (quick ? 20 : 60) };
    const input = { domain: SHAPES[shape], parameters: { radii: [radius * 1.001] }, options };
    const { seconds, result } = await race(input, ({ solution }) => (solution?.circles.length ?? Infinity) <= n);
    const cells = [shape, n, radius.toFixed(7), result.solution?.circles.length ?? 'none'];
    rows.push({ cells, seconds, verdict: verdictOf(seconds, must, must ? null : 60) });
  }
  if (rows.length > 0) report(['Shape', 'n', 'Record', 'Circles'], rows);
}

async function digits(): Promise<void> {
  console.log('\n### Records to six digits by the inverse question, n up to 25, within 60 s');
  const rows = [];
  for (const record of readRecords().filter(({ n, digits }) => n <= 25 && digits >= 6)) {
    const met = ({ inverse }: Result): boolean => (inverse?.scale ?? Infinity) <= record.radius + 1e-7;
    const { seconds, result } = await race(inverseQuestion(record, 60), met);
    const cells = [record.shape, record.n, record.radius.toFixed(10), result.inverse?.scale?.toFixed(10) ?? 'none'];
    rows.push({ cells, seconds, verdict: verdictOf(seconds, 60, null) });
  }
  if (rows.length > 0) report(['Shape', 'n', 'Record', 'Found'], rows);
}

async function newRecords(quick: boolean): Promise<void> {
  const timeLimit = quick ? 5 : 30;
  console.log(`\n### The least radius found in ${timeLimit} s, against the entries above n = 25`);
  const rows = [];
  for (const record of readRecords().filter(({ n }) => n > 25)) {
    const { result } = await race(inverseQuestion(record, timeLimit), () => false);
    const found = result.inverse?.scale ?? Infinity;
    const least = record.radiusLow ?? record.publishedRadius ?? record.radius - 10 ** -record.digits;
    const verdict =
      found < least * (1 - 1e-9) ? 'below the entry' : found <= record.radius * (1 + 1e-9) ? 'equal' : 'above';
    const change = `${(100 * (found / record.radius - 1)).toFixed(3)}%`;
    rows.push([record.shape, record.n, record.radius.toFixed(8), found.toFixed(8), change, verdict]);
  }
  if (rows.length > 0) printTable(['Shape', 'n', 'Entry', 'Found', 'Change', 'Verdict'], rows);
}
