-- AlterTable
ALTER TABLE "RunReport" ADD COLUMN     "source" TEXT;

-- CreateTable
CREATE TABLE "Standing" (
    "comparisonId" UUID NOT NULL,
    "facet" TEXT NOT NULL,
    "group" TEXT NOT NULL,
    "solutionId" UUID,
    "boundId" UUID,
    "outcome" "Outcome" NOT NULL,
    "density" DOUBLE PRECISION,
    "share" DOUBLE PRECISION,
    "densityGap" DOUBLE PRECISION,
    "relativeGap" DOUBLE PRECISION,
    "seconds" DOUBLE PRECISION,
    "runCount" INTEGER NOT NULL,
    "inherited" BOOLEAN NOT NULL,

    CONSTRAINT "Standing_pkey" PRIMARY KEY ("comparisonId","facet","group")
);

-- CreateIndex
CREATE INDEX "Standing_facet_group_idx" ON "Standing"("facet", "group");

-- Recomputes the standings of these comparisons. It lives in the database so that the runs of earlier releases, below,
-- and every later change are judged by the one rule. 1e-9 is CLOSED_GAP, and a test holds the gaps to `gapOf`.
CREATE FUNCTION refresh_standings(ids uuid[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM "Standing" WHERE "comparisonId" = ANY(ids);
  INSERT INTO "Standing"
  WITH runs AS (
    SELECT r.id, r."comparisonId", r."createdAt", r.seconds, r.method, r.tags, r."kcoverVersion", r.options,
           report."startedFrom"::json AS start, p.question = 'MOST_COVERAGE' AS "ofCoverage"
    FROM "Run" r JOIN "RunReport" report ON report."runId" = r.id JOIN "ParameterSet" p ON p.id = r."parameterSetId"
    WHERE r."comparisonId" = ANY(ids) AND NOT r.hidden AND r.outcome IS NOT NULL
  ),
  -- What each run had to beat. Earlier releases noted only costs, which say nothing of coverage. There the source's row
  -- tells, and where that is missing the run has no credit.
  judged AS MATERIALIZED (
    SELECT r.*, s.id AS "solutionId", s.score, s.cost, b.id AS "boundId", b.proven, b.evidence,
           s.id IS NOT NULL AND (taken.score IS NULL OR s.score < taken.score * (1 - 1e-9)
             OR s.score <= taken.score AND s.cost < (start->>'solutionCost')::float8 * (1 - 1e-9)) IS TRUE AS "ownsSolution",
           -- The first certificate for what rested on a solver's word is the run's own too.
           b.id IS NOT NULL AND (taken.proven IS NULL OR b.proven > taken.proven * (1 + 1e-9)
             OR b.evidence = 'CERTIFICATE' AND source.evidence <> 'CERTIFICATE' AND source.cost <= taken.proven
           ) IS TRUE AS "ownsBound"
    FROM runs r
    LEFT JOIN LATERAL (
      SELECT id, coalesce(score, cost) AS score, cost FROM "Solution" WHERE "runId" = r.id AND covers <> 'NODES'
    ) s ON true
    LEFT JOIN LATERAL (
      SELECT id, coalesce(cost, 'Infinity') AS proven, evidence FROM "Bound" WHERE "runId" = r.id AND evidence <> 'UNCHECKED'
    ) b ON true
    LEFT JOIN "Bound" source ON source.id = (start->>'boundId')::uuid
    CROSS JOIN LATERAL (
      SELECT CASE
          WHEN start->>'solutionScore' IS NOT NULL THEN (start->>'solutionScore')::float8
          -- A later attempt could start from the run's own work.
          WHEN start->>'solutionId' IS NULL OR start->>'solutionId' = s.id::text THEN NULL
          WHEN NOT "ofCoverage" THEN (start->>'solutionCost')::float8
          ELSE coalesce((SELECT coalesce(score, cost) FROM "Solution" WHERE id = (start->>'solutionId')::uuid), -1)
        END AS score, CASE
          WHEN start->>'boundScore' IS NOT NULL THEN (start->>'boundScore')::float8
          WHEN start IS NULL OR source.id = b.id THEN NULL
          -- It took something, yet no covering and no finite bound: the proof that no covering exists.
          WHEN start->>'boundId' IS NULL THEN CASE WHEN start->>'solutionId' IS NULL THEN 'Infinity'::float8 END
          ELSE coalesce((start->>'boundCost')::float8, source.cost, 'Infinity')
        END AS proven
    ) taken
  ),
  members AS (
    SELECT j.*, facet, "group",
           max(proven) FILTER (WHERE "ownsBound") OVER same AS strongest,
           CASE WHEN seconds IS NOT NULL THEN sum(seconds) OVER (same ORDER BY "createdAt", id) END AS spent
    FROM judged j, LATERAL (
      SELECT 'METHOD', method::text
      UNION ALL SELECT DISTINCT 'TAG', unnest(tags)
      UNION ALL SELECT 'RELEASE', "kcoverVersion" WHERE "kcoverVersion" IS NOT NULL
      UNION ALL SELECT 'STEP', coalesce(options::json->>'step', options::json->'steps'->>-1, 'automatic') WHERE method = 'GRID'
    ) groups (facet, "group")
    WINDOW same AS (PARTITION BY "comparisonId", facet, "group")
  ),
  -- Of equals a certificate, and then the first found, as in a comparison.
  ranked AS (
    SELECT *,
           "ownsSolution" AND 1 = row_number() OVER (
             same ORDER BY "ownsSolution" DESC, score, cost, "createdAt", id) AS "hasSolution",
           "ownsBound" AND 1 = row_number() OVER (
             same ORDER BY "ownsBound" DESC, proven >= strongest * (1 - 1e-9) DESC, evidence, "createdAt", id) AS "hasBound"
    FROM members WINDOW same AS (PARTITION BY "comparisonId", facet, "group")
  ),
  best AS (
    SELECT "comparisonId", facet, "group", "ofCoverage", count(*) AS "runCount",
           (array_agg("solutionId") FILTER (WHERE "hasSolution"))[1] AS "solutionId",
           (array_agg("boundId") FILTER (WHERE "hasBound"))[1] AS "boundId",
           min(score) FILTER (WHERE "hasSolution") AS score, max(proven) FILTER (WHERE "hasBound") AS proven,
           CASE WHEN every(spent IS NOT NULL) FILTER (WHERE "hasSolution" OR "hasBound")
                THEN max(spent) FILTER (WHERE "hasSolution" OR "hasBound") END AS seconds,
           min(score) AS "heldScore", max(proven) AS "heldProven"
    FROM ranked GROUP BY "comparisonId", facet, "group", "ofCoverage"
  )
  SELECT best."comparisonId", facet, "group", s.id, CASE WHEN proven < 'Infinity' THEN b.id END,
         (CASE WHEN s.id IS NULL THEN CASE WHEN proven = 'Infinity' THEN 'INFEASIBLE' ELSE 'UNKNOWN' END
               WHEN closed THEN 'OPTIMAL' ELSE 'FEASIBLE' END)::"Outcome",
         r.density, s.share,
         CASE WHEN b.density IS NULL THEN NULL WHEN closed THEN 0 ELSE s.density - b.density END,
         CASE WHEN closed THEN 0 ELSE gap / whole END,
         best.seconds, "runCount",
         coalesce("heldScore" < coalesce(best.score, 'Infinity') OR "heldProven" > coalesce(proven, -1) * (1 + 1e-9), false)
  FROM best
  LEFT JOIN "Solution" s ON s.id = best."solutionId" LEFT JOIN "Run" r ON r.id = s."runId" LEFT JOIN "Bound" b ON b.id = best."boundId",
  LATERAL (SELECT best.score - coalesce(proven, CASE WHEN "ofCoverage" THEN 0 END) AS gap) open,
  LATERAL (SELECT CASE WHEN "ofCoverage" THEN s.covered + gap ELSE s.cost END AS whole) total,
  LATERAL (SELECT gap <= 0 OR CASE WHEN "ofCoverage" THEN gap <> trunc(gap) AND gap <= 1e-8 * whole
                                   ELSE gap < 1e-9 * whole END AS closed) verdict;
END $$;

SELECT refresh_standings(ARRAY(SELECT id FROM "Comparison"));
