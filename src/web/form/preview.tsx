import { useMemo, useState, type ReactNode } from 'react';
import { Segmented } from '../ui/segmented.js';
import { Empty, Loading } from '../ui/states.js';
import { CoveringViewer } from '../viewer/covering-viewer.js';
import { isFromFile } from './draft.js';
import { useForm } from './fields.js';
import { PolygonEditor } from './polygon-editor.js';
import type { DraftReading } from './read-draft.js';

/** The problem as it will be solved, or the sheet on which its polygon is drawn. */
export function Preview({ reading, busy }: { reading: DraftReading | undefined; busy: boolean }): ReactNode {
  const { shape } = useForm().draft;
  const [pane, setPane] = useState<'sheet' | 'preview'>('sheet');
  return (
    <section className="card preview" aria-label="Preview">
      <header>
        {shape === 'polygon' ? (
          <Segmented
            label="Show"
            value={pane}
            choices={[
              ['sheet', 'Drawing'],
              ['preview', 'Preview'],
            ]}
            onChange={setPane}
          />
        ) : (
          <h2>Preview</h2>
        )}
        {busy && <span className="loading">Reading…</span>}
      </header>
      {shape === 'polygon' && pane === 'sheet' ? (
        <PolygonEditor marks={reading?.marks ?? []} />
      ) : reading ? (
        <Picture reading={reading} />
      ) : (
        <Loading />
      )}
    </section>
  );
}

function Picture({ reading: { problem, errors, marks } }: { reading: DraftReading }): ReactNode {
  const { shape, file } = useForm().draft;
  const sampleRadii = useMemo(
    () => (errors.radii ? [] : problem?.parameters.kinds.map(({ radius }) => radius)),
    [problem, errors],
  );
  if (problem) return <CoveringViewer problem={problem} marks={marks} sampleRadii={sampleRadii} />;
  if (isFromFile(shape) && !file)
    return <Empty title={`Drop ${shape === 'points' ? 'the points' : 'an outline'} here`} />;
  return (
    <Empty title="Nothing to show yet">
      <p>The domain appears here once its fields are in order.</p>
    </Empty>
  );
}
