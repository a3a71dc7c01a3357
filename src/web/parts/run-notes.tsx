import { useState, type FormEvent, type ReactNode } from 'react';
import { useAction } from '../client/hooks.js';
import { useCanWrite } from '../client/session.js';
import { UpdateRunDocument, type RunDetailsFragment } from '../generated/operations.js';
import { splitTags } from '../text/labels.js';
import { IconButton } from '../ui/icon.js';
import { Panel } from '../ui/layout.js';
import { ActionError } from '../ui/states.js';
import { Tags } from './badges.js';

export function RunNotes({ run }: { run: RunDetailsFragment }): ReactNode {
  const [editing, setEditing] = useState(false);
  const canWrite = useCanWrite();
  return (
    <Panel
      title="Tags and notes"
      aside={
        canWrite &&
        !editing && <IconButton icon="pencil" label="Edit tags and notes" onClick={() => setEditing(true)} />
      }
    >
      {editing ? (
        <NotesForm run={run} close={() => setEditing(false)} />
      ) : (
        <>
          {run.tags.length > 0 && <Tags tags={run.tags} />}
          {run.notes ? <p className="user-text">{run.notes}</p> : <p className="muted">No notes.</p>}
        </>
      )}
    </Panel>
  );
}

function NotesForm({ run, close }: { run: RunDetailsFragment; close: () => void }): ReactNode {
  const update = useAction(UpdateRunDocument, close);
  const shownTags = run.tags.join(', ');

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    // A tag from the API may hold a comma: tags that were not edited are not sent.
    const tags = form.get('tags') === shownTags ? undefined : splitTags(String(form.get('tags')));
    update.mutate({
      input: { id: run.id, tags, notes: String(form.get('notes')) || null, hidden: form.has('hidden') },
    });
  }

  return (
    <form className="stack" onSubmit={submit}>
      <label className="field">
        <span>Tags, with commas between</span>
        <input name="tags" autoFocus defaultValue={shownTags} />
      </label>
      <label className="field">
        <span>Notes</span>
        <textarea name="notes" rows={4} defaultValue={run.notes ?? ''} />
      </label>
      <label className="check">
        <input type="checkbox" name="hidden" defaultChecked={run.hidden} /> Hide this run as a mistake
      </label>
      <ActionError of={update} />
      <div className="row">
        <button className="button primary" disabled={update.isPending}>
          Save
        </button>
        <button type="button" className="button" onClick={close}>
          Discard
        </button>
      </div>
    </form>
  );
}
