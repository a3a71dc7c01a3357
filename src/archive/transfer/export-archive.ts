import { seriesOf, statedQuestion, statementOf } from '../../problem/questions/index.js';
import { exactJson, parseOrNull } from '../exact-json.js';
import { Prisma, type Solution } from '../generated/client.js';
import { conditionOf, QUESTIONS } from '../history/conditions.js';
import type { Filter } from '../history/filter.js';
import { claimsOf } from '../load-documents.js';
import { loaderOf, loadSweeps, RUNS, type Reader } from '../load-records.js';
import { UNFINISHED, type RunRecord } from '../records.js';
import { solutionFrom, type Findings } from '../results/result-rows.js';
import { loadRunFindings } from '../results/run-results.js';
import { VERSIONS } from '../versions.js';
import { FORMAT, FORMAT_VERSION, type Line, type LineOf } from './format.js';
import { ProblemLines } from './problem-lines.js';

const { sql } = Prisma;

const ROWS_PER_READ = 200;
/** Results are read a few at a time, up to about this size together. */
const BYTES_PER_READ = 4 * 2 ** 20;
const FIRST_ID = '00000000-0000-0000-0000-000000000000';

interface RunExtras {
  solutionFoundAt: Date | null;
  boundFoundAt: Date | null;
  startedFrom: string | null;
  source: string | null;
  trail: string;
  claims: string;
}

const loadRunExtras = loaderOf({
  from: sql`(
    SELECT r."runId" AS id, s."createdAt" AS "solutionFoundAt", b."createdAt" AS "boundFoundAt", r."startedFrom", r.trail, r.source,
           CASE WHEN b.evidence <> 'CERTIFICATE' THEN ${claimsOf('b')} ELSE '[]' END AS claims
    FROM "RunReport" r LEFT JOIN "Solution" s USING ("runId") LEFT JOIN "Bound" b USING ("runId"))`,
  columns: sql`*`,
  toRecord: (row: RunExtras) => row,
});

/** By run id: about how many bytes its result has. PostgreSQL knows a text's length without reading it. */
const loadRunSizes = loaderOf({
  from: sql`(
    SELECT r."runId" AS id, octet_length(r.details)::float8 + octet_length(r.trail) + coalesce(octet_length(r.source), 0)
           + coalesce(octet_length(s.circles), 0)
           + (SELECT coalesce(sum(octet_length(body)), 0) FROM "Claim" WHERE id = ANY(b."claimIds")) AS bytes
    FROM "RunReport" r LEFT JOIN "Solution" s USING ("runId") LEFT JOIN "Bound" b USING ("runId"))`,
  columns: sql`*`,
  toRecord: (row: { bytes: number }) => row.bytes,
});

/**
 * The runs that a filter picks and the submissions to the comparisons that it picks, hidden ones too, as JSON Lines.
 * It holds no transaction open and little in memory, however slow the reader and however large the archive.
 */
export async function* exportArchive(reader: Reader, filter?: Filter | null): AsyncGenerator<string> {
  const everything: Filter = { visibility: 'ALL', questions: QUESTIONS, and: filter ? [filter] : [] };
  const runFilter = conditionOf('Run', everything);
  const comparisonFilter = conditionOf('Comparison', everything);
  const counts = { runs: 0, solutions: 0 };

  yield textOf({ type: 'header', format: FORMAT, version: FORMAT_VERSION, kcover: VERSIONS.kcover });
  for (const lines of [runLines(reader, runFilter), submissionLines(reader, comparisonFilter)]) {
    for await (const line of lines) {
      if (line.type === 'run') counts.runs++;
      if (line.type === 'solution') counts.solutions++;
      yield textOf(line);
    }
  }
  yield textOf({ type: 'end', ...counts });
}

