import { useId, useMemo, useState, type ReactNode } from 'react';
import { weightedPoints, type Claim } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';
import type { Evidence, Infeasibility, Result } from '../../problem/result.js';
import type { ResultProps } from '../parts/result-view.js';
import { useProblem } from '../reader/read.js';
import { formatMix } from '../text/format.js';
import { Panel } from '../ui/layout.js';
import { CoveringViewer } from '../viewer/covering-viewer.js';
import { describeClaim } from './describe-claim.js';
import { mixCellsOf } from './mix-cells.js';
import { MixMap } from './mix-map.js';

const MOST_LISTED_MIXES = 12;

const EVIDENCE_NOTES: Record<Evidence, string> = {
  CERTIFICATE:
    'The verifier has rechecked every claim with no solver. Download the JSON to have “kcover verify” do so again.',
  SOLVER: 'This rests on HiGHS’s solution of an integer program. There is no certificate to recheck.',
  UNCHECKED: 'This was imported with no certificate and is not trusted, so it closes no gap.',
};

export function ProofPanel({ of, result }: ResultProps): ReactNode {
  const problem = useProblem(of, result).data;
  if (!problem || !proofOf(result)?.evidence || result.coverage?.certificate?.claims.length === 0) return null;
  return (
    <Panel title={result.infeasibility ? 'Why no covering exists' : 'Why the bound holds'}>
      <Proof problem={problem} result={result} />
    </Panel>
  );
}

function proofOf({ bound, infeasibility, coverage }: Result): Partial<Omit<Infeasibility, 'point'>> | undefined {
  return bound ?? infeasibility ?? coverage;
}

function hasWeights(claim: Claim): boolean {
  return 'points' in claim;
}

function Proof({ problem, result }: { problem: Problem; result: Result }): ReactNode {
  const { evidence, certificate } = proofOf(result)!;
  const claims = certificate?.claims ?? [];
  const cells = useMemo(() => (result.coverage ? null : mixCellsOf(problem, result)), [problem, result]);
  const group = useId();
  const [chosen, setChosen] = useState(-1);
  const shown = claims[chosen] ?? claims.findLast(hasWeights);
  const weights = useMemo(() => shown && weightedPoints(shown), [shown]);
  return (
    <div className={weights ? 'proof with-picture' : 'proof'}>
      <div className="stack">
        <Verdict result={result} />
        {cells && <MixMap problem={problem} cells={cells} />}
        {claims.length > 0 && (
          <div className="claims" role="radiogroup" aria-label="The certificate’s claims">
            {claims.map((claim, index) => {
              const { title, reason } = describeClaim(claim, problem);
              return (
                <label key={index}>
                  <input
                    type="radio"
                    name={group}
                    disabled={!hasWeights(claim)}
                    checked={claim === shown}
                    onChange={() => setChosen(index)}
                  />
                  <strong>{title}</strong> <span className="muted small">{reason}</span>
                </label>
              );
            })}
          </div>
        )}
        <p className="muted small">{EVIDENCE_NOTES[evidence!]}</p>
      </div>
      {weights && (
        <div className="card">
          <CoveringViewer problem={problem} weights={weights} />
        </div>
      )}
    </div>
  );
}

function Verdict({ result: { outcome, solution, coverage, openMixes = [] } }: { result: Result }): ReactNode {
  if (outcome === 'OPTIMAL' && coverage)
    return <p>No allowed plan {coverage.bound === undefined ? 'covers this share at a lower cost' : 'covers more'}.</p>;
  if (outcome === 'OPTIMAL')
    return <p>Everything cheaper than the covering of {formatMix(solution!.counts)} is refuted.</p>;
  if (openMixes.length === 0) return null;
  if (openMixes.length > MOST_LISTED_MIXES && solution!.counts.length === 1) {
    return (
      <p>
        Counts from {formatMix(openMixes[0])} up are not refuted. The best covering has {formatMix(solution!.counts)}.
      </p>
    );
  }
  return (
    <p className="tags">
      Cheaper, and neither found nor refuted:
      {openMixes.slice(0, MOST_LISTED_MIXES).map((mix) => (
        <span key={mix.join()} className="badge feasible">
          {formatMix(mix)}
        </span>
      ))}
      {openMixes.length > MOST_LISTED_MIXES && 'and more'}
    </p>
  );
}
