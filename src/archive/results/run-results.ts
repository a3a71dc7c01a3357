import type { Certificate } from '../../problem/certificate.js';
import { statedQuestion, statementOf } from '../../problem/questions/index.js';
import { withRecord } from '../../problem/records/records.js';
import type { Evidence, Outcome, Result } from '../../problem/result.js';
import { parseOrNull } from '../exact-json.js';
import { Prisma, type Run } from '../generated/client.js';
import { claimsOf } from '../load-documents.js';
import { loaderOf, type Loader } from '../load-records.js';
import { solutionFrom, type Answer, type Details, type Findings, type SolutionColumns } from './result-rows.js';
import { questionIn } from './stored-question.js';

interface FindingsRow extends Pick<Run, 'options' | 'inverse' | 'warnings' | 'densityGap' | 'relativeGap'> {
  outcome: Outcome;
  details: string;
  answer: string | null;
  source: string | null;
  solution: SolutionColumns | null;
  evidence: Evidence | null;
  boundCost: number | null;
  boundDensity: number | null;
  boundCovered: number | null;
  claims: string | null;
}

const SMALL_DOMAIN_BYTES = 50_000;

const findingsQuery = (withClaims: boolean): Prisma.Sql => Prisma.sql`
  SELECT r.id, r."domainId", r."parameterSetId", r.outcome, r.options, r.inverse, r.warnings, r."densityGap",
         r."relativeGap", report.details, report.answer, report.source, to_json(s) AS solution,
         b.evidence, b.cost AS "boundCost", b.density AS "boundDensity", b.covered AS "boundCovered",
         CASE WHEN ${withClaims} AND b.evidence = 'CERTIFICATE' THEN ${claimsOf('b')} END AS claims
  FROM "Run" r
  JOIN "RunReport" report ON report."runId" = r.id
  LEFT JOIN "Solution" s ON s."runId" = r.id
  LEFT JOIN "Bound" b ON b."runId" = r.id
  WHERE r.outcome IS NOT NULL`;

/** By run id: its result document, or the best so far. Null until a worker has stored something. */
export const loadRunResults = resultLoader(findingsQuery(true), Prisma.sql`d.input`);

/** The same with no certificates, and with a large domain null: what is worth sending again at each improvement. */
export const loadBriefResults = resultLoader(
  findingsQuery(false),
  Prisma.sql`CASE WHEN octet_length(d.input) < ${SMALL_DOMAIN_BYTES} THEN d.input ELSE 'null' END`,
);

function resultLoader(findings: Prisma.Sql, domain: Prisma.Sql): Loader<Result> {
  return loaderOf({
    from: Prisma.sql`(
    SELECT f.*, ${domain} AS domain, d.measure, p.input AS parameters FROM (${findings}) f
    JOIN "Domain" d ON d.id = f."domainId" JOIN "ParameterSet" p ON p.id = f."parameterSetId")`,
    columns: Prisma.sql`*`,
    toRecord: (row: FindingsRow & { domain: string; measure: number; parameters: string }): Result =>
      withRecord<Result>({
        format: 1,
        domain: JSON.parse(row.domain),
        measure: row.measure,
        parameters: JSON.parse(parseOrNull<Answer>(row.answer)?.parameterSet.input ?? row.parameters),
        ...findingsOf(row),
      }),
  });
}

export const loadRunFindings = loaderOf({
  from: Prisma.sql`(${findingsQuery(true)})`,
  columns: Prisma.sql`*`,
  toRecord: findingsOf,
});

/** By run id: its open mixes, grid report, coverage and curve, without the rest of its result. */
export const loadRunDetails = loaderOf({
  from: Prisma.sql`(SELECT "runId" AS id, details FROM "RunReport")`,
  columns: Prisma.sql`*`,
  toRecord: (row: { details: string }): Details => JSON.parse(row.details),
});

function findingsOf(row: FindingsRow): Findings {
  const {
    message = null,
    openMixes,
    grid,
    unreachable = null,
    coverage,
    ...stated
  } = JSON.parse(row.details) as Details;
  const solution = parseOrNull<Answer>(row.answer)?.solution ?? row.solution;
  const { evidence, boundCost: cost, boundDensity: density } = row;
  const certificate: Certificate | null = row.claims === null ? null : { version: 1, claims: JSON.parse(row.claims) };
  return {
    outcome: row.outcome,
    message,
    warnings: row.warnings,
    options: JSON.parse(row.options),
    solution: solution && solutionFrom(solution),
    bound: evidence && cost !== null && row.boundCovered === null ? { density, cost, evidence, certificate } : null,
    densityGap: row.densityGap,
    relativeGap: row.relativeGap,
    ...(openMixes && { openMixes }),
    ...(evidence && cost === null && { infeasibility: { point: unreachable, evidence, certificate } }),
    ...(grid && { grid }),
    ...(row.source && { source: JSON.parse(row.source) }),
    ...(coverage && { coverage: row.boundCovered === null ? coverage : { ...coverage, certificate } }),
    ...statementOf(statedQuestion(stated) ?? questionIn(row.inverse)),
  };
}
