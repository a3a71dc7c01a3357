import { beforeAll, beforeEach, expect, it } from 'vitest';
import { loadBounds } from '../../src/archive/load-records.js';
import type { RunRecord } from '../../src/archive/records.js';
import { loadRunResults } from '../../src/archive/results/run-results.js';
import { updateRun } from '../../src/service/edit.js';
import { startRun } from '../../src/service/start-run.js';
import { startSweep } from '../../src/service/start-sweep.js';
import { submitSolution } from '../../src/service/submit-solution.js';
import { verifyResult } from '../../src/verifier/verify-result.js';
import { contentsOf, exportLines, importChunks } from '../support/archive-contents.js';
import { describeDatabases, newEmbeddedDatabase } from '../support/databases.js';
import { AREA, CORNERS, lattice, newProblem, useArchive, userErrorOf } from '../support/scripted-archive.js';

const FRESH = { options: { fresh: true } };
const SMALL = Math.PI * 0.2 ** 2;

const source = useArchive(newEmbeddedDatabase);
const runs: Record<string, RunRecord> = {};
let lines: string[];
let contents: Awaited<ReturnType<typeof contentsOf>>;

beforeAll(async () => {
  const merged = { ...newProblem(), ...FRESH };
  runs.area = await source.solve({ ...merged, tags: ['area'], notes: 'two\nlines 🙂' }, { claims: [AREA] }, 'one');
  runs.corners = await source.solve(merged, { claims: [CORNERS], circles: lattice(5) }, 'two');
  runs.hidden = await source.solve(merged, { circles: lattice(4) });
  await updateRun(source.service, runs.hidden.id, { hidden: true });
  runs.solver = await source.solve(newProblem(), { circles: lattice(4), solverBound: 16 * SMALL, claims: [AREA] });
  runs.infeasible = await source.solve(newProblem(), { solverBound: Infinity });
  runs.nodes = await source.solve(newProblem(), { circles: lattice(2), covers: 'NODES' });
  runs.inverse = await source.solve({ ...newProblem([1]), counts: [4] }, { scale: 0.36, circles: lattice(2, 0.36) });
  await startSweep(source.service, { name: 'Study', problems: [newProblem(), newProblem()] }, 'one');
  await source.settle();
  const submission = { domain: { disc: { radius: 1 }, name: 'Pond' }, parameters: { radii: [1] }, credit: 'Folklore' };
  await submitSolution(source.service, { ...submission, circles: [{ center: [0, 0], radius: 1 }] }, 'two');
  lines = await exportLines(source.service);
  contents = await contentsOf(source.service);
});

/** The export, with one run's line changed. */
function doctored(run: RunRecord, change: (line) => void) {
  return lines.map((text) => {
    const line = JSON.parse(text);
    if (line.id === run.id) change(line);
    return `${JSON.stringify(line)}\n`;
  });
}

