import { useEffect, useRef, type FormEvent, type ReactNode } from 'react';
import { InputError } from '../../problem/input-error.js';
import { isConflict, useAction } from '../client/actions.js';
import { useSavedDraft } from '../client/saved-drafts.js';
import { useCanWrite } from '../client/session.js';
import { RenameDomainDocument, type DomainLabelFragment } from '../generated/operations.js';
import { focusPage } from '../ui/focus-page.js';
import { IconButton } from '../ui/icon.js';
import { ActionError, Notice } from '../ui/states.js';

export function RenameDomain({ domain }: { domain: DomainLabelFragment }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [edit, setEdit] = useSavedDraft<{ seen: string | null; typed: string }>(`domain ${domain.id}`);
  const close = (): void => dialog.current?.close();
  const rename = useAction(RenameDomainDocument, close);
  const canWrite = useCanWrite();
  const isOpen = edit !== null;
  useEffect(() => {
    if (isOpen) dialog.current?.showModal();
  }, [isOpen]);
  if (!canWrite) return null;
  const isInConflict = edit && domain.name !== edit.seen && (domain.name ?? '') !== edit.typed.trim();
  // Only after a refusal is it certain that the other name has been seen.
  const replaces = rename.error instanceof InputError && rename.error.userErrors.some(isConflict);

  function submit(event: FormEvent): void {
    event.preventDefault();
    rename.mutate({
      input: { id: domain.id, name: edit!.typed.trim(), expected: { name: replaces ? domain.name : edit!.seen } },
    });
  }

  function onClose(): void {
    setEdit(null);
    rename.reset();
  }

  return (
    <>
      <IconButton
        icon="pencil"
        label="Rename the domain"
        onClick={() => setEdit({ seen: domain.name, typed: domain.name ?? '' })}
      />
      <dialog ref={dialog} className="card" aria-label="Rename the domain" onClose={onClose}>
        <form className="stack" onSubmit={submit}>
          <label className="field">
            <span>The domain’s name, in all its problems</span>
            <input value={edit?.typed ?? ''} onChange={({ target }) => setEdit({ ...edit!, typed: target.value })} />
          </label>
          {isInConflict && <Notice tone="warning">Someone has just renamed it “{domain.label}”.</Notice>}
          <ActionError of={rename} />
          <div className="row">
            <button className="button primary" disabled={rename.isPending}>
              {replaces ? 'Replace that name' : 'Rename'}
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

/** Equal geometry is one domain, which keeps its first name. This tells whoever has `asked` for another. */
export function NameKeptNotice({ domain, asked }: { domain: DomainLabelFragment; asked?: string }): ReactNode {
  const rename = useAction(RenameDomainDocument, focusPage);
  if (!useCanWrite() || !asked || asked === domain.name) return null;
  const input = { id: domain.id, name: asked, expected: { name: domain.name } };
  return (
    <>
      <Notice tone="info">
        The archive already has this shape as “{domain.label}”, and has kept that name.{' '}
        <button className="link" onClick={() => rename.mutate({ input })}>
          Rename it “{asked}” in all its problems
        </button>
      </Notice>
      <ActionError of={rename} />
    </>
  );
}
