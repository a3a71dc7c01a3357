import { readProblem } from '../../src/formats/read-problem.js';
import { readShorthand } from '../../src/formats/shorthand.js';
import type { DomainInput } from '../../src/problem/input.js';
import { verifyCovering } from '../../src/verifier/index.js';
import { printTable } from '../support/table.js';

// npm run bench -- solid-verifier [cube] [ball] [lattice]

type Case = { part: string; domain: DomainInput; centers: number[][]; radius: number; k?: number };

function product(dimension: number, values: number[]): number[][] {
  return dimension === 0 ? [[]] : product(dimension - 1, values).flatMap((start) => values.map((x) => [...start, x]));
}

function cubeOf(dimension: number): DomainInput {
  return readShorthand(`box:${Array(dimension).fill(1).join('x')}`)!;
}

function bodyCentered(cells: number): number[][] {
  const ends = Array.from({ length: cells + 1 }, (_, i) => i / cells);
  return [ends, ends.slice(1).map((end) => end - 0.5 / cells)].flatMap((values) => product(3, values));
}

function cross(dimension: number): number[][] {
  const origin = Array<number>(dimension).fill(0);
  return origin.flatMap((_, axis) => [1, -1].map((sign) => origin.with(axis, sign / Math.sqrt(dimension))));
}

const CASES: Case[] = [
  ...[3, 4, 6, 8].flatMap((d) => [
    { part: 'cube', domain: cubeOf(d), centers: product(d, [0.25, 0.75]), radius: Math.sqrt(d) / 4 },
    { part: 'ball', domain: { ball: { radius: 1, dimensions: d } }, centers: cross(d), radius: Math.sqrt(1 - 1 / d) },
  ]),
  { part: 'lattice', domain: cubeOf(3), centers: bodyCentered(10), radius: Math.sqrt(3) / 20, k: 2 },
  { part: 'lattice', domain: cubeOf(3), centers: bodyCentered(37), radius: Math.sqrt(5) / 4 / 37 },
];

/** Tight coverings at their least radius, and just below it. */
export default async function (args: string[]): Promise<void> {
  const named = CASES.filter(({ part }) => args.includes(part));
  const rows = (named.length > 0 ? named : CASES).map(({ part, domain, centers, radius: least, k = 1 }) => {
    const verdicts = [least, least * (1 - 1e-8)].flatMap((radius) => {
      const { problem } = readProblem({ domain, parameters: { radii: [radius], k } });
      const balls = centers.map((center) => ({ center, radius }));
      const before = process.cpuUsage();
      const verdict = verifyCovering(problem, balls);
      return [verdict.accepted ? 'accepted' : verdict.code, (process.cpuUsage(before).user / 1e6).toFixed(3)];
    });
    return [part, centers[0].length, centers.length, k, ...verdicts];
  });
  printTable(['Covering', 'Dimensions', 'Balls', 'k', 'At the radius', 'CPU (s)', '1e-8 below', 'CPU (s)'], rows);
}
