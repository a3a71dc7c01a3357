import { shownBound } from '../formats/shown-bound.js';
import { hasDensity } from '../problem/domain-text.js';
import type { Bound, Result, Solution } from '../problem/result.js';
import { figure, shareText } from '../problem/wording.js';

/** The part of a result that a progress line shows. */
export interface Figures extends Pick<Result, 'relativeGap'>, Partial<Pick<Result, 'domain'>> {
  coverage?: { share: number } | null;
  solution: Omit<Solution, 'circles'> | null;
  bound: Pick<Bound, 'density' | 'cost'> | null;
}

const TICK_MILLISECONDS = 200;

/** Shows improvements on standard error: on a terminal as one line that changes, elsewhere a line each. */
export class ProgressLine {
  private text = 'searching';
  private readonly startedAt = performance.now();
  private readonly ticker = process.stderr.isTTY ? setInterval(() => this.draw(), TICK_MILLISECONDS).unref() : null;

  update({ solution, bound, relativeGap, coverage, domain }: Figures): void {
    const byCost = bound?.density === null || coverage || (domain && !hasDensity({ domain }));
    const size = (of: { density: number | null; cost: number }): string =>
      byCost ? `cost ${figure(of.cost)}` : `density ${of.density?.toFixed(3)}`;
    const text = [
      solution
        ? `${coverage ? 'plan' : 'covering'} ${solution.counts.join('/')}, ${size(solution)}`
        : 'no covering yet',
      solution && coverage && `covers ${shareText(coverage.share)}`,
      bound && `bound ${size(shownBound({ cost: bound.cost, density: bound.density }, solution))}`,
      relativeGap !== null && `gap ${percent(relativeGap)}`,
    ]
      .filter(Boolean)
      .join('   ');
    if (text === this.text) return;
    this.text = text;
    this.draw();
  }

  close(): void {
    if (!this.ticker) return;
    clearInterval(this.ticker);
    process.stderr.write('\r\x1b[K');
  }

  private draw(): void {
    const line = `${((performance.now() - this.startedAt) / 1000).toFixed(1).padStart(6)} s   ${this.text}`;
    process.stderr.write(this.ticker ? `\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K` : `${line}\n`);
  }
}

/** Never rounds a share to 0% or 100% that is not exactly that. */
export function percent(share: number): string {
  if (share > 0 && share < 0.0001) return 'under 0.01%';
  if (share < 1 && share > 0.9999) return 'over 99.99%';
  return `${Number((100 * share).toFixed(2))}%`;
}

/** Never rounded up, so that 94.996% does not pass for 95%. */
export function coveredText(share: number): string {
  return share < 0.0001 || share > 0.9999 ? percent(share) : shareText(share);
}
