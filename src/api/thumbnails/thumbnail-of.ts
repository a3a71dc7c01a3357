import { setImmediate } from 'node:timers/promises';
import type { Context } from '../context.js';
import type { Thumbnail } from '../types/thumbnail.js';
import { drawThumbnail } from './draw-thumbnail.js';

/** More would each be a pixel or two wide. */
const MOST_CIRCLES = 1000;

let lastTurn = Promise.resolve();

export async function thumbnailOf(
  { domainId, parameterSetId }: { domainId: string; parameterSetId: string },
  solutionId: string | null,
  { load, allowance }: Context,
): Promise<Thumbnail> {
  const [outline, parameterSet, solution] = await Promise.all([
    load.outline(domainId),
    load.parameterSet(parameterSetId),
    load.solution(solutionId),
  ]);
  const circleCount = solution?.circleCount ?? 0;
  const drawn = circleCount <= MOST_CIRCLES ? await load.circles(solutionId) : null;
  allowance.admitCircles(drawn?.length ?? 0);
  // One drawing is too small to send to a thread, but a page of them must let other requests in between.
  await (lastTurn = lastTurn.then(() => setImmediate()));
  return { ...drawThumbnail(outline!, drawn ?? [], parameterSet!.radii), circleCount };
}
