import type { OptionsInput, RequestInput } from '../../problem/input.js';
import type { Result } from '../../problem/result.js';
import type { PaperCase, PaperFigure } from './cases.js';

export interface Reproduction {
  id: string;
  paper: PaperFigure;
  /** Null where the time ran out first. `proved` says that it is this grid's optimum. */
  ours: (PaperFigure & { proved: boolean }) | null;
  verdict: 'same' | 'better' | 'differs';
  /** Why, or what else is worth knowing. */
  note: string | null;
}

/** For each case. */
export type Limits = Pick<OptionsInput, 'timeLimit' | 'workLimit'>;

/** Runs a request, here or in an archive. */
type Solve = (input: RequestInput) => Promise<Result>;

/** Where the paper's covering is cheaper than its grid allows, it is sought on grids this many times finer. */
const REFINEMENTS = [2, 4, 8];
const FINEST_STEP = 0.0025;
/** That search gets this share of the limit. */
const REFINEMENT_SHARE = 0.25;

/** The run that answers a case, and nothing more. */
export function requestOf({ domain, parameters, program, model, grid, step }: PaperCase, limits: Limits): RequestInput {
  const goal = program === 'bound' ? 'BOUND' : 'COVERING';
  return { domain, parameters, options: { method: 'GRID', goal, model, grid, step, ...limits } };
}

/** Runs one of the paper's results and compares.  */
export async function reproduce(paperCase: PaperCase, limits: Limits, solve: Solve): Promise<Reproduction> {
  const { id, paper, program } = paperCase;
  const { grid } = await solve(requestOf(paperCase, limits));
  const found = program === 'bound' ? grid?.paperBound : grid?.steps[0].covering;
  if (!grid || !found) {
    const reached = grid?.steps[0].bound?.density;
    const note = `not solved within the limit${reached ? `; the bound at true costs is ${reached.toFixed(3)}` : ''}`;
    return { id, paper, ours: null, verdict: 'differs', note };
  }
  const ours = { counts: found.counts, density: found.density, proved: 'valid' in found || found.exact };
  const excess = excessOver(paperCase, ours.counts);
  const judged = (verdict: Reproduction['verdict'], note: string | null): Reproduction => ({
    id,
    paper,
    ours,
    verdict,
    note,
  });
  if ('valid' in found && !found.valid) {
    const bound = grid.steps[0].bound!.density!.toFixed(3);
    return judged(
      excess === 0 ? 'same' : 'differs',
      `this PN fails the paper's test; the bound at true costs is ${bound}`,
    );
  }
  if (excess === 0)
    return judged('same', ours.counts.join() === paper.counts.join() ? null : 'other counts of equal area');
  if (program === 'bound') {
    if (excess > 0) return judged('better', "no solution of this grid has the paper's counts");
    return judged('differs', "this grid has a cheaper solution, so the paper's is not its optimum");
  }
  if (excess < 0) return judged('better', null);
  const cause = ours.proved ? 'this grid has nothing cheaper' : 'nothing cheaper was found within the limit';
  return judged('differs', `${cause}; ${await refine(paperCase, limits, solve)}`);
}

/** By area, which the printed densities are too rough to tell. 0 for a tie. */
function excessOver({ parameters, paper }: PaperCase, counts: number[]): number {
  const excess = parameters.radii!.reduce(
    (sum, radius, kind) => sum + radius ** 2 * (counts[kind] - paper.counts[kind]),
    0,
  );
  return Math.abs(excess) < 1e-9 ? 0 : excess;
}

async function refine(paperCase: PaperCase, limits: Limits, solve: Solve): Promise<string> {
  const steps = REFINEMENTS.map((times) => paperCase.step / times).filter((step) => step >= FINEST_STEP);
  const [timeLimit, workLimit] = [limits.timeLimit, limits.workLimit].map((limit) => limit && limit * REFINEMENT_SHARE);
  const request = requestOf(paperCase, { timeLimit, workLimit });
  const { grid } = await solve({ ...request, options: { ...request.options, step: undefined, steps } });
  const tried = grid?.steps ?? [];
  const reached = tried.find(({ covering }) => covering && excessOver(paperCase, covering.counts) <= 0);
  if (reached) return `step ${reached.step} gives ${reached.covering!.counts.join('/')}`;
  return tried.length > 0
    ? `none as cheap was found down to step ${tried.at(-1)!.step}`
    : 'no time was left for finer grids';
}
