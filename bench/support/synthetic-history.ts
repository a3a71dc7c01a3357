import type { Archive } from '../../src/archive/archive.js';
import { domainRow, parameterSetRow } from '../../src/archive/problem-rows.js';
import { storeDomains, storeParameterSets } from '../../src/archive/store-problems.js';
import { readDomain, readProblem } from '../../src/formats/read-problem.js';

// Solving 100,000 runs would take weeks, so these rows are made up in SQL. They have the sizes and the spread of real
// ones, but their circles cover nothing, and they never leave the benchmark's throwaway database.

export const RUNS_PER_PROBLEM = 5;
export const TAGS = 40;
export const AUTHORS = 12;
const DOMAINS = 20;

const OPTIONS = '{"method":"AUTO","goal":"BOTH","timeLimit":30,"seed":1,"fresh":false}';
const GRID_OPTIONS = OPTIONS.replace('"AUTO"', '"GRID","model":"P4","grid":"RECTANGULAR","step":0.0%s');

/** Adds runs to an archive until it has `total`. Gives the ids of their domains. */
export async function growHistory(archive: Archive, total: number): Promise<string[]> {
  const { db, runSql } = archive;
  const inputs = Array.from({ length: DOMAINS }, (_, i) => ({
    name: `Field ${i}`,
    rectangle: { width: 1 + i / 10, height: 0.82 },
  }));
  const domains = inputs.map((input) => domainRow(readDomain(input).domain));
  const parameterSets = Array.from({ length: total / RUNS_PER_PROBLEM / DOMAINS }, (_, i) => {
    const parameters = {
      radii: [0.3 + (i % 25) / 100, 0.1 + Math.floor(i / 75) / 100],
      k: 1 + (Math.floor(i / 25) % 3),
    };
    return parameterSetRow(readProblem({ domain: inputs[0], parameters }).problem.parameters);
  });
  await storeDomains(db, domains, new Date());
  await storeParameterSets(db, parameterSets, new Date());
  await runSql(`SELECT setseed(0.5); ${COMPARISONS}; ${RUNS}; ${RESULTS}; ${BEST}`);
  await runSql(`ANALYZE; SELECT refresh_standings(ARRAY(SELECT id FROM "Comparison"))`);
  // Autovacuum does as much on a server that has grown slowly.
  await runSql('VACUUM ANALYZE');
  return domains.map((domain) => domain.id);
}

const COMPARISONS = `
  INSERT INTO "Comparison" (id, "domainId", "parameterSetId", k, "radiusRatio", "createdAt", "updatedAt")
  SELECT gen_random_uuid(), d.id, p.id, k, "radiusRatio", now() - interval '1 year', now() - random() * interval '1 year'
  FROM "Domain" d, "ParameterSet" p ON CONFLICT DO NOTHING`;

const RUNS = `
  CREATE TEMPORARY TABLE made ON COMMIT DROP AS
  SELECT gen_random_uuid() AS id, c.id AS comparison, "domainId", "parameterSetId", k, "radiusRatio",
         gen_random_uuid() AS solution, gen_random_uuid() AS bound, gen_random_uuid() AS claim,
         k * (1.3 + random() / 2) AS density, greatest(0, random() / 5 - 0.01) AS gap, random() AS luck,
         'author ' || floor(random() * ${AUTHORS}) AS author, now() - random() * interval '1 year' AS at
  FROM "Comparison" c, generate_series(1, ${RUNS_PER_PROBLEM}) WHERE "runCount" = 0 ORDER BY at;

  INSERT INTO "Run" (
    id, "comparisonId", "domainId", "parameterSetId", k, "radiusRatio", state, method, options, attempt, outcome,
    "solutionId", "boundId", density, "densityGap", "relativeGap", seconds, warnings, tags, author,
    "kcoverVersion", "highsVersion", "createdAt", "startedAt", "finishedAt")
  SELECT id, comparison, "domainId", "parameterSetId", k, "radiusRatio",
         (CASE WHEN luck < 0.05 THEN 'CANCELLED' ELSE 'DONE' END)::"RunState",
         (CASE WHEN luck > 0.7 THEN 'GRID' ELSE 'AUTO' END)::"Method",
         CASE WHEN luck > 0.7 THEN format('${GRID_OPTIONS}', ceil(random() * 5)) ELSE '${OPTIONS}' END, 1,
         (CASE WHEN gap = 0 THEN 'OPTIMAL' ELSE 'FEASIBLE' END)::"Outcome", solution, bound, density, gap * density, gap,
         30 * random(), '{}', ARRAY['tag ' || floor(random() * ${TAGS})], author,
         '0.' || ceil(random() * 3) || '.0', '1.15.4', at, at, at
  FROM made`;

const RESULTS = `
  INSERT INTO "RunReport" ("runId", trail)
  SELECT id, (SELECT json_agg(json_build_object('seconds', random(), 'solutionCost', random(), 'boundCost', random()))
              FROM generate_series(1, 5)) FROM made;
  INSERT INTO "Solution" (id, "comparisonId", "runId", covers, counts, "circleCount", density, cost, circles, author, "createdAt")
  SELECT solution, comparison, id, 'DOMAIN', '{3, 9}', 12, density, density,
         (SELECT json_agg(json_build_object('center', ARRAY[random(), random()], 'radius', 0.3)) FROM generate_series(1, 12)),
         author, at FROM made;
  INSERT INTO "Claim" (id, "comparisonId", body) SELECT claim, comparison, '{"type":"area","measure":1}' FROM made;
  INSERT INTO "Bound" (id, "comparisonId", "runId", cost, density, evidence, "claimIds", author, "createdAt")
  SELECT bound, comparison, id, density * (1 - gap), density * (1 - gap), 'CERTIFICATE', ARRAY[claim], author, at FROM made`;

const BEST = `
  UPDATE "Comparison" c SET
    "bestSolutionId" = solution, "bestBoundId" = bound, density = best.density, "densityGap" = gap * best.density,
    "relativeGap" = gap, outcome = (CASE WHEN gap = 0 THEN 'OPTIMAL' ELSE 'FEASIBLE' END)::"Outcome",
    "runCount" = ${RUNS_PER_PROBLEM}, seconds = 150 * random(),
    (methods, endings, tags, authors) = (
      SELECT array_agg(DISTINCT method::text), array_agg(DISTINCT state::text),
             array_agg(DISTINCT r.tags[1]), array_agg(DISTINCT r.author)
      FROM "Run" r WHERE "comparisonId" = c.id)
  FROM (SELECT DISTINCT ON (comparison) * FROM made ORDER BY comparison, density) best WHERE c.id = best.comparison`;
