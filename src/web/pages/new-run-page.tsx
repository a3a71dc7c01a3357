import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { useEffect, useMemo, useRef, useState, useSyncExternalStore, type FormEvent, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { spaceOf } from '../../geometry/space.js';
import { nounOf } from '../../problem/domain-text.js';
import { InputError } from '../../problem/input-error.js';
import type { Problem } from '../../problem/problem.js';
import { sendMutation, useStart } from '../client/actions.js';
import { useCanWrite, useViewer } from '../client/session.js';
import { commandLine } from '../form/command-line.js';
import { FIRST_DRAFT, type Draft } from '../form/draft.js';
import { placeErrors } from '../form/field-messages.js';
import { FormContext } from '../form/fields.js';
import { Preview } from '../form/preview.js';
import type { SolveInput } from '../form/read-draft.js';
import { openSavedForm, type SavedForm } from '../form/saved-form.js';
import { ScriptPanel } from '../form/script-panel.js';
import { ConstraintsSection, CoveringSection, DomainSection, SearchSection } from '../form/sections.js';
import { useFileDrop } from '../form/use-file-drop.js';
import { SolveDocument } from '../generated/operations.js';
import { CoveragePanel } from '../parts/coverage-panel.js';
import { read } from '../reader/read.js';
import { SignInLink } from '../shell/sign-in-link.js';
import { PageHeader } from '../ui/layout.js';
import { ActionError, Loaded, Notice } from '../ui/states.js';
import { useSettled } from '../ui/use-url-state.js';

const AIMS: Partial<Record<string, string>> = {
  most: ': as much of it as a number or a budget allows',
  share: ': a share of it, at the least cost',
  curve: ': as much of it as 1, 2, 3 and more of them can',
};

export function NewRunPage(): ReactNode {
  const author = useViewer()?.name ?? null;
  const saved = useQuery({
    queryKey: ['form', author],
    queryFn: () => openSavedForm(author),
    structuralSharing: false,
    staleTime: Infinity,
    gcTime: Infinity,
  });
  return <Loaded query={saved}>{(form) => <NewRun saved={form} />}</Loaded>;
}

function NewRun({ saved }: { saved: SavedForm }): ReactNode {
  const [, navigate] = useLocation();
  const current = useSyncExternalStore(saved.subscribe, saved.get);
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
  const solve = useStart(
    (input: SolveInput, idempotencyKey) => sendMutation(SolveDocument, { input: { ...input, idempotencyKey } }),
    ({ run }, { domain: { name } }) =>
      navigate(`/runs/${run!.id}`, { state: name === run!.domain.name ? null : { askedName: name } }),
  );
  const refusal = solve.error instanceof InputError ? solve.error : null;
  const errors = useMemo(
    () => ({ ...reading?.errors, ...(refusal && placeErrors(refusal.userErrors, saved.get().draft)) }),
    [reading, refusal, saved],
  );
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => void (refusal && showFirstError(form.current!)), [refusal]);
  const drop = useFileDrop((file) => change({ shape: current.draft.shape === 'points' ? 'points' : 'file', file }));
  const [beforeReset, setBeforeReset] = useState<Draft | null>(null);

  function change(changes: Partial<Draft>): void {
    saved.change(changes);
    setBeforeReset(null);
    for (const action of [solve, drop]) if (action.isError) action.reset();
  }

  function toggleReset(): void {
    change(beforeReset ?? FIRST_DRAFT);
    setBeforeReset(beforeReset ? null : current.draft);
  }

  const send = useMutation({
    // The last keys may not have been read yet.
    async mutationFn() {
      const { input } = reading?.draft === current.draft ? reading : await read('readDraft', current.draft);
      if (input) solve.mutate(input);
      else showFirstError(form.current!);
    },
  });
  const canWrite = useCanWrite();
  const isBusy = send.isPending || solve.isPending;

  function onSubmit(event: FormEvent): void {
    event.preventDefault();
    if (!isBusy) send.mutate();
  }

  const { shape } = current.draft;
  const space = reading?.problem?.domain.space ?? (shape === 'box' || shape === 'ball' ? 'solid' : 'plane');
  const { warnings = {}, readAs = {} } = reading ?? {};
  return (
    <FormContext value={{ draft: current.draft, errors, warnings, readAs, change }}>
      <PageHeader
        title="New run"
        subtitle={`Cover a domain k times with ${nounOf(space)}s of given radii${AIMS[current.draft.question] ?? `, at the least total ${spaceOf(space).words.measure}`}.`}
      >
        <button className="button" onClick={toggleReset}>
          {beforeReset ? 'Undo the reset' : 'Reset the form'}
        </button>
      </PageHeader>
      <ActionError of={check} />
      {!current.isSaved && (
        <Notice tone="warning">This browser cannot keep the form, so a reload would empty it.</Notice>
      )}
      <div className="new-run">
        <form ref={form} className="card" onSubmit={onSubmit}>
          <DomainSection space={space} readAs={reading?.domainReadAs} />
          <CoveringSection space={space} />
          <ConstraintsSection space={space} />
          <SearchSection space={space} />
          <footer className="stack">
            {errors.form && <Notice tone="error">{errors.form}</Notice>}
            {warnings.form && <Notice tone="warning">{warnings.form}</Notice>}
            <ActionError of={drop} />
            {!refusal && <ActionError of={{ error: solve.error ?? send.error }} />}
            {!canWrite && (
              <Notice tone="info">
                <SignInLink /> with a writer’s token to start runs.
              </Notice>
            )}
            <button className="button primary" disabled={!canWrite} aria-busy={isBusy}>
              Start the run
            </button>
          </footer>
        </form>
        <div className="stack">
          <Preview reading={reading} busy={check.isFetching} />
          {reading?.input && reading.problem?.parameters.existing.length ? (
            <NetworkNow input={reading.input} problem={reading.problem} />
          ) : null}
          {reading && (
            <ScriptPanel
              input={reading.input}
              commandOf={(input) =>
                commandLine(input, { server: location.origin, onGlobe: space === 'globe', files: reading.draft })
              }
            />
          )}
        </div>
      </div>
    </FormContext>
  );
}

function NetworkNow({ input, problem: { domain } }: { input: SolveInput; problem: Problem }): ReactNode {
  const coordinates = domain.space === 'globe' ? 'LON_LAT' : 'PLANAR';
  const kind = domain.input.points ? 'POINTS' : domain.input.lines ? 'LINES' : 'REGION';
  return (
    <CoveragePanel
      title="What is covered now"
      domain={{ kind, coordinates, dimension: spaceOf(domain.space).dimension }}
      subject={input}
      system={domain.space !== 'globe' && domain.source?.system}
      inputOf={() => ({ domain: input.domain, parameters: input.parameters, circles: [] })}
    />
  );
}

function showFirstError(form: HTMLFormElement): void {
  const field = form.querySelector<HTMLElement>('[aria-invalid="true"]');
  field?.closest('details')?.setAttribute('open', '');
  field?.focus();
}