describeDatabases('an import', (newDatabase) => {
  const target = useArchive(newDatabase);
  const take = (chunks, trust = false) => importChunks(target.service, chunks, trust);

  beforeEach(() => target.service.runSql('TRUNCATE "Domain", "ParameterSet", "Sweep" CASCADE').then(() => {}));

  it('brings everything back the same, and adds nothing the second time', async () => {
    expect(await take(lines, true)).toEqual({
      ...{ runs: 9, solutions: 1, alreadyPresent: 0, unchecked: 0 },
      ...{ refused: 0, refusals: [], complete: true },
    });
    expect(await contentsOf(target.service)).toEqual(contents);
    expect(await take(lines, true)).toMatchObject({ runs: 0, solutions: 0, alreadyPresent: 10, complete: true });
    expect(await exportLines(target.service)).toEqual(lines);
  });

  it("closes no gap on a solver's word, until it is repeated with trust", async () => {
    expect(await take(lines)).toMatchObject({ runs: 9, unchecked: 2 });
    const run = await target.run(runs.solver.id);
    expect(run).toMatchObject({ outcome: 'FEASIBLE', densityGap: null });
    expect(await loadBounds(target.service, [run.boundId!])).toMatchObject([{ evidence: 'UNCHECKED' }]);
    expect(verifyResult((await loadRunResults(target.service, [run.id]))[0])).toMatchObject({ accepted: true });
    const comparison = await target.comparison(run);
    expect(comparison.outcome).toBe('FEASIBLE');
    expect(await loadBounds(target.service, [comparison.bestBoundId!])).toMatchObject([{ evidence: 'CERTIFICATE' }]);
    expect((await target.comparison(runs.infeasible)).outcome).toBe('UNKNOWN');

    expect(await take(await exportLines(target.service), true)).toMatchObject({ runs: 0, alreadyPresent: 10 });
    expect(await take(lines, true)).toMatchObject({ runs: 2, unchecked: 0, alreadyPresent: 8 });
    expect(await contentsOf(target.service)).toEqual(contents);
  });

  it('says that a file was cut short, and can be repeated from the start', async () => {
    const text = lines.join('');
    for (const share of [0.3, 0.7]) {
      expect(await take([text.slice(0, share * text.length)], true)).toMatchObject({ complete: false });
    }
    expect(
      await take(
        lines.filter((line) => !line.includes('Folklore')),
        true,
      ),
    ).toMatchObject({ complete: false });
    expect(await take([text], true)).toMatchObject({ refused: 0, complete: true });
    expect(await contentsOf(target.service)).toEqual(contents);
  });

  it('takes the same file from two senders at once', async () => {
    const reports = await Promise.all([take(lines, true), take(lines, true)]);
    expect(reports[0].runs + reports[1].runs).toBe(9);
    expect(await contentsOf(target.service)).toEqual(contents);
  });

  it.each([
    ['a circle moved', (line) => (line.result.solution.circles[0].center = [0.5, 0.5]), /lies in no circle/],
    ['a lower density', (line) => (line.result.solution.density /= 2), /density is given as/],
    ['a false claim', (line) => (line.result.bound.certificate.claims[0].capacities = [1, 1]), /Claim 1/],
    ['no claims', (line) => (line.result.bound.certificate.claims = []), /does not prove a cost of at least 0.50/],
    ['a false outcome', (line) => (line.result.outcome = 'OPTIMAL'), /outcome is given as/],
    ['no date', (line) => delete line.createdAt, /malformed at "createdAt"/],
    ['another comparison', (line) => (line.comparisonId = runs.nodes.comparisonId), /must come first/],
  ])('refuses a run with %s even on trust, and takes the rest', async (_, change, message) => {
    const number = lines.findIndex((line) => line.includes(`"id":"${runs.corners.id}"`)) + 1;
    expect(await take(doctored(runs.corners, change), true)).toMatchObject({
      runs: 8,
      refusals: [{ line: number, message: expect.stringMatching(message) }],
    });
    expect((await target.comparison(runs.corners)).bestSolutionId).toBeNull();
  });

  it('reports a trusted bound that lies above a covering of the archive, and does not keep it', async () => {
    const { domain, parameters } = contents.runResults[contents.runs.findIndex(({ id }) => id === runs.infeasible.id)]!;
    await submitSolution(target.service, { domain, parameters, circles: lattice(4) }, null);
    expect(await take(lines, true)).toMatchObject({ refusals: [{ message: expect.stringContaining('lies above') }] });
    expect(await target.run(runs.infeasible.id)).toMatchObject({ state: 'FAILED', outcome: 'UNKNOWN' });
    expect((await target.comparison(runs.infeasible)).outcome).toBe('FEASIBLE');
  });

  it('refuses the coverings of a domain that was made larger', async () => {
    const report = await take(lines.map((line) => line.replace('"disc":{"radius":1}', '"disc":{"radius":2}')));
    expect(report).toMatchObject({ solutions: 0, refused: 1 });
  });

  it.each([[''], ['{"a": 1}\n'], ['x,y\n1,2\n'], ['{"type":"header","format":"kcover-archive","version":2}']])(
    'refuses the file %j as a whole',
    async (text) => expect((await userErrorOf(take([text]))).code).toBe('INVALID_FORMAT'),
  );

  it.each(['utf8', 'utf16le'] as const)('reads %s with a byte-order mark and CRLF, in any pieces', async (encoding) => {
    const bytes = Buffer.from(`\uFEFF${lines.join('\n').replaceAll('\n', '\r\n')}`, encoding);
    const pieces = Array.from({ length: Math.ceil(bytes.length / 3) }, (_, i) => bytes.subarray(3 * i, 3 * i + 3));
    expect(await take(pieces)).toMatchObject({ runs: 9, refused: 0, complete: true });
    expect((await target.run(runs.area.id)).notes).toBe('two\nlines 🙂');
  });

  it("merges part of one team's archive into another's", async () => {
    const { domain, parameters } = contents.runResults.find((_, i) => contents.runs[i].id === runs.area.id)!;
    const own = await target.solve({ domain, parameters }, { circles: lattice(4), claims: [CORNERS] });
    expect(await take(await exportLines(source.service, { tags: ['area'] }))).toMatchObject({ runs: 1, solutions: 0 });
    const comparison = await target.comparison(own);
    expect(comparison).toMatchObject({ runCount: 2, bestSolutionId: own.solutionId });
    expect(comparison.relativeGap).toBeCloseTo(0.5, 12);
  });

  it('takes a running run as cancelled, and its end from a later export', async () => {
    const { id } = await startRun(source.service, newProblem(), null);
    const exported = () => exportLines(source.service, { ids: [id] });
    source.startWorker();
    const search = await source.nextSearch();
    search.report({ circles: lattice(5) });
    await source.runOnce(id, (run) => run.solutionId);
    await take(await exported());
    expect(await target.run(id)).toMatchObject({ state: 'CANCELLED', outcome: 'FEASIBLE', finishedAt: null });
    expect(await take(await exported())).toMatchObject({ runs: 0, alreadyPresent: 1 });

    search.finish({ circles: lattice(4) });
    const finished = await source.runOnce(id, (run) => run.finishedAt);
    await take(await exported());
    expect(await target.run(id)).toEqual(finished);
    expect(await target.comparison(finished)).toEqual(await source.comparison(finished));
  });
});
