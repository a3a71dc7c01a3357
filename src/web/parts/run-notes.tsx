import { useMutation } from '@tanstack/react-query';
import { useRef, type FormEvent, type ReactNode, type Ref } from 'react';
import { flushSync } from 'react-dom';
import { sendMutation } from '../client/actions.js';
import { untilRecovery } from '../client/heartbeat.js';
import { request } from '../client/request.js';
import { useSavedDraft } from '../client/saved-drafts.js';
import { useCanWrite } from '../client/session.js';
import { RunTagsDocument, UpdateRunDocument, type RunDetailsFragment } from '../generated/operations.js';
import { IconButton } from '../ui/icon.js';
import { Panel } from '../ui/layout.js';
import { ActionError } from '../ui/states.js';
import { Tags } from './badges.js';
import { updateOf, type RunEdit } from './run-edit.js';

export function RunNotes({ run }: { run: RunDetailsFragment }): ReactNode {
  const [edit, setEdit] = useSavedDraft<RunEdit>(`run ${run.id}`);
  const canWrite = useCanWrite();
  const pencil = useRef<HTMLButtonElement>(null);
  const firstField = useRef<HTMLInputElement>(null);

  function open(): void {
    flushSync(() => setEdit({}));
    firstField.current?.focus();
  }

  function close(): void {
    flushSync(() => setEdit(null));
    pencil.current?.focus();
  }

  return (
    <Panel
      title="Tags and notes"
      aside={canWrite && !edit && <IconButton ref={pencil} icon="pencil" label="Edit tags and notes" onClick={open} />}
    >
      {canWrite && edit ? (
        <NotesForm run={run} edit={edit} setEdit={setEdit} close={close} firstField={firstField} />
      ) : (
        <>
          {run.tags.length > 0 && <Tags of={run} />}
          {run.notes ? <p className="user-text">{run.notes}</p> : <p className="muted">No notes.</p>}
        </>
      )}
    </Panel>
  );
}

interface FormProps {
  run: RunDetailsFragment;
  edit: RunEdit;
  setEdit: (edit: RunEdit) => void;
  close: () => void;
  firstField: Ref<HTMLInputElement>;
}

function NotesForm({ run, edit, setEdit, close, firstField }: FormProps): ReactNode {
  const save = useMutation({
    async mutationFn(sent: RunEdit) {
      const fresh = sent.tags && (await request(RunTagsDocument, { id: run.id }, { signal: untilRecovery() })).run;
      await sendMutation(UpdateRunDocument, { input: updateOf({ ...run, ...fresh }, sent) });
    },
    onSuccess: close,
  });
  const notesField = useRef<HTMLTextAreaElement>(null);
  const stored = run.notes ?? '';
  const { notes, tags } = edit;
  const isInConflict = notes && stored !== notes.seen && stored !== notes.typed;

  function change(changes: RunEdit): void {
    // What is typed during a save would be lost when the form closes.
    if (save.isPending) return;
    setEdit({ ...edit, ...changes });
    save.reset();
  }

  function typeNotes(typed: string): void {
    const seen = notes?.seen ?? stored;
    change({ notes: typed === seen ? undefined : { seen, typed } });
  }

  /** Ends a conflict: the other version has now been seen. */
  function settle(typed: string): void {
    change({ notes: typed === stored ? undefined : { seen: stored, typed } });
    notesField.current!.focus();
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (!save.isPending) save.mutate(edit);
  }

  return (
    <form className="stack" onSubmit={submit}>
      <label className="field">
        <span>Tags, with commas between</span>
        <input
          ref={firstField}
          value={tags?.typed ?? run.tags.join(', ')}
          onChange={({ target }) => change({ tags: { seen: tags?.seen ?? run.tags, typed: target.value } })}
        />
      </label>
      <div className="field">
        <label htmlFor="notes">Notes</label>
        <textarea
          id="notes"
          ref={notesField}
          rows={4}
          value={notes?.typed ?? stored}
          onChange={({ target }) => typeNotes(target.value)}
        />
      </div>
      {isInConflict && (
        <div className="notice warning conflict" role="alert">
          <strong>Someone has changed the notes while you were writing. Yours are not saved.</strong>
          <blockquote className="user-text">{stored || '(They removed them.)'}</blockquote>
          <div className="row">
            <button
              type="button"
              className="button"
              onClick={() => settle([stored, notes.typed].filter(Boolean).join('\n\n'))}
            >
              Keep both
            </button>
            <button type="button" className="button" onClick={() => settle(notes.typed)}>
              Keep mine
            </button>
            <button type="button" className="button" onClick={() => settle(stored)}>
              Keep theirs
            </button>
          </div>
        </div>
      )}
      <label className="check">
        <input
          type="checkbox"
          checked={edit.hidden ?? run.hidden}
          onChange={({ target }) => change({ hidden: target.checked === run.hidden ? undefined : target.checked })}
        />{' '}
        Hide this run as a mistake
      </label>
      <ActionError of={save} />
      <div className="row">
        <button className="button primary" aria-busy={save.isPending}>
          Save
        </button>
        <button type="button" className="button" onClick={close}>
          Discard
        </button>
      </div>
    </form>
  );
}