/** Problem by problem, so that each domain and parameter set is written once. */
async function* runLines(reader: Reader, where: Prisma.Sql): AsyncGenerator<Line> {
  const problems = new ProblemLines(reader);
  const sweepIds = new Set<string>();
  let last = { domainId: FIRST_ID, parameterSetId: FIRST_ID, id: FIRST_ID };
  for (;;) {
    const rows = await reader.db.$queryRaw<never[]>`
      SELECT ${RUNS.columns} FROM "Run" t
      WHERE ${where}
        AND ("domainId", "parameterSetId", id) > (${last.domainId}::uuid, ${last.parameterSetId}::uuid, ${last.id}::uuid)
      ORDER BY "domainId", "parameterSetId", id LIMIT ${ROWS_PER_READ}`;
    if (rows.length === 0) return;
    const runs = rows.map(RUNS.toRecord);
    const newSweepIds = new Set(runs.flatMap(({ sweepId }) => (sweepId && !sweepIds.has(sweepId) ? sweepId : [])));
    for (const sweep of await loadSweeps(reader, [...newSweepIds])) {
      sweepIds.add(sweep!.id);
      yield { type: 'sweep', ...sweep! };
    }
    await problems.readAhead(runs);
    for (const group of groupsOf(runs, await loadRunSizes(reader, idsOf(runs)))) {
      const findings = await loadRunFindings(reader, idsOf(group));
      const extras = await loadRunExtras(reader, idsOf(group));
      for (const [index, run] of group.entries()) {
        yield* await problems.leadingTo(run.comparisonId);
        yield runLine(run, findings[index], extras[index]!);
      }
    }
    last = runs[runs.length - 1];
  }
}

function* groupsOf(runs: RunRecord[], sizes: (number | null)[]): Generator<RunRecord[]> {
  let start = 0;
  let bytes = 0;
  for (const [index, size] of sizes.entries()) {
    bytes += size ?? 0;
    if (bytes < BYTES_PER_READ && index < runs.length - 1) continue;
    yield runs.slice(start, index + 1);
    start = index + 1;
    bytes = 0;
  }
}

function runLine(run: RunRecord, findings: Findings | null, extras: RunExtras): LineOf<'run'> {
  const { id, comparisonId, sweepId, state, attempt, seconds, message, warnings } = run;
  const { tags, notes, author, versions, hidden, createdAt, startedAt, finishedAt } = run;
  const question = statedQuestion(findings ?? run);
  // Until it ends, the circles of a run that changes its problem are no answer to its comparison.
  const pending = question && !seriesOf(question)!.keepsProblem && UNFINISHED.includes(state);
  return {
    ...{ type: 'run', id, comparisonId, sweepId, state, attempt, seconds, message, warnings },
    ...{ tags, notes, author, versions, hidden, createdAt, startedAt, finishedAt },
    options: { ...run.options },
    inverse: null,
    ...statementOf(pending ? seriesOf(question)!.asked(question) : question),
    solutionFoundAt: extras.solutionFoundAt,
    boundFoundAt: extras.boundFoundAt,
    startedFrom: parseOrNull(extras.startedFrom),
    trail: JSON.parse(extras.trail),
    ...(extras.source && { source: JSON.parse(extras.source) }),
    result: findings && !pending ? resultPart(findings) : null,
    claims: JSON.parse(extras.claims),
  };
}

function resultPart(findings: Findings): LineOf<'run'>['result'] {
  const { outcome, message, solution, bound, densityGap, relativeGap, openMixes, infeasibility, grid, coverage } =
    findings;
  return { outcome, message, solution, bound, densityGap, relativeGap, openMixes, infeasibility, grid, coverage };
}

async function* submissionLines(reader: Reader, where: Prisma.Sql): AsyncGenerator<Line> {
  const { db } = reader;
  const problems = new ProblemLines(reader);
  for (let last = { comparisonId: FIRST_ID, id: FIRST_ID }; ;) {
    const keys = await db.$queryRaw<Pick<Solution, 'comparisonId' | 'id'>[]>`
      SELECT "comparisonId", id FROM "Solution"
      WHERE "runId" IS NULL AND "comparisonId" IN (SELECT id FROM "Comparison" t WHERE ${where})
        AND ("comparisonId", id) > (${last.comparisonId}::uuid, ${last.id}::uuid)
      ORDER BY "comparisonId", id LIMIT ${ROWS_PER_READ}`;
    if (keys.length === 0) return;
    await problems.readAhead(keys);
    for (last of keys) {
      yield* await problems.leadingTo(last.comparisonId);
      const row = await db.solution.findUniqueOrThrow({ where: { id: last.id } });
      const { id, comparisonId, author, credit, hidden, createdAt } = row;
      const solution = solutionFrom(row) as LineOf<'solution'>['solution'];
      yield { type: 'solution', id, comparisonId, author, credit, hidden, createdAt, solution };
    }
  }
}

function idsOf(runs: RunRecord[]): string[] {
  return runs.map((run) => run.id);
}

function textOf(line: Line): string {
  return `${exactJson(line)}\n`;
}
