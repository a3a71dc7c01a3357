-- AlterEnum
ALTER TYPE "Covers" ADD VALUE 'PART';

-- AlterTable
ALTER TABLE "Bound" ADD COLUMN     "covered" DOUBLE PRECISION,
ADD COLUMN     "share" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Comparison" ADD COLUMN     "share" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Domain" ADD COLUMN     "kind" TEXT NOT NULL DEFAULT 'REGION',
ADD COLUMN     "label" TEXT;

-- AlterTable
ALTER TABLE "ParameterSet" ADD COLUMN     "question" TEXT NOT NULL DEFAULT 'LEAST_COST';

-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "share" DOUBLE PRECISION;

-- AlterTable
ALTER TABLE "Solution" ADD COLUMN     "added" DOUBLE PRECISION,
ADD COLUMN     "covered" DOUBLE PRECISION,
ADD COLUMN     "score" DOUBLE PRECISION,
ADD COLUMN     "share" DOUBLE PRECISION,
ADD COLUMN     "uncovered" DOUBLE PRECISION;

-- CreateIndex
CREATE INDEX "Comparison_share_id_idx" ON "Comparison"("share", "id");

-- CreateIndex
CREATE INDEX "ParameterSet_question_id_idx" ON "ParameterSet"("question", "id");

-- CreateIndex
CREATE INDEX "Run_share_id_idx" ON "Run"("share", "id");
