CREATE TABLE "Checkpoint" (
    "comparisonId" UUID NOT NULL,
    "trees" TEXT NOT NULL,
    "leases" TEXT NOT NULL,
    "progress" TEXT NOT NULL,

    CONSTRAINT "Checkpoint_pkey" PRIMARY KEY ("comparisonId")
);

ALTER TABLE "Checkpoint" ADD CONSTRAINT "Checkpoint_comparisonId_fkey" FOREIGN KEY ("comparisonId") REFERENCES "Comparison"("id") ON DELETE CASCADE ON UPDATE CASCADE;
