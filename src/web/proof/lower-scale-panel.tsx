import type { ReactNode } from 'react';
import type { Certificate } from '../../problem/certificate.js';
import { limitedAt } from '../../problem/questions/least-radius.js';
import { counted } from '../../problem/wording.js';
import { useApi } from '../client/hooks.js';
import { LowerScaleProofDocument } from '../generated/operations.js';
import type { ResultProps } from '../parts/result-view.js';
import { useProblem } from '../reader/read.js';
import { formatMix } from '../text/format.js';
import { Panel } from '../ui/layout.js';
import { describeClaim } from './describe-claim.js';

const MOST_LISTED_CLAIMS = 12;

/** Of a finished run of the inverse question that has a lower scale: the certificate for it. */
export function LowerScalePanel({ of, result }: ResultProps & { of: { id: string } }): ReactNode {
  const problem = useProblem(of, result).data;
  const proof = useApi(LowerScaleProofDocument, { id: of.id }, () => true).data?.run?.inverse?.certificate;
  if (!problem || !proof) return null;
  const { claims } = proof as Certificate;
  const { counts, scale, lowerScale } = result.inverse!;
  const tooSmall = limitedAt(problem, counts, lowerScale! / (scale ?? 1));
  return (
    <Panel title={`Why ${formatMix(counts)} cannot cover at the scale ${lowerScale}`}>
      {claims.slice(0, MOST_LISTED_CLAIMS).map((claim, index) => {
        const { title, reason } = describeClaim(claim, tooSmall);
        return (
          <p key={index}>
            <strong>{title}</strong> <span className="muted small">{reason}</span>
          </p>
        );
      })}
      <p className="muted small">
        The verifier has rechecked the certificate’s {counted(claims.length, 'claim')}. The JSON download holds it.
      </p>
    </Panel>
  );
}
