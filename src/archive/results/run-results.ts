import type { Certificate } from '../../problem/certificate.js';
import { statementOf } from '../../problem/questions/index.js';
import type { Evidence, Outcome, Result } from '../../problem/result.js';
import { parseOrNull } from '../exact-json.js';
import { Prisma, type Run } from '../generated/client.js';
import { claimsOf } from '../load-documents.js';
import { loaderOf } from '../load-records.js';
import { solutionFrom, type Answer, type Details, type Findings, type SolutionColumns } from './result-rows.js';
import { questionIn } from './stored-question.js';

interface FindingsRow extends Pick<Run, 'options' | 'inverse' | 'warnings' | 'densityGap' | 'relativeGap'> {
  outcome: Outcome;
  details: string;
  answer: string | null;
  solution: SolutionColumns | null;
  evidence: Evidence | null;
  boundCost: number | null;
  boundDensity: number | null;
  claims: string | null;
}

const FINDINGS = Prisma.sql`
  SELECT r.id, r."domainId", r."parameterSetId", r.outcome, r.options, r.inverse, r.warnings, r."densityGap",
         r."relativeGap", report.details, report.answer, to_json(s) AS solution,
         b.evidence, b.cost AS "boundCost", b.density AS "boundDensity",
         CASE WHEN b.evidence = 'CERTIFICATE' THEN ${claimsOf('b')} END AS claims
  FROM "Run" r
  JOIN "RunReport" report ON report."runId" = r.id
  LEFT JOIN "Solution" s ON s."runId" = r.id
  LEFT JOIN "Bound" b ON b."runId" = r.id
  WHERE r.outcome IS NOT NULL`;

/** By run id: its result document, or the best so far. Null until a worker has stored something. */
export const loadRunResults = loaderOf({
  from: Prisma.sql`(
    SELECT f.*, d.input AS domain, d.measure, p.input AS parameters FROM (${FINDINGS}) f
    JOIN "Domain" d ON d.id = f."domainId" JOIN "ParameterSet" p ON p.id = f."parameterSetId")`,
  columns: Prisma.sql`*`,
  toRecord: (row: FindingsRow & { domain: string; measure: number; parameters: string }): Result => ({
    format: 1,
    domain: JSON.parse(row.domain),
    measure: row.measure,
    parameters: JSON.parse(parseOrNull<Answer>(row.answer)?.parameterSet.input ?? row.parameters),
    ...findingsOf(row),
  }),
});

export const loadRunFindings = loaderOf({
  from: Prisma.sql`(${FINDINGS})`,
  columns: Prisma.sql`*`,
  toRecord: findingsOf,
});

/** By run id: its open mixes and grid report, without the rest of its result. */
export const loadRunDetails = loaderOf({
  from: Prisma.sql`(SELECT "runId" AS id, details FROM "RunReport")`,
  columns: Prisma.sql`*`,
  toRecord: (row: { details: string }): Details => JSON.parse(row.details),
});

function findingsOf(row: FindingsRow): Findings {
  const { message = null, openMixes, grid, unreachable = null } = JSON.parse(row.details) as Details;
  const solution = parseOrNull<Answer>(row.answer)?.solution ?? row.solution;
  const { evidence, boundCost: cost, boundDensity: density } = row;
  const certificate: Certificate | null = row.claims === null ? null : { version: 1, claims: JSON.parse(row.claims) };
  return {
    outcome: row.outcome,
    message,
    warnings: row.warnings,
    options: JSON.parse(row.options),
    solution: solution && solutionFrom(solution),
    bound: evidence && cost !== null ? { density, cost, evidence, certificate } : null,
    densityGap: row.densityGap,
    relativeGap: row.relativeGap,
    ...(openMixes && { openMixes }),
    ...(evidence && cost === null && { infeasibility: { point: unreachable, evidence, certificate } }),
    ...(grid && { grid }),
    ...statementOf(questionIn(row.inverse)),
  };
}
