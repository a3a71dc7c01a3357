import { caseKey, mergeTrees, openPaths, progressOf, treeKey, unpackNodes } from '../../problem/checkpoint.js';
import type { OpenTree } from '../../problem/certificate.js';
import type { ProofProgress, SharedProofs } from '../../problem/checkpoint.js';
import type { Db } from '../database/connection.js';
import { Prisma } from '../generated/client.js';
import { loaderOf } from '../load-records.js';

/** By run id: the open cases that it works on, with all below them, and until when in the database's milliseconds. */
type Leases = Record<string, { cases: string[]; until: number }>;

export interface Contribution {
  trees: OpenTree[];
  /** Whether a tree could still change the problem's result. */
  isWanted(tree: OpenTree): boolean;
  /** The run that asks for cases to work on. With `leaves`, it hands back those it has. */
  run?: { id: string; leaves: boolean };
}

const LEASE_MILLISECONDS = 15_000;
/** A case that changes hands starts cold, so a run with work elsewhere joins only a tree of so many nodes. */
const LARGE_TREE = 60;
/** Past this, a checkpoint stays as it was. */
const MOST_CHARACTERS = 50_000_000;

/** By comparison id. */
export const loadCheckpoints = loaderOf({
  from: Prisma.sql`(SELECT "comparisonId" AS id, trees FROM "Checkpoint")`,
  columns: Prisma.sql`*`,
  toRecord: ({ trees }: { trees: string }): OpenTree[] => JSON.parse(trees),
});

/** By comparison id. */
export const loadProofProgress = loaderOf({
  from: Prisma.sql`(SELECT "comparisonId" AS id, progress FROM "Checkpoint")`,
  columns: Prisma.sql`*`,
  toRecord: ({ progress }: { progress: string }): ProofProgress[] => JSON.parse(progress),
});

/** Joins trees to those of their problem, and gives all of them with the cases that other runs have. Needs a transaction. */
export async function exchangeTrees(
  db: Db,
  comparisonId: string,
  { trees: own, isWanted, run }: Contribution,
): Promise<SharedProofs> {
  if (own.length > 0)
    await db.$executeRaw`INSERT INTO "Checkpoint" VALUES (${comparisonId}::uuid, '[]', '{}', '[]') ON CONFLICT DO NOTHING`;
  const [row] = await db.$queryRaw<{ trees: string; leases: string; now: number }[]>`
    SELECT trees, leases, 1000 * extract(epoch FROM clock_timestamp())::float8 AS now
    FROM "Checkpoint" WHERE "comparisonId" = ${comparisonId}::uuid FOR UPDATE`;
  if (!row) return { trees: [], taken: [] };
  const leases: Leases = Object.fromEntries(
    Object.entries<Leases[string]>(JSON.parse(row.leases)).filter(([, { until }]) => until > row.now),
  );
  const isAlone = Object.keys(leases).every((id) => id === run?.id);
  // A tree that one run has done with may be news to another.
  const trees = mergeTrees(JSON.parse(row.trees), own).filter((tree) => !isAlone || isWanted(tree));
  const asked = new Set(own.filter(isWanted).map(treeKey));
  if (run?.leaves) delete leases[run.id];
  else if (run) leases[run.id] = { cases: leases[run.id]?.cases ?? [], until: row.now + LEASE_MILLISECONDS };

  const askingOf = (tree: OpenTree): string | undefined =>
    run && !run.leaves && asked.has(treeKey(tree)) ? run.id : undefined;
  const holders = trees.map((tree) => holdersOf(tree, leases, askingOf(tree)));
  for (const [at, tree] of trees.entries()) {
    const [asking, isLarge] = [askingOf(tree), tree.nodes.length >= LARGE_TREE];
    const hasWork = (isLarge ? [holders[at]] : holders).some((cases) => [...cases.values()].includes(asking));
    if (asking && !hasWork) takeSpare(holders[at], asking);
  }
  const held = holders.flatMap((cases) => [...cases]);
  for (const [id, lease] of Object.entries(leases))
    lease.cases = held.filter(([, holder]) => holder === id).map(([key]) => key);
  const text = JSON.stringify(trees);
  const progress = JSON.stringify(
    trees
      .filter(isWanted)
      .map(progressOf)
      .filter(({ openCases }) => openCases > 0),
  );
  const grown = text !== row.trees && text.length <= MOST_CHARACTERS && { trees: text, progress };
  if (trees.length === 0) await db.checkpoint.deleteMany({ where: { comparisonId } });
  else await db.checkpoint.updateMany({ where: { comparisonId }, data: { ...grown, leases: JSON.stringify(leases) } });
  return { trees, taken: held.filter(([, holder]) => holder && holder !== run?.id).map(([key]) => key) };
}

/** Who has each open case, in preorder. A run that asks gets all that are free. */
function holdersOf(tree: OpenTree, leases: Leases, asking: string | undefined): Map<string, string | undefined> {
  const open = openPaths(unpackNodes(tree)).map((path) => caseKey(tree, path));
  const holderOf = (key: string): string | undefined =>
    Object.keys(leases).find((id) => leases[id].cases.some((leased) => key.startsWith(leased)));
  return new Map(open.map((key) => [key, holderOf(key) ?? asking]));
}

/** The largest that another can spare. A search goes in preorder, so the first of a run's cases is the one that it is at. */
function takeSpare(holders: Map<string, string | undefined>, asking: string): void {
  const open = [...holders.keys()];
  const spare = open.filter((key, at) => open.slice(0, at).some((other) => holders.get(other) === holders.get(key)));
  if (spare.length > 0)
    holders.set(
      spare.reduce((best, key) => (key.length <= best.length ? key : best)),
      asking,
    );
}
