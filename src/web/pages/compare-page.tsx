import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Result } from '../../problem/result.js';
import { useApi } from '../client/hooks.js';
import { SideBySideDocument, type ComparedRunFragment } from '../generated/operations.js';
import { caveatsOf, compareRows, type CompareRow } from '../parts/compare-rows.js';
import { ResultViewer } from '../parts/result-view.js';
import { isActive } from '../parts/run-facts.js';
import { PageHeader, Table } from '../ui/layout.js';
import { Empty, Loaded, Notice } from '../ui/states.js';
import { useUrlState } from '../ui/use-url-state.js';

export function ComparePage(): ReactNode {
  const url = useUrlState();
  const ids = [...new Set(url.get('runs').split(','))].filter(Boolean);
  const onlyDifferences = url.get('only') === 'differences';
  return (
    <>
      <PageHeader
        title="Side by side"
        trail={<Link href="/runs">Runs</Link>}
        subtitle="What differs from the first run is marked ≠."
      >
        <label className="check">
          <input
            type="checkbox"
            checked={onlyDifferences}
            onChange={() => url.set('only', onlyDifferences ? '' : 'differences')}
          />
          Only the differences
        </label>
      </PageHeader>
      {ids.length >= 2 ? (
        <Comparison ids={ids} onlyDifferences={onlyDifferences} />
      ) : (
        <Empty title="Choose two or more runs">
          <Link className="button" href="/runs">
            Tick them in the list of runs
          </Link>
        </Empty>
      )}
    </>
  );
}

function Comparison({ ids, onlyDifferences }: { ids: string[]; onlyDifferences: boolean }): ReactNode {
  const query = useApi(SideBySideDocument, { ids }, ({ sideBySide }) => !sideBySide.runs.some(isActive));
  const isShown = ({ cells }: CompareRow): boolean => !onlyDifferences || cells.some(({ differs }) => differs);
  return (
    <Loaded query={query}>
      {({ sideBySide: { runs } }) => (
        <>
          {caveatsOf(runs).map((caveat) => (
            <Notice key={caveat} tone="warning">
              {caveat}
            </Notice>
          ))}
          <div className="card">
            <Table label="The runs" className="side-by-side">
              <thead>
                <tr>
                  <td />
                  {runs.map((run, index) => (
                    <Heading key={run.id} run={run} number={index + 1} />
                  ))}
                </tr>
              </thead>
              {compareRows(runs).map(([title, rows]) => (
                <Section key={title} title={title} rows={rows.filter(isShown)} />
              ))}
            </Table>
          </div>
        </>
      )}
    </Loaded>
  );
}

function Heading({ run, number }: { run: ComparedRunFragment; number: number }): ReactNode {
  return (
    <th scope="col">
      <Link href={`/runs/${run.id}`}>Run {number}</Link>
      {run.result !== null && <ResultViewer of={run} result={run.result as Result} />}
    </th>
  );
}

function Section({ title, rows }: { title: string; rows: CompareRow[] }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <tbody>
      <tr>
        <th scope="rowgroup" colSpan={rows[0].cells.length + 1}>
          {title}
        </th>
      </tr>
      {rows.map(({ name, cells }) => (
        <tr key={name}>
          <th scope="row">{name}</th>
          {cells.map(({ text, differs }, column) => (
            <td key={column} className="user-text" data-run={column + 1}>
              {differs ? <mark>{text}</mark> : text}
            </td>
          ))}
        </tr>
      ))}
    </tbody>
  );
}
