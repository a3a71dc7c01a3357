import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { exchangeTrees } from '../../src/archive/results/checkpoints.js';
import { readProblem } from '../../src/formats/read-problem.js';
import { solve, verify } from '../../src/index.js';
import { mergeNodes, openPaths, packNodes, progressOf, unpackNodes } from '../../src/problem/checkpoint.js';
import { readCheckpoint } from '../../src/verifier/read-checkpoint.js';
import { describeDatabases, describeServer, newServerDatabase } from '../support/databases.js';
import { Deployment, until } from '../support/deployment.js';
import { startTestServer } from '../support/test-server.js';

/** Five circles just fail to cover, and it takes a tree to show it. */
const PROBLEM = { domain: { rectangle: { width: 1, height: 1 } }, parameters: { radii: [0.3255] } };
let whole, claim;

beforeAll(async () => {
  whole = await solve(PROBLEM, { workLimit: 60, timeLimit: 600 });
  claim = whole.bound.certificate.claims.findLast(({ type }) => type === 'mix');
});

/** The finished result as it was when the cases that `isOpen` picks were still open. */
function unfinished(isOpen, edit = (nodes) => nodes) {
  const nodes = new Map([...unpackNodes(claim)].filter(([path]) => !isOpen(path)));
  const trees = [{ ...claim, generation: 0, ...packNodes(edit(nodes)) }];
  const figures = { outcome: 'FEASIBLE', bound: null, densityGap: null, relativeGap: null };
  return { ...whole, ...figures, checkpoint: { trees } };
}

const lastLeaf = () => [...unpackNodes(claim).keys()].at(-1);

test('two parts of a tree merge into all that either has', () => {
  const [split, leaf] = ['', '0'].map((path) => unpackNodes(claim).get(path));
  const nodes = new Map(
    ['', '0', '00', '01', '010', '011', '1', '10', '11'].map((path) => [
      path,
      ['', '0', '01', '1'].includes(path) ? split : leaf,
    ]),
  );
  const part = (open) => unpackNodes(packNodes(new Map([...nodes].filter(([path]) => !open.includes(path)))));
  const paths = fc.subarray([...nodes.keys()], { maxLength: 3 });
  fc.assert(
    fc.property(paths, paths, (a, b) => {
      const merged = mergeNodes(part(a), part(b));
      expect([...merged.keys()].sort()).toEqual([...new Set([...part(a).keys(), ...part(b).keys()])].sort());
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('of two different splits of a case, the one that has got further stays', () => {
  const nodes = unpackNodes(claim);
  const other = new Map([['', { ...nodes.get(''), count: 4 }]]);
  for (const merged of [mergeNodes(nodes, other), mergeNodes(other, nodes)]) expect(merged).toEqual(nodes);
});

describe('a search that goes on from a checkpoint', () => {
  const goOn = (from) => solve(PROBLEM, { workLimit: 60, timeLimit: 600, seed: 2 }, { from });

  test('keeps its splits, and finishes the proof', async () => {
    const from = unfinished((path) => path === lastLeaf());
    expect(verify(from).accepted).toBe(true);
    expect(progressOf(from.checkpoint.trees[0])).toMatchObject({ done: 1 - 2 ** -lastLeaf().length, openCases: 1 });
    const result = await goOn(from);
    expect(result).toMatchObject({ outcome: 'OPTIMAL', warnings: [] });
    expect(result.checkpoint).toBeUndefined();
    const kept = (tree) =>
      [...unpackNodes(tree)].filter(([path]) => !path.startsWith(lastLeaf())).map(([, { box }]) => box);
    expect(kept(result.bound.certificate.claims.at(-1))).toEqual(kept(claim));
  });

  test('begins again where a leaf is false', async () => {
    const hollow = { points: [], weights: [], multipliers: [], capacities: [0] };
    const result = await goOn(
      unfinished(
        () => false,
        () => new Map([['', hollow]]),
      ),
    );
    expect(result).toMatchObject({ outcome: 'OPTIMAL', warnings: [] });
    expect(verify(result).accepted).toBe(true);
  });

  test('passes over trees that are malformed', () => {
    const [tree] = unfinished((path) => path === '1').checkpoint.trees;
    const read = (changes) => readCheckpoint(readProblem(PROBLEM).problem, { trees: [{ ...tree, ...changes }] }).length;
    const faults = [{ points: [] }, { nodes: tree.nodes.slice(0, -1) }, { counts: [1, 2] }, { origin: 'here' }];
    expect([{}, ...faults].map(read)).toEqual([1, 0, 0, 0, 0]);
  });
});

const IMPORT = 'mutation ($result: JSON!) { importResult(input: { result: $result }) { run { comparison { id } } } }';

describeDatabases('the archive’s checkpoint', (newDatabase) => {
  test('comes with an import, goes with a download, and leases each open case to one run', async () => {
    const server = await startTestServer({ ...(await newDatabase()), workers: 0 });
    const result = unfinished((path) => path === '0' || path === '1');
    const { id } = (await server.ask(IMPORT, { result })).run.comparison;
    const shown = await server.ask(
      `{ node(id: "${id}") { ... on Comparison { proofProgress { counts openCases } file(format: JSON) } } }`,
    );
    expect(shown.proofProgress).toEqual([{ counts: [5], openCases: 2 }]);
    const { trees } = JSON.parse(shown.file).checkpoint;
    expect(openPaths(unpackNodes(trees[0]))).toEqual(['0', '1']);

    const takenFor = async (run, leaves = false) => {
      const contribution = { trees, isWanted: () => true, run: { id: run, leaves } };
      return (await server.service.transaction((db) => exchangeTrees(db, id, contribution))).taken;
    };
    expect(await takenFor('a')).toEqual([]);
    expect(await takenFor('b')).toEqual(['mix 5 0']);
    expect(await takenFor('a')).toEqual(['mix 5 1']);
    expect(await takenFor('c')).toEqual(['mix 5 0', 'mix 5 1']);
    await takenFor('a', true);
    expect(await takenFor('c')).toEqual(['mix 5 1']);
    await server.close();
  });
});

describeServer('two worker processes', () => {
  test('take different cases of one proof, and a killed one loses none that it has stored', async ({
    onTestFinished,
  }) => {
    const database = await newServerDatabase();
    const deployment = await Deployment.start(database);
    const reader = await startTestServer({ ...database, workers: 0 });
    onTestFinished(() => Promise.all([deployment.stop(), reader.close()]));
    const workers = [deployment.addWorker(), deployment.addWorker()];
    const hard = { domain: PROBLEM.domain, parameters: { radii: [0.2985] } };
    for (const seed of [1, 2])
      await deployment.solve({ ...hard, options: { seed, threads: 1, timeLimit: 3600, goal: 'BOUND' } });
    const stored = async () => {
      const { trees, leases } = await reader.service.db.checkpoint.findFirstOrThrow();
      return { trees: JSON.parse(trees), held: Object.values(JSON.parse(leases)).map(({ cases }) => cases) };
    };
    const { held } = await until(
      async () => {
        const now = await stored();
        const [a = [], b = []] = now.held.map((cases) => cases.map((key) => key.replace(/[01]*$/, '')));
        return a.some((tree) => b.includes(tree)) && now;
      },
      undefined,
      200,
    );
    expect(new Set(held.flat()).size).toBe(held.flat().length);
    await Promise.all(workers.map((worker) => worker.stop('SIGKILL')));
    expect((await stored()).trees.some(({ nodes }) => nodes.length > 2)).toBe(true);
  });
});
