import type { Archive } from '../archive/archive.js';
import type { Run } from '../archive/generated/client.js';
import { exchangeTrees } from '../archive/results/checkpoints.js';
import { isWanted, type SharedProofs } from '../problem/checkpoint.js';
import type { SolveRequest } from '../problem/problem.js';
import type { SearchState } from '../problem/result.js';

/** A run's part in the unfinished proofs of its problem, which all its runs keep in one checkpoint. */
export class ProofSharing {
  constructor(
    private readonly archive: Archive,
    private readonly run: Pick<Run, 'id' | 'attempt' | 'comparisonId'>,
    private readonly request: SolveRequest,
  ) {}

  /** Whether it starts from the checkpoint. A fresh run does so only after a crash, to find its own work again. */
  get resumes(): boolean {
    const { options, question } = this.request;
    return question.type === 'leastCost' && options.method === 'AUTO' && (!options.fresh || this.run.attempt > 1);
  }

  /** Stores its trees. A run that must repeat, or stand alone, hears nothing of the others and takes no case from them. */
  async exchange(state: SearchState, leaves = false): Promise<SharedProofs | undefined> {
    const { problem, options } = this.request;
    const joins = this.resumes && options.workLimit === undefined;
    const shared = await this.archive.transaction((db) =>
      exchangeTrees(db, this.run.comparisonId, {
        trees: state.checkpoint ?? [],
        isWanted: (tree) => isWanted(problem, state, tree),
        run: joins ? { id: this.run.id, leaves } : undefined,
      }),
    );
    return joins ? shared : undefined;
  }
}
