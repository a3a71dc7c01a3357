import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { domainOfRecord, RADIUS_DIGITS, sourcesOf, STANDING_WORDS } from '../../formats/tables/records-table.js';
import { cellText } from '../../formats/tables/table.js';
import { STATUS_WORDS } from '../../problem/records/records.js';
import { useApi } from '../client/hooks.js';
import { RecordsDocument, type RecordsQuery } from '../generated/operations.js';
import { TableMenu } from '../parts/table-menu.js';
import { PageHeader, Table } from '../ui/layout.js';
import { Segmented } from '../ui/segmented.js';
import { Loaded, Notice } from '../ui/states.js';
import { useUrlState } from '../ui/use-url-state.js';

type Records = RecordsQuery['records'];

const SHAPES: [string, string][] = [
  ['square', 'Square'],
  ['triangle', 'Triangle'],
  ['disc', 'Disc'],
  ['box', 'Cubes'],
  ['ball', 'Balls'],
];

const radiusText = (radius: number): string => cellText(radius, { digits: RADIUS_DIGITS });

export function RecordsPage(): ReactNode {
  const query = useApi(RecordsDocument, {});
  const url = useUrlState();
  const [shape] = SHAPES.find(([name]) => name === url.get('shape')) ?? SHAPES[0];
  const shown = query.data?.records.filter(({ domain }) => domain.startsWith(shape)) ?? [];
  return (
    <>
      <PageHeader title="Records" subtitle="The least known radii of equal circles that cover a unit shape once.">
        <Segmented label="Shape" value={shape} choices={SHAPES} onChange={(name) => url.set('shape', name)} />
        <TableMenu path="records" search={{ domain: shape }} />
      </PageHeader>
      <Loaded query={query}>{() => <RecordList records={shown} />}</Loaded>
    </>
  );
}

function RecordList({ records }: { records: Records }): ReactNode {
  const hasSeveral = new Set(records.map(domainOfRecord)).size > 1;
  return (
    <>
      {records[0].dimensions === 2 && records.every(({ best }) => !best) && (
        <Notice tone="info">
          This archive has none of these yet. <code>kcover import examples/least-radii.jsonl</code> adds kcover’s own.
        </Notice>
      )}
      <div className="card">
        <Table label="Records">
          <thead>
            <tr>
              {hasSeveral && <th>Domain</th>}
              <th className="number">Circles</th>
              <th className="number">Known radius</th>
              <th className="number">This archive</th>
              <th>Credit</th>
            </tr>
          </thead>
          <tbody>
            {records.map((record) => (
              <tr key={`${record.dimensions} ${record.circles}`}>
                {hasSeveral && <td>{domainOfRecord(record)}</td>}
                <td className="number">{record.circles}</td>
                <td className="number">{radiusText(record.radius)}</td>
                <td className="number">
                  {record.best && (
                    <>
                      <Link href={`/problems/${record.best.comparison.id}`}>{radiusText(record.best.radius)}</Link>
                      <div className="muted small">{STANDING_WORDS[record.best.standing]}</div>
                    </>
                  )}
                </td>
                <td className="name">
                  {record.credit}
                  <div className="muted small">{STATUS_WORDS[record.status]}</div>
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      </div>
      {sourcesOf(records).length > 0 && <p className="muted small sources">Sources: {sourcesOf(records).join('; ')}</p>}
    </>
  );
}
