import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { nounOf } from '../../problem/domain-text.js';
import { InputError, type UserError } from '../../problem/input-error.js';
import type { Result } from '../../problem/result.js';
import { counted, place } from '../../problem/wording.js';
import { request } from '../client/request.js';
import {
  CheckCirclesDocument,
  type CheckCirclesQuery,
  type CheckCirclesQueryVariables,
} from '../generated/operations.js';
import { formatShare } from '../text/format.js';
import { measureLabel, spaceNameOf, type LabelledProblem } from '../text/labels.js';
import { Panel, Table } from '../ui/layout.js';
import { ActionError } from '../ui/states.js';
import { saveFile } from './save-file.js';

type Input = CheckCirclesQueryVariables['input'];
type Report = NonNullable<CheckCirclesQuery['checkCircles']['report']>;

const MOST_LISTED = 100;

interface Props {
  title: string;
  domain: Parameters<typeof measureLabel>[1];
  /** A report is shown only while this is what it was made of. */
  subject: unknown;
  inputOf: () => Input;
  /** That of flat coordinates, where it is known. */
  system?: string | false;
}

async function check(input: Input, withGaps: boolean): Promise<Report> {
  const { checkCircles } = await request(CheckCirclesDocument, { input: { ...input, geometry: withGaps }, withGaps });
  if (!checkCircles.report) throw new InputError(checkCircles.userErrors as UserError[]);
  return checkCircles.report;
}

/** What a network covers at each depth, and each circle alone. The server measures it on request. */
export function CoveragePanel({ title, domain, subject, inputOf, system }: Props): ReactNode {
  const measured = useMutation({ mutationFn: async () => ({ subject, report: await check(inputOf(), false) }) });
  const download = useMutation({
    async mutationFn() {
      const [{ writeGaps }, { gaps }] = await Promise.all([
        import('../../formats/write-gaps.js'),
        check(inputOf(), true),
      ]);
      saveFile('gaps.geojson', writeGaps(gaps!, system));
    },
  });
  const report = measured.data?.subject === subject ? measured.data?.report : undefined;
  const actions = (
    <div className="row">
      {!report && (
        <button type="button" className="button" aria-busy={measured.isPending} onClick={() => measured.mutate()}>
          Measure
        </button>
      )}
      <button type="button" className="button" aria-busy={download.isPending} onClick={() => download.mutate()}>
        Download the gaps
      </button>
    </div>
  );
  return (
    <Panel title={title} aside={actions}>
      <ActionError of={{ error: measured.error ?? download.error }} />
      {report ? (
        <Tables report={report} domain={domain} />
      ) : (
        <p className="muted">
          The share at each depth, and what would be lost without each {nounOf(spaceNameOf(domain))}.
        </p>
      )}
    </Panel>
  );
}

export function ResultCoverage({ of: { domain }, result }: { of: LabelledProblem; result: Result }): ReactNode {
  const { k, zones, existing } = result.parameters;
  if (!result.solution) return null;
  const { circles } = result.solution;
  const inputOf = (): Input => ({
    domainId: domain.id,
    parameters: { k, zones, existing },
    circles: circles.map(({ center, radius, name }) => ({ center, radius, name })),
  });
  const system = spaceNameOf(domain) !== 'globe' && result.source?.crs;
  return <CoveragePanel title="Depths and gaps" domain={domain} subject={circles} inputOf={inputOf} system={system} />;
}

function Tables({ report, domain }: { report: Report; domain: Props['domain'] }): ReactNode {
  const noun = nounOf(spaceNameOf(domain));
  const largest = report.contributions.toSorted((a, b) => b.measure - a.measure).slice(0, MOST_LISTED);
  const table = (heading: string, rows: { name: string; measure: number; share: number }[]): ReactNode => (
    <Table label={heading}>
      <thead>
        <tr>
          <th>{heading}</th>
          <th className="number">Amount</th>
          <th className="number">Share</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, measure, share }, index) => (
          <tr key={index}>
            <td className="user-text">{name}</td>
            <td className="number">{measureLabel(measure, domain)}</td>
            <td className="number">{formatShare(share)}</td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
  return (
    <div className="coverage-tables">
      {table('Covered by', [
        { name: 'As many as it needs', measure: report.covered, share: report.share },
        ...report.depths.map(({ depth, ...part }) => ({ ...part, name: `At least ${counted(depth, noun)}` })),
      ])}
      {table(
        largest.length < report.contributions.length ? `Lost without each of the first ${MOST_LISTED}` : 'Lost without',
        largest.map(({ name, center, existing, ...part }) => ({
          ...part,
          name: `${name ?? place(center, 6)}${existing ? ', existing' : ''}`,
        })),
      )}
    </div>
  );
}
