import { isFlat, spaceOf } from '../../geometry/space.js';
import { verifyCovering } from '../../verifier/index.js';
import type { EngineContext, Steps } from '../engine/engine.js';
import { offerAt } from '../engine/scaled-offer.js';
import { inTurns, type Subtask } from '../engine/scheduler.js';
import { totalOf } from '../kernels/mixes.js';
import type { Polish } from './by-forward.js';
import type { ForwardEngine } from './forward-trial.js';

/** A search of its own for the least scale, and the forward search that goes with it. */
interface Searches {
  steps: Steps;
  polish: Polish;
  /** It lays lattices too, so it has a first covering sooner than the forward search, and stays a match for it. */
  hasLattices?: true;
  /** From so many circles the forward search may do better, and past the second figure it mostly does. */
  forwardFrom: [number, number];
  forward(): Promise<ForwardEngine[]>;
}

/** Where the forward search does better, the other's share of the turns has halved after this much work. */
const OUTDONE_SPAN = 60;

/** The smallest scale of the radii at which the given counts of circles cover, by the search that suits the problem. */
export async function inverseEngine(context: EngineContext): Promise<Steps> {
  const { problem, counts } = context;
  const { domain, parameters } = problem;
  if (!counts) return noSteps();
  if (parameters.existing.length > 0 && verifyCovering(problem, []).accepted) {
    context.explain('The existing circles already cover the domain, so no scale is the smallest. Ask without counts.');
    return noSteps();
  }
  context.explain('No scale was found at which these circles cover. Loosen the rules on centers, or allow more time.');
  const [own, byForward] = withOwnNotes(context, 2);
  const searches = parameters.sites ? onSites : isFlat(domain.space) ? inPlane : inSpace;
  const { steps, polish, hasLattices, forwardFrom, forward } = await searches(own, counts);
  const total = totalOf(counts);
  const earlier = fromGiven(context, polish);
  if (total < forwardFrom[0] || context.options.goal === 'BOUND') return inOrder(earlier, steps);
  const search = new (await import('./by-forward.js')).ByForwardSearch(byForward, counts, await forward(), polish);
  const together = (...subtasks: Subtask[]): Steps => inTurns(subtasks, () => false);
  // A deep covering is a stack of shallow ones.
  if (total * Math.min(1, 2 / parameters.k) <= forwardFrom[1])
    return inOrder(earlier, together({ steps }, { steps: inOrder(search.begin(), search.run()) }));
  const span = hasLattices || counts.filter(Boolean).length > 1 ? Infinity : OUTDONE_SPAN;
  const first = until(steps, () => !hasLattices || context.known().solution !== null);
  return inOrder(earlier, first, search.begin(), together({ steps: search.run() }, { steps, span }));
}

function* fromGiven(context: EngineContext, polish: Polish): Steps {
  const { given } = context.known();
  if (!given?.circles.length || context.lane > 0) return;
  const circles = given.circles.toSorted((a, b) => b.radius - a.radius);
  const kinds = given.counts.flatMap((count, kind) => Array<number>(count).fill(kind));
  const asked = context.problem.parameters.kinds;
  // Each radius was rounded on its own, and none may shrink.
  const scale = circles.reduce((most, { radius }, i) => Math.max(most, radius / asked[kinds[i]].radius), 0);
  const covering = { kinds, centers: circles.map(({ center }) => center) };
  if (offerAt(context, covering, scale).accepted) yield* polish(covering, scale);
}

/** Leaves the steps open, to be gone on with. */
function* until(steps: Steps, isDone: () => boolean): Steps {
  for (let step; !isDone() && !(step = steps.next()).done;) yield step.value;
}

function* inOrder(...all: Steps[]): Steps {
  for (const steps of all) yield* steps;
}

async function latticeEngine(): Promise<ForwardEngine> {
  return { name: 'lattice', share: 6, engine: (await import('../engines/large/engine.js')).largeEngine };
}

async function inPlane(context: EngineContext, counts: number[]): Promise<Searches> {
  const search = new (await import('../engines/free/inverse/flat-search.js')).FlatSearch(context, counts);
  return {
    steps: search.run(),
    polish: (covering, scale) => search.takeUp(covering, scale),
    forwardFrom: [45, 150],
    forward: async () => [
      await latticeEngine(),
      { name: 'free-center', share: 1, engine: (await import('../engines/free/engine.js')).freeEngine },
    ],
  };
}

async function onSites(context: EngineContext, counts: number[]): Promise<Searches> {
  const solver = await (await import('../kernels/highs.js')).loadHighs();
  const search = new (await import('../engines/sites/inverse-search.js')).FallingScales(context, counts, solver);
  const { searchSites } = await import('../engines/sites/engine.js');
  return {
    steps: search.run(),
    polish: (covering, scale) => search.tighten(covering, scale),
    forwardFrom: [10, 25],
    forward: async () => [
      await latticeEngine(),
      { name: 'sites', share: 1, engine: (trial) => searchSites(trial, solver) },
    ],
  };
}

async function inSpace(context: EngineContext): Promise<Searches> {
  const { ballsEngine, takeUp } = await import('../engines/balls/engine.js');
  const many = 120 * 2.5 ** (spaceOf(context.problem.domain.space).dimension - 3);
  return {
    steps: ballsEngine(context),
    polish: (covering, scale) => takeUp(context, covering, scale),
    hasLattices: true,
    forwardFrom: [many, many],
    forward: async () => [{ name: 'balls', share: 1, engine: ballsEngine }],
  };
}

/** Contexts whose notes reach only their own copies on other threads. */
function withOwnNotes(context: EngineContext, count: number): EngineContext[] {
  const inboxes = Array.from({ length: count }, (): unknown[] => []);
  return inboxes.map((inbox, to) => ({
    ...context,
    share: (note) => context.share({ to, note }),
    inbox() {
      for (const { to, note } of context.inbox() as { to: number; note: unknown }[]) inboxes[to].push(note);
      return inbox.splice(0);
    },
  }));
}

function* noSteps(): Steps {}
