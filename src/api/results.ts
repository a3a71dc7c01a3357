import type { ComparisonRecord, RunRecord } from '../archive/records.js';
import { pickedFrom } from '../problem/questions/picked-plan.js';
import type { Result } from '../problem/result.js';
import type { Context } from './context.js';
import type { FileFormat } from './enums.js';
import { refusal } from './errors.js';
import { heavyTasks, tasks } from './tasks/tasks.js';

/** Null until the run's first progress. */
export function resultOfRun(run: RunRecord, context: Context): Promise<Result | null> {
  return withinAllowance(() => context.load.runResult(run.id), run.solutionId, context);
}

export function briefResultOfRun(run: RunRecord, context: Context): Promise<Result | null> {
  const read = async (): Promise<Result | null> => {
    const stored = await context.load.briefResult(run.id);
    const result = stored?.source?.sites ? { ...stored, source: { crs: stored.source.crs } } : stored;
    if (result?.inverse?.certificate) return { ...result, inverse: { ...result.inverse, certificate: undefined } };
    const points = result?.curve?.points.map((point) => ({ ...point, certificate: null }));
    return points ? { ...result!, curve: { points } } : result;
  };
  return withinAllowance(read, run.solutionId, context);
}

/** One plan of a curve as a result of its own; with no `circles`, the whole result. */
export function planIn(result: Result | null, circles: number | null | undefined): Result | null {
  if (!result || circles == null) return result;
  if (!result.curve?.points.some((point) => point.circles === circles))
    throw refusal('INVALID_VALUE', 'circles picks a plan from a curve, and this result has no such point.');
  return { ...pickedFrom(result, circles), curve: undefined };
}

export async function resultOfComparison(comparison: ComparisonRecord, context: Context): Promise<Result> {
  const read = (): Promise<Result | null> => context.load.comparisonResult(comparison.id);
  return (await withinAllowance(read, comparison.bestSolutionId, context))!;
}

/** Its JSON file alone has the checkpoint, which may be megabytes, so that `--from` goes on with it. */
export async function resultForFile(
  comparison: ComparisonRecord,
  format: FileFormat,
  context: Context,
): Promise<Result> {
  const result = await resultOfComparison(comparison, context);
  const trees = format === 'JSON' && isOpen(comparison) && (await context.load.checkpoint(comparison.id));
  return trees ? { ...result, checkpoint: { trees } } : result;
}

export function isOpen({ outcome }: ComparisonRecord): boolean {
  return outcome === 'FEASIBLE' || outcome === 'UNKNOWN';
}

/** A name is no part of a stored result. The files that people look at get the one that the domain has now. */
export async function fileOf(
  stored: Result,
  { domainId, format, outlines = false }: { domainId: string; format: FileFormat; outlines?: boolean },
  context: Context,
): Promise<string> {
  const name = format !== 'JSON' && (await context.load.domain(domainId))?.name;
  const result = name ? { ...stored, domain: { ...stored.domain, name } } : stored;
  return format === 'GAPS' || format === 'GPKG' || format === 'KML'
    ? heavyTasks.planFile(result, format)
    : tasks.writeFile(result, format, outlines);
}

async function withinAllowance(
  read: () => Promise<Result | null>,
  solutionId: string | null,
  { load, allowance }: Context,
): Promise<Result | null> {
  // The empty id matches nothing. Waiting for it keeps rows with no solution in the same batch as the others.
  allowance.admitCircles((await load.solution(solutionId ?? ''))?.circleCount ?? 0);
  const result = await read();
  allowance.admit({ ...result, solution: null });
  return result;
}
