import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import {
  useEffect,
  useMemo,
  useRef,
  useSyncExternalStore,
  type DragEvent,
  type FormEvent,
  type ReactNode,
} from 'react';
import { Link, useLocation } from 'wouter';
import { InputError } from '../../problem/input-error.js';
import { useAction } from '../client/hooks.js';
import { useCanWrite } from '../client/session.js';
import { FIRST_DRAFT, withOutline, type Draft } from '../form/draft.js';
import { ScriptPanel } from '../form/script-panel.js';
import { FormContext, readTextFile } from '../form/fields.js';
import { placeErrors } from '../form/field-messages.js';
import { Preview } from '../form/preview.js';
import { ConstraintsSection, CoveringSection, DomainSection, SearchSection } from '../form/sections.js';
import { SolveDocument } from '../generated/operations.js';
import { read } from '../reader/read.js';
import { createStore } from '../store.js';
import { PageHeader } from '../ui/layout.js';
import { ActionError, Notice } from '../ui/states.js';
import { useSettled } from '../ui/use-url-state.js';

// Outside the page, so that what was typed survives a look at another page and signing in.
// The revision stands for the draft in the cache's key, which would otherwise hold whole files.
const typed = createStore({ draft: FIRST_DRAFT, revision: 0 });

export function NewRunPage(): ReactNode {
  const [, navigate] = useLocation();
  const current = useSyncExternalStore(typed.subscribe, typed.get);
  const settled = useSettled(current);
  const check = useQuery({
    queryKey: ['draft', settled.revision],
    queryFn: async ({ signal }) => ({ ...(await read('readDraft', settled.draft, signal)), draft: settled.draft }),
    placeholderData: keepPreviousData,
    structuralSharing: false,
    staleTime: Infinity,
    gcTime: 0,
  });
  const reading = check.data;
  const solve = useAction(SolveDocument, ({ run }) => navigate(`/runs/${run!.id}`));
  const refusal = solve.error instanceof InputError ? solve.error : null;
  const errors = useMemo(
    () => ({ ...reading?.errors, ...(refusal && placeErrors(refusal.userErrors, typed.get().draft)) }),
    [reading, refusal],
  );
  const form = useRef<HTMLFormElement>(null);
  const focusFirstError = (): void => form.current!.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
  useEffect(focusFirstError, [refusal]);

  function change(changes: Partial<Draft>): void {
    const { draft, revision } = typed.get();
    typed.set({ draft: { ...draft, ...changes }, revision: revision + 1 });
    if (solve.isError) solve.reset();
  }

  const send = useMutation({
    // The last keys may not have been read yet.
    async mutationFn() {
      const { input } = reading?.draft === current.draft ? reading : await read('readDraft', current.draft);
      if (input) solve.mutate({ input });
      else focusFirstError();
    },
  });
  const drop = useMutation({
    mutationFn: readTextFile,
    onSuccess: (file) => change(withOutline(typed.get().draft, file)),
  });
  const canWrite = useCanWrite();

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    send.mutate();
  }

  // A file dropped anywhere but on a file field is the domain.
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer.types.includes('Files') || (event.target as HTMLInputElement).type === 'file') return;
    event.preventDefault();
    if (event.type === 'drop') drop.mutate(event.dataTransfer.files[0]);
  }

  return (
    <FormContext value={{ draft: current.draft, errors, change }}>
      <PageHeader
        title="New run"
        subtitle="Cover a domain k times with circles of given radii, at the least total area."
      />
      <ActionError of={{ error: check.error ?? drop.error }} />
      <div className="new-run" onDragOver={onDrag} onDrop={onDrag}>
        <form ref={form} className="card" onSubmit={onSubmit}>
          <DomainSection />
          <CoveringSection onGlobe={reading?.problem?.domain.space === 'globe'} />
          <ConstraintsSection />
          <SearchSection />
          <footer className="stack">
            {errors.form && <Notice tone="error">{errors.form}</Notice>}
            {!refusal && <ActionError of={{ error: solve.error ?? send.error }} />}
            {!canWrite && (
              <Notice tone="info">
                <Link href="/sign-in?new">Sign in</Link> with a writer’s token to start runs.
              </Notice>
            )}
            <button className="button primary" disabled={!canWrite || send.isPending || solve.isPending}>
              Start the run
            </button>
          </footer>
        </form>
        <div className="stack">
          <Preview reading={reading} busy={check.isFetching} />
          {reading && <ScriptPanel draft={reading.draft} input={reading.input} />}
        </div>
      </div>
    </FormContext>
  );
}
