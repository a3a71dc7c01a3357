import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { publicData } from '../../test/support/public-data.js';
import { MEASUREMENTS } from '../support/release-rows.js';
import { printTable, verdict } from '../support/table.js';

// npm run bench -- release --against DIR

const MOST_LOSS = 0.1;
/** Threads race, so a measurement that looks worse is repeated, for both builds, and the best of each counts. */
const MOST_ROUNDS = 3;

type Figures = Record<string, number>;

export default async function (args: string[]): Promise<void> {
  const other = args.includes('--against') ? (args[args.indexOf('--against') + 1] ?? '') : null;
  if (other === null) return console.log('Skipped: name another built release with --against DIR.');
  if (!other || !existsSync(resolve(other, 'dist/index.js'))) throw new Error(`"${other}" holds no built release.`);
  const rows = [];
  for (const [index, { needs }] of MEASUREMENTS.entries()) {
    if (needs && !publicData(needs)) {
      console.log(`Skipped: rows that need ${needs}. Set KCOVER_PUBLIC_DATA to its folder.`);
      continue;
    }
    const [theirs, ours]: Figures[] = [{}, {}];
    const holds = (name: string): boolean => ours[name] <= (1 + MOST_LOSS) * theirs[name];
    let rounds = 0;
    do {
      await measureInto(theirs, index, resolve(other));
      await measureInto(ours, index, resolve(import.meta.dirname, '../..'));
    } while (++rounds < MOST_ROUNDS && !Object.keys(ours).every(holds));
    for (const name of Object.keys(ours)) {
      const figures = [theirs[name], ours[name]].map((value) => Number(value.toPrecision(4)));
      rows.push([
        name,
        ...figures,
        `${(100 * (ours[name] / theirs[name] - 1)).toFixed(1)}%`,
        rounds,
        verdict(holds(name)),
      ]);
    }
  }
  console.log(`Beside ${other}. Less is better, and no row may be over ${100 * MOST_LOSS}% worse.`);
  printTable(['Row', 'That release', 'This one', 'Change', 'Best of', 'Verdict'], rows);
}

async function measureInto(best: Figures, index: number, build: string): Promise<void> {
  const child = fork(new URL('../support/measure-row.ts', import.meta.url), [String(index)], {
    env: { ...process.env, KCOVER_BUILD: build },
    serialization: 'advanced',
  });
  child.on('message', (figures: Figures) => {
    for (const [name, value] of Object.entries(figures)) best[name] = Math.min(best[name] ?? Infinity, value);
  });
  const [code] = await once(child, 'close');
  if (code !== 0) throw new Error(`A measurement of ${build} failed.`);
}
