import { useMutation } from '@tanstack/react-query';
import { useEffect, useState, useSyncExternalStore, type FormEvent, type ReactNode } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { decodeText } from '../../formats/decode-text.js';
import { jsonHeldIn } from '../../formats/report/held-result.js';
import { sendMutation } from '../client/actions.js';
import { useApi } from '../client/hooks.js';
import { useCanWrite } from '../client/session.js';
import { ImportResultDocument, UploadLimitDocument, type ImportResultMutation } from '../generated/operations.js';
import { createStore } from '../store.js';
import { formatNumber } from '../text/format.js';
import { splitTags } from '../text/labels.js';
import { Labelled } from '../ui/labelled.js';
import { PageHeader } from '../ui/layout.js';
import { Empty, Notice } from '../ui/states.js';

type Report = { name: string } & (ImportResultMutation['payload'] | { refusal: string });

const chosenFiles = createStore<File[]>([]);

/** A file dropped on a page is taken for a result, where the browser would leave the page to show it. */
export function useResultDrop(isOn: boolean): void {
  useEffect(() => {
    if (!isOn) return;
    function onDrag(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files') || (event.target as HTMLInputElement).type === 'file') return;
      event.preventDefault();
      if (event.type !== 'drop') return;
      chosenFiles.set([...event.dataTransfer.files]);
      if (location.pathname !== '/import') navigate('/import');
    }
    const leaving = new AbortController();
    for (const type of ['dragover', 'drop'] as const) addEventListener(type, onDrag, { signal: leaving.signal });
    return () => leaving.abort();
  }, [isOn]);
}

export function ImportPage(): ReactNode {
  return (
    <>
      <PageHeader
        title="Import a result"
        trail={<Link href="/runs">Runs</Link>}
        subtitle="Its covering and its certificate are checked, and then kept as a run."
      />
      {useCanWrite() ? <ImportForm /> : <Empty title="Only a writer can import" />}
    </>
  );
}

function ImportForm(): ReactNode {
  const files = useSyncExternalStore(chosenFiles.subscribe, chosenFiles.get);
  const mostBytes = useApi(UploadLimitDocument, {}, () => true).data?.limits.bodyBytes ?? Infinity;
  const [reports, setReports] = useState<Report[]>([]);
  const importing = useMutation({
    async mutationFn(labels: { author: string; tags: string[] }) {
      setReports([]);
      for (const file of files) {
        const report = await textOf(file, mostBytes)
          .then((result) => sendMutation(ImportResultDocument, { input: { result, ...labels } }))
          .catch((error: Error) => ({ refusal: error.message }));
        setReports((earlier) => [...earlier, { name: file.name, ...report }]);
      }
      if (chosenFiles.get() === files) chosenFiles.set([]);
    },
  });

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const typed = new FormData(event.currentTarget);
    if (!importing.isPending)
      importing.mutate({ author: `${typed.get('author')}`.trim(), tags: splitTags(`${typed.get('tags')}`) });
  }

  return (
    <form className="card panel plain-form" onSubmit={submit}>
      <Labelled label="Results" hint="A result.json or a report.html, as kcover solve --out writes them.">
        {(control) => (
          <div className={files.length > 0 ? 'file-drop filled' : 'file-drop'}>
            <input
              {...control}
              type="file"
              multiple
              onChange={({ target }) => {
                chosenFiles.set([...(target.files ?? [])]);
                target.value = '';
              }}
            />
            <span>{files.map(({ name }) => name).join(', ') || 'Drop files, or choose them'}</span>
          </div>
        )}
      </Labelled>
      <div className="field-row">
        <Labelled label="Author">{(control) => <input {...control} name="author" />}</Labelled>
        <Labelled label="Tags">{(control) => <input {...control} name="tags" autoComplete="off" />}</Labelled>
      </div>
      <button className="button primary" disabled={files.length === 0} aria-busy={importing.isPending}>
        Check and import
      </button>
      {reports.map((report, index) =>
        'refusal' in report ? (
          <Notice key={index} tone="error">
            {report.name}: {report.refusal}
          </Notice>
        ) : (
          <Notice key={index} tone="info">
            <Link href={`/runs/${report.run!.id}`}>{report.name}</Link>{' '}
            {report.alreadyPresent ? 'was already here.' : 'is verified and kept.'}
            {report.run!.bound?.evidence === 'UNCHECKED' && ' Its bound rests on a solver’s word, and does not count.'}
          </Notice>
        ),
      )}
    </form>
  );
}

async function textOf(file: File, mostBytes: number): Promise<string> {
  if (file.size > mostBytes)
    throw new Error(`It is larger than the ${formatNumber(mostBytes / 2 ** 20)} MiB that this server takes.`);
  const text = jsonHeldIn(decodeText(new Uint8Array(await file.arrayBuffer())));
  if (text.slice(0, 100).includes('"kcover-archive"'))
    throw new Error('It is a whole archive, which kcover import takes.');
  return text;
}
