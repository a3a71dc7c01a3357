import { beforeAll, expect, it } from 'vitest';
import { comparisonRows } from '../../../src/archive/history/rows.js';
import { listAuthors, listTags } from '../../../src/archive/history/counts.js';
import { gapGroups } from '../../../src/archive/history/gap-groups.js';
import { listComparisons, listDomains, listRuns } from '../../../src/archive/history/lists.js';
import type { RunRecord } from '../../../src/archive/records.js';
import { updateRun } from '../../../src/service/edit.js';
import { startRun } from '../../../src/service/start-run.js';
import { describeDatabases } from '../../support/databases.js';
import { AREA, lattice, useArchive } from '../../support/scripted-archive.js';

const SQUARE = { rectangle: { width: 1, height: 1 }, name: 'Unit 100% square' };
const DISC = { disc: { radius: 1 } };
const GRID = { method: 'GRID', step: 0.05 } as const;
const FRESH = { fresh: true };

describeDatabases('history', (newDatabase) => {
  const archive = useArchive(newDatabase);
  const runs: Record<string, RunRecord> = {};
  const nameOf = ({ id }) => Object.keys(runs).find((name) => runs[name].id === id);

  beforeAll(async () => {
    const solve = async (name, domain, parameters, more, found, author: string | null = null) => {
      runs[name] = await archive.solve({ domain, parameters, options: FRESH, ...more }, found, author);
    };
    const two = { radii: [0.4, 0.2] };
    await solve('a', SQUARE, { radii: [0.75] }, { tags: ['x'] }, { circles: lattice(1, 0.75), claims: [AREA] }, 'one');
    await solve('b', SQUARE, two, { tags: ['x', 'y'] }, { circles: lattice(5), claims: [AREA] }, 'two');
    await solve('c', SQUARE, two, { options: GRID }, { circles: lattice(4), solverBound: 1.5 });
    await solve('d', SQUARE, two, {}, { circles: lattice(5), claims: [AREA] });
    await solve('e', SQUARE, { ...two, k: 2 }, { tags: ['y'] }, { circles: [...lattice(4), ...lattice(4)] });
    await solve('f', DISC, { radii: [0.4] }, {}, {});
    await solve('g', DISC, { radii: [0.3] }, { tags: ['gone'] }, {}, 'three');
    await updateRun(archive.service, runs.g.id, { hidden: true });
  });

  async function walk(list, query, first: number) {
    const nodes = [];
    for (let after; ;) {
      const page = await list(archive.service, { ...query, first, after }).page();
      expect(page.hasPreviousPage).toBe(after !== undefined);
      nodes.push(...page.edges.map(({ node }) => node));
      if (!page.hasNextPage) return nodes;
      after = page.edges.at(-1).cursor;
    }
  }

  it.each([
    [{}, 'abcdef'],
    [{ k: [2] }, 'e'],
    [{ k: [] }, ''],
    [{ radii: [0.4000000000000001] }, 'bcdef'],
    [{ radii: [0.2, 0.4], tags: null }, 'bcde'],
    [{ domainName: '100% SQ' }, 'abcde'],
    [{ domainName: '_' }, ''],
    [{ methods: ['GRID'] }, 'c'],
    [{ states: ['QUEUED'] }, ''],
    [{ outcomes: ['OPTIMAL', 'UNKNOWN'] }, 'af'],
    [{ tags: ['x', 'y'] }, 'abe'],
    [{ and: [{ tags: ['x'] }, { tags: ['y'] }] }, 'b'],
    [{ or: [{ authors: ['one'] }, { k: [1], density: { min: 3 } }] }, 'abd'],
    [{ or: [] }, ''],
    [{ densityGap: { max: 0 } }, 'a'],
    [{ relativeGap: { min: 0.1, max: 0.3 } }, 'c'],
    [{ createdAt: { to: new Date(0) } }, ''],
    [{ createdAt: { from: new Date(-8e15), to: new Date(8e15) } }, 'abcdef'],
    [{ visibility: 'HIDDEN' }, 'g'],
    [{ or: [{ visibility: 'ALL', authors: ['three', 'two'] }] }, 'bg'],
    [{ domainIds: ['nonsense'], tags: ['\0'], authors: ['\0'], domainName: '\0' }, ''],
  ])('filters runs by %j', async (filter, names) => {
    expect((await walk(listRuns, { filter }, 10)).map(nameOf).reverse().join('')).toBe(names);
    expect(await listRuns(archive.service, { filter, first: 1 }).count()).toBe(names.length);
  });

  it('filters by the very date and figure that it gave out', async () => {
    const { createdAt, density } = runs.c;
    const filter = { createdAt: { from: createdAt, to: createdAt }, density: { min: density, max: density } };
    expect((await walk(listRuns, { filter }, 10)).map(nameOf)).toEqual(['c']);
  });

  it.each([
    ['CREATED_AT', null, 'fedcba'],
    ['CREATED_AT', 'ASC', 'abcdef'],
    ['DENSITY', null, 'acbdef'],
    ['DENSITY', 'DESC', 'edbcaf'],
    ['DENSITY_GAP', 'ASC', 'acbdef'],
    ['RELATIVE_GAP', 'DESC', 'dbcafe'],
    ['SECONDS', 'ASC', 'abcdef'],
  ])('pages through runs by %s %s, with ties and missing figures', async (field, direction, names) => {
    for (const first of [1, 4, 6]) {
      expect((await walk(listRuns, { order: { field, direction } }, first)).map(nameOf).join('')).toBe(names);
    }
  });

  it('filters comparisons by their figures and by their visible runs', async () => {
    const pick = async (filter) =>
      (await walk(listComparisons, { filter, order: { field: 'DENSITY' } }, 2)).map((comparison) => comparison.id);
    const of = (names: string) => [...names].map((name) => runs[name].comparisonId);
    expect(await pick({})).toEqual(of('abef'));
    expect(await pick({ outcomes: ['FEASIBLE'], k: [1] })).toEqual(of('b'));
    expect(await pick({ or: [{ methods: ['GRID'] }, { authors: ['one'] }] })).toEqual(of('ab'));
    expect(await pick({ methods: ['GRID'], tags: ['x'], states: ['DONE'] })).toEqual(of('b'));
    await updateRun(archive.service, runs.f.id, { tags: ['edited'] });
    expect(await pick({ tags: ['edited'] })).toEqual(of('f'));
    await updateRun(archive.service, runs.f.id, { tags: [] });
    expect(await pick({ tags: ['gone'] })).toEqual([]);
  });

  it('sums up gaps', async () => {
    const { densityGap } = runs.c;
    expect(await gapGroups(archive.service, null, [])).toMatchObject([
      { count: 4, optimalCount: 1, k: null, densityGap: { min: 0, mean: densityGap! / 2, max: densityGap } },
    ]);
    expect(await gapGroups(archive.service, { domainIds: [runs.a.domainId] }, ['RADIUS_RATIO', 'K'])).toMatchObject([
      { radiusRatio: 1, k: 1, count: 1, optimalCount: 1 },
      { radiusRatio: 2, k: 1, count: 1, density: { mean: runs.c.density } },
      { radiusRatio: 2, k: 2, densityGap: null },
    ]);
    expect(await gapGroups(archive.service, { radii: [0.2], k: [1] }, ['METHOD', 'DOMAIN'])).toMatchObject([
      { method: 'AUTO', domainId: runs.b.domainId, count: 1, density: { max: runs.b.density } },
      { method: 'GRID', count: 1, density: { max: runs.c.density } },
    ]);
  });

  it('gives flat rows, tags and authors', async () => {
    const rows = [];
    for await (const row of comparisonRows(archive.service, { filter: { outcomes: ['OPTIMAL'] } })) rows.push(row);
    expect(rows).toMatchObject([{ domainName: SQUARE.name, radii: [0.75], evidence: 'CERTIFICATE', foundBy: 'one' }]);
    expect(await listTags(archive.service)).toEqual(['x', 'y']);
    expect(await listAuthors(archive.service)).toEqual(['one', 'two']);
  });

  it('refuses a cursor of another list or order, and a filter without end', async () => {
    const [{ cursor }] = (await listRuns(archive.service, { first: 1 }).page()).edges;
    expect(() => listDomains(archive.service, { first: 1, after: cursor })).toThrow(/not a cursor/);
    expect(() => listRuns(archive.service, { first: 1, after: cursor, order: { field: 'DENSITY' } })).toThrow(/cursor/);
    expect(() => listRuns(archive.service, { first: 1, after: 'nonsense' })).toThrow(/not a cursor/);
    expect(() => listRuns(archive.service, { first: 1, filter: { or: Array(200).fill({}) } })).toThrow(/at most 100/);
  });

  it('keeps a cursor in its place while runs are added and hidden', async () => {
    const after = (await listRuns(archive.service, { first: 2 }).page()).edges[1].cursor;
    await startRun(archive.service, { domain: DISC, parameters: { radii: [0.9] } }, null);
    await updateRun(archive.service, runs.e.id, { hidden: true });
    const { edges } = await listRuns(archive.service, { first: 2, after }).page();
    expect(edges.map(({ node }) => nameOf(node))).toEqual(['d', 'c']);
  });
});
