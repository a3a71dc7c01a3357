-- CreateEnum
CREATE TYPE "RunState" AS ENUM ('QUEUED', 'RUNNING', 'DONE', 'FAILED', 'CANCELLED');

-- CreateEnum
CREATE TYPE "Method" AS ENUM ('AUTO', 'GRID');

-- CreateEnum
CREATE TYPE "Outcome" AS ENUM ('OPTIMAL', 'FEASIBLE', 'INFEASIBLE', 'UNKNOWN');

-- CreateEnum
CREATE TYPE "Covers" AS ENUM ('DOMAIN', 'NODES');

-- CreateEnum
CREATE TYPE "Evidence" AS ENUM ('CERTIFICATE', 'SOLVER', 'UNCHECKED');

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('READER', 'WRITER', 'ADMIN');

-- CreateTable
CREATE TABLE "Domain" (
    "id" UUID NOT NULL,
    "name" TEXT,
    "space" TEXT NOT NULL,
    "dimension" INTEGER NOT NULL,
    "measure" DOUBLE PRECISION NOT NULL,
    "input" TEXT NOT NULL,
    "outline" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Domain_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ParameterSet" (
    "id" UUID NOT NULL,
    "radii" TEXT[],
    "radiusRatio" DOUBLE PRECISION NOT NULL,
    "k" INTEGER NOT NULL,
    "priced" BOOLEAN NOT NULL,
    "input" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "constraints" TEXT[],
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ParameterSet_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Comparison" (
    "id" UUID NOT NULL,
    "domainId" UUID NOT NULL,
    "parameterSetId" UUID NOT NULL,
    "k" INTEGER NOT NULL,
    "radiusRatio" DOUBLE PRECISION NOT NULL,
    "bestSolutionId" UUID,
    "bestBoundId" UUID,
    "outcome" "Outcome" NOT NULL DEFAULT 'UNKNOWN',
    "density" DOUBLE PRECISION,
    "densityGap" DOUBLE PRECISION,
    "relativeGap" DOUBLE PRECISION,
    "claimIds" UUID[] DEFAULT ARRAY[]::UUID[],
    "runCount" INTEGER NOT NULL DEFAULT 0,
    "seconds" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "methods" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "tags" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "authors" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "endings" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "hidden" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Comparison_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" UUID NOT NULL,
    "comparisonId" UUID NOT NULL,
    "domainId" UUID NOT NULL,
    "parameterSetId" UUID NOT NULL,
    "k" INTEGER NOT NULL,
    "radiusRatio" DOUBLE PRECISION NOT NULL,
    "sweepId" UUID,
    "state" "RunState" NOT NULL DEFAULT 'QUEUED',
    "method" "Method" NOT NULL,
    "options" TEXT NOT NULL,
    "inverse" TEXT,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "lostAttempts" INTEGER NOT NULL DEFAULT 0,
    "cancelRequested" BOOLEAN NOT NULL DEFAULT false,
    "outcome" "Outcome",
    "solutionId" UUID,
    "boundId" UUID,
    "density" DOUBLE PRECISION,
    "densityGap" DOUBLE PRECISION,
    "relativeGap" DOUBLE PRECISION,
    "seconds" DOUBLE PRECISION,
    "message" TEXT,
    "warnings" TEXT[],
    "tags" TEXT[],
    "notes" TEXT,
    "author" TEXT,
    "kcoverVersion" TEXT,
    "highsVersion" TEXT,
    "hidden" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "startedAt" TIMESTAMP(3),
    "finishedAt" TIMESTAMP(3),

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RunReport" (
    "runId" UUID NOT NULL,
    "startedFrom" TEXT,
    "trail" TEXT NOT NULL DEFAULT '[]',
    "details" TEXT NOT NULL DEFAULT '{}',
    "answer" TEXT,

    CONSTRAINT "RunReport_pkey" PRIMARY KEY ("runId")
);

