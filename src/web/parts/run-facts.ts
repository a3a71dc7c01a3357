import type { RunDetailsFragment } from '../generated/operations.js';
import { formatDate, formatLength, formatMix, formatNumber, formatSeconds, wordFor } from '../text/format.js';
import { answerName, boundLabel, spaceNameOf } from '../text/labels.js';

/** Null where a run has no such fact. */
export type TextFact = [name: string, value: string | null];

const GOAL_NAMES = { BOTH: 'Covering and bound', COVERING: 'Covering', BOUND: 'Bound' };

export function isActive({ state }: RunDetailsFragment): boolean {
  return state === 'QUEUED' || state === 'RUNNING';
}

export function optionFacts({ options, domain, inverse }: RunDetailsFragment): TextFact[] {
  const steps = options.steps ?? (options.step === null ? null : [options.step]);
  return [
    ['Method', wordFor(options.method)],
    ['Goal', GOAL_NAMES[options.goal]],
    ['Counts', inverse && formatMix(inverse.counts)],
    ['Model', options.model],
    ['Grid', options.grid && wordFor(options.grid)],
    ['Step', steps && steps.map((step) => formatLength(step, spaceNameOf(domain))).join(', ')],
    ['Time limit', formatSeconds(options.timeLimit)],
    ['Work limit', options.workLimit === null ? null : formatNumber(options.workLimit)],
    ['Seed', `${options.seed}`],
    ['Threads', options.threads === null ? null : `${options.threads}`],
    ['Fresh start', options.fresh ? 'Yes' : 'No'],
  ];
}

export function recordFacts(run: RunDetailsFragment): TextFact[] {
  const { solution, bound } = run.startedFrom ?? {};
  const start = [
    solution && `${answerName(run)} ${formatMix(solution.counts)}`,
    bound && `bound ${boundLabel(bound, null, run)}`,
  ];
  return [
    ['Asked', formatDate(run.createdAt)],
    ['Asked by', run.author],
    ['Time taken', run.seconds === null ? null : formatSeconds(run.seconds)],
    ['Started from', start.filter(Boolean).join(', ') || null],
    ['Attempts', run.attempts > 1 ? `${run.attempts}` : null],
    ['kcover', run.versions?.kcover ?? null],
    ['HiGHS', run.versions?.highs ?? null],
  ];
}
