import { useRef, type FormEvent, type ReactNode } from 'react';
import { useAction } from '../client/hooks.js';
import { useCanWrite } from '../client/session.js';
import { RenameDomainDocument, type DomainLabelFragment } from '../generated/operations.js';
import { IconButton } from '../ui/icon.js';
import { ActionError } from '../ui/states.js';

export function RenameDomain({ domain }: { domain: DomainLabelFragment }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const close = (): void => dialog.current?.close();
  const rename = useAction(RenameDomainDocument, close);
  if (!useCanWrite()) return null;

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const name = String(new FormData(event.currentTarget).get('name')).trim();
    rename.mutate({ input: { id: domain.id, name: name || null } });
  }

  return (
    <>
      <IconButton icon="pencil" label="Rename the domain" onClick={() => dialog.current!.showModal()} />
      <dialog ref={dialog} className="card" aria-label="Rename the domain">
        <form className="stack" onSubmit={submit}>
          <label className="field">
            <span>The domain’s name, in all its problems</span>
            <input name="name" defaultValue={domain.name ?? ''} />
          </label>
          <ActionError of={rename} />
          <div className="row">
            <button className="button primary" disabled={rename.isPending}>
              Rename
            </button>
            <button type="button" className="button" onClick={close}>
              Cancel
            </button>
          </div>
        </form>
      </dialog>
    </>
  );
}