-- CreateTable
CREATE TABLE "Solution" (
    "id" UUID NOT NULL,
    "comparisonId" UUID NOT NULL,
    "runId" UUID,
    "covers" "Covers" NOT NULL,
    "counts" INTEGER[],
    "circleCount" INTEGER NOT NULL,
    "density" DOUBLE PRECISION NOT NULL,
    "cost" DOUBLE PRECISION NOT NULL,
    "circles" TEXT NOT NULL,
    "author" TEXT,
    "credit" TEXT,
    "hidden" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Solution_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Bound" (
    "id" UUID NOT NULL,
    "comparisonId" UUID NOT NULL,
    "runId" UUID,
    "cost" DOUBLE PRECISION,
    "density" DOUBLE PRECISION,
    "evidence" "Evidence" NOT NULL,
    "claimIds" UUID[],
    "author" TEXT,
    "hidden" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Bound_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Claim" (
    "id" UUID NOT NULL,
    "comparisonId" UUID NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "Claim_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Sweep" (
    "id" UUID NOT NULL,
    "name" TEXT,
    "notes" TEXT,
    "author" TEXT,
    "hidden" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Sweep_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Receipt" (
    "id" UUID NOT NULL,
    "requestHash" UUID NOT NULL,
    "madeId" UUID NOT NULL,

    CONSTRAINT "Receipt_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Defect" (
    "id" UUID NOT NULL,
    "comparisonId" UUID NOT NULL,
    "runId" UUID,
    "message" TEXT NOT NULL,
    "evidence" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "Defect_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Token" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "secretHash" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,
    "revokedAt" TIMESTAMP(3),

    CONSTRAINT "Token_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Domain_createdAt_id_idx" ON "Domain"("createdAt", "id");

-- CreateIndex
CREATE INDEX "ParameterSet_createdAt_id_idx" ON "ParameterSet"("createdAt", "id");

-- CreateIndex
CREATE INDEX "ParameterSet_radii_idx" ON "ParameterSet" USING GIN ("radii");

-- CreateIndex
CREATE INDEX "Comparison_parameterSetId_idx" ON "Comparison"("parameterSetId");

-- CreateIndex
CREATE INDEX "Comparison_updatedAt_id_idx" ON "Comparison"("updatedAt", "id");

-- CreateIndex
CREATE INDEX "Comparison_createdAt_id_idx" ON "Comparison"("createdAt", "id");

-- CreateIndex
CREATE INDEX "Comparison_density_id_idx" ON "Comparison"("density", "id");

-- CreateIndex
CREATE INDEX "Comparison_densityGap_id_idx" ON "Comparison"("densityGap", "id");

-- CreateIndex
CREATE INDEX "Comparison_relativeGap_id_idx" ON "Comparison"("relativeGap", "id");

-- CreateIndex
CREATE INDEX "Comparison_seconds_id_idx" ON "Comparison"("seconds", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Comparison_domainId_parameterSetId_key" ON "Comparison"("domainId", "parameterSetId");

-- CreateIndex
CREATE INDEX "Run_comparisonId_hidden_method_state_idx" ON "Run"("comparisonId", "hidden", "method", "state");

-- CreateIndex
CREATE INDEX "Run_domainId_hidden_k_method_state_outcome_idx" ON "Run"("domainId", "hidden", "k", "method", "state", "outcome");

-- CreateIndex
CREATE INDEX "Run_figures_idx" ON "Run"("parameterSetId", "hidden", "k", "method", "state", "outcome", "createdAt", "density", "densityGap", "relativeGap");

-- CreateIndex
CREATE INDEX "Run_domainId_parameterSetId_id_idx" ON "Run"("domainId", "parameterSetId", "id");

-- CreateIndex
CREATE INDEX "Run_sweepId_state_idx" ON "Run"("sweepId", "state");

-- CreateIndex
CREATE INDEX "Run_state_idx" ON "Run"("state");

-- CreateIndex
CREATE INDEX "Run_author_idx" ON "Run"("author");

-- CreateIndex
CREATE INDEX "Run_tags_idx" ON "Run" USING GIN ("tags");

-- CreateIndex
CREATE INDEX "Run_createdAt_id_idx" ON "Run"("createdAt", "id");

-- CreateIndex
CREATE INDEX "Run_density_id_idx" ON "Run"("density", "id");

-- CreateIndex
CREATE INDEX "Run_densityGap_id_idx" ON "Run"("densityGap", "id");

-- CreateIndex
CREATE INDEX "Run_relativeGap_id_idx" ON "Run"("relativeGap", "id");

-- CreateIndex
CREATE INDEX "Run_seconds_id_idx" ON "Run"("seconds", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Solution_runId_key" ON "Solution"("runId");

-- CreateIndex
CREATE INDEX "Solution_comparisonId_cost_idx" ON "Solution"("comparisonId", "cost");

-- CreateIndex
CREATE INDEX "Solution_createdAt_id_idx" ON "Solution"("createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Bound_runId_key" ON "Bound"("runId");

-- CreateIndex
CREATE INDEX "Bound_comparisonId_cost_idx" ON "Bound"("comparisonId", "cost");

-- CreateIndex
CREATE INDEX "Bound_createdAt_id_idx" ON "Bound"("createdAt", "id");

-- CreateIndex
CREATE INDEX "Claim_comparisonId_idx" ON "Claim"("comparisonId");

-- CreateIndex
CREATE INDEX "Sweep_createdAt_id_idx" ON "Sweep"("createdAt", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Token_secretHash_key" ON "Token"("secretHash");

-- AddForeignKey
ALTER TABLE "Comparison" ADD CONSTRAINT "Comparison_domainId_fkey" FOREIGN KEY ("domainId") REFERENCES "Domain"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Comparison" ADD CONSTRAINT "Comparison_parameterSetId_fkey" FOREIGN KEY ("parameterSetId") REFERENCES "ParameterSet"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_comparisonId_fkey" FOREIGN KEY ("comparisonId") REFERENCES "Comparison"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_sweepId_fkey" FOREIGN KEY ("sweepId") REFERENCES "Sweep"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunReport" ADD CONSTRAINT "RunReport_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Solution" ADD CONSTRAINT "Solution_comparisonId_fkey" FOREIGN KEY ("comparisonId") REFERENCES "Comparison"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Solution" ADD CONSTRAINT "Solution_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Bound" ADD CONSTRAINT "Bound_comparisonId_fkey" FOREIGN KEY ("comparisonId") REFERENCES "Comparison"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Bound" ADD CONSTRAINT "Bound_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Claim" ADD CONSTRAINT "Claim_comparisonId_fkey" FOREIGN KEY ("comparisonId") REFERENCES "Comparison"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
