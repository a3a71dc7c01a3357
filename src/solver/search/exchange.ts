import type { SharedProofs } from '../../problem/checkpoint.js';
import type { SearchState } from '../../problem/result.js';
import type { Findings } from './findings.js';
import type { SearchThreads } from './search-threads.js';

/** The longest is well within a lease on cases. */
const PAUSE = { least: 700, most: 8000, timesTheLast: 10 };

/** Hands on the checkpoint at a steady pace, and tells the first thread the answer. Ends with the threads. */
export async function keepExchanging(
  threads: SearchThreads,
  findings: Findings,
  exchange: (state: SearchState) => Promise<SharedProofs | undefined>,
): Promise<void> {
  let [hasEnded, wake] = [false, (): void => {}];
  void threads.ended.then(() => {
    hasEnded = true;
    wake();
  });
  const inherited = findings.state.checkpoint;
  for (let took = 0; !hasEnded;) {
    const pause = Math.min(PAUSE.most, Math.max(PAUSE.least, PAUSE.timesTheLast * took));
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((wake = resolve), pause)));
    clearTimeout(timer);
    if (hasEnded || findings.state.checkpoint === inherited) continue;
    const before = performance.now();
    const proofs = await exchange(findings.state);
    if (proofs) threads.tellFirst({ type: 'shared', proofs });
    took = performance.now() - before;
  }
}
