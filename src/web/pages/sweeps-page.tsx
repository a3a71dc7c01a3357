import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { usePages } from '../client/hooks.js';
import { useCanWrite } from '../client/session.js';
import { SweepsDocument } from '../generated/operations.js';
import { Author } from '../parts/badges.js';
import { PaperSweepButton } from '../parts/paper-sweep-button.js';
import { SweepProgress } from '../parts/sweep-progress.js';
import { formatDate } from '../text/format.js';
import { sweepLabel } from '../text/labels.js';
import { PageHeader, Table } from '../ui/layout.js';
import { Empty, Loaded, ShowMore } from '../ui/states.js';

export function SweepsPage(): ReactNode {
  const sweeps = usePages(SweepsDocument, { first: 50 });
  const canWrite = useCanWrite();
  return (
    <>
      <PageHeader title="Sweeps" subtitle="Many problems, asked and followed as one.">
        <PaperSweepButton />
        {canWrite && (
          <Link className="button primary" href="/sweeps/new">
            New sweep
          </Link>
        )}
      </PageHeader>
      <Loaded query={sweeps}>
        {({ nodes }) =>
          nodes.length === 0 ? (
            <Empty title="No sweeps yet">
              <p>
                Start one here, with <code>kcover sweep FILE</code> or with the <code>startSweep</code> mutation.
              </p>
            </Empty>
          ) : (
            <div className="card">
              <Table label="Sweeps">
                <thead>
                  <tr>
                    <th>Sweep</th>
                    <th className="wide-only">Asked</th>
                    <th>Progress</th>
                  </tr>
                </thead>
                <tbody>
                  {nodes.map((sweep) => (
                    <tr key={sweep.id}>
                      <td className="name">
                        <Link href={`/sweeps/${sweep.id}`}>{sweepLabel(sweep)}</Link>
                        <div className="muted small narrow-only">
                          {formatDate(sweep.createdAt)}
                          <Author name={sweep.author} />
                        </div>
                      </td>
                      <td className="wide-only">
                        {formatDate(sweep.createdAt)}
                        <Author name={sweep.author} />
                      </td>
                      <td>
                        <SweepProgress sweep={sweep} />
                      </td>
                    </tr>
                  ))}
                </tbody>
              </Table>
              <ShowMore pages={sweeps} />
            </div>
          )
        }
      </Loaded>
    </>
  );
}
