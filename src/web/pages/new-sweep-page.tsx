import { useState, type FormEvent, type ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { counted } from '../../problem/wording.js';
import { sendMutation, useStart } from '../client/actions.js';
import { useApi } from '../client/hooks.js';
import { useCanWrite } from '../client/session.js';
import { axesFor, readSweep, type Axis, type SweepField } from '../form/sweep-draft.js';
import {
  StartSweepDocument,
  SweepChoicesDocument,
  type SweepChoicesQuery,
  type SweepInput,
} from '../generated/operations.js';
import { formatNumber } from '../text/format.js';
import { spaceNameOf } from '../text/labels.js';
import { Labelled } from '../ui/labelled.js';
import { PageHeader } from '../ui/layout.js';
import { Select } from '../ui/select.js';
import { ActionError, Empty, Loaded, Notice } from '../ui/states.js';
import { useUrlState } from '../ui/use-url-state.js';

const AXES: Record<Axis, [label: string, example: string]> = {
  radii: ['Radius', '0.3 to 0.5 by 0.05'],
  ratios: ['Ratio to a second, smaller radius', 'none, or 1.5, 2, 3'],
  k: ['k', '1, or 1 to 3'],
  counts: ['Circles', '1 to 12'],
  circles: ['Circles', '1 to 12'],
  budgets: ['Budget', '10 to 50 by 10'],
  shares: ['Share', '80% to 95% by 5%'],
};
const QUESTIONS: [string, string][] = [
  ['', 'Cover all'],
  ['counts', 'The smallest radius for a count'],
  ['circles', 'Cover the most with so many circles'],
  ['budgets', 'Cover the most within a budget'],
  ['shares', 'Cover a share'],
];
const METHODS: [string, string][] = [
  ['', 'Auto'],
  ['grid', 'Grid'],
  ['both', 'Both, each from nothing'],
];
const MOST_VALUES_SHOWN = 12;

export function NewSweepPage(): ReactNode {
  const choices = useApi(SweepChoicesDocument, {}, () => true);
  return (
    <>
      <PageHeader
        title="New sweep"
        trail={<Link href="/sweeps">Sweeps</Link>}
        subtitle="One run for every combination. Each value may be a list or a range."
      />
      {useCanWrite() ? (
        <Loaded query={choices}>{(data) => <SweepForm {...data} />}</Loaded>
      ) : (
        <Empty title="Only a writer can start a sweep" />
      )}
    </>
  );
}

/** What is typed lives in the URL, so that it survives a reload and a link shares it. */
function SweepForm({ domains, limits: { sweepSize } }: SweepChoicesQuery): ReactNode {
  const url = useUrlState();
  const [, navigate] = useLocation();
  const [wasSent, setWasSent] = useState(false);
  const domain = domains.nodes.find(({ id }) => id === url.get('domainId'));
  const { values, errors, size, input } = readSweep(url.get, domain ? spaceNameOf(domain) : 'plane', sweepSize);
  const start = useStart(
    (asked: SweepInput, idempotencyKey) => sendMutation(StartSweepDocument, { input: { ...asked, idempotencyKey } }),
    ({ sweep }) => navigate(`/sweeps/${sweep!.id}`),
  );

  function submit(event: FormEvent): void {
    event.preventDefault();
    setWasSent(true);
    if (input && size <= sweepSize) start.mutate(input);
  }

  const text = (name: SweepField, label: string, placeholder?: string, hint?: string): ReactNode => (
    <Labelled key={name} label={label} hint={hint} error={wasSent || url.get(name) ? errors[name] : undefined}>
      {(control) => (
        <input
          {...{ ...control, placeholder, autoComplete: 'off', spellCheck: false }}
          value={url.get(name)}
          onChange={({ target }) => url.set(name, target.value)}
        />
      )}
    </Labelled>
  );
  const choice = (name: SweepField, label: string, choices: [string, string][], hint?: string): ReactNode => (
    <Labelled label={label} hint={hint}>
      {(control) => (
        <Select {...control} choices={choices} value={url.get(name)} onChange={(value) => url.set(name, value)} />
      )}
    </Labelled>
  );
  const known = domains.nodes.map(({ id, label }): [string, string] => [id, label]);
  return (
    <form className="card panel plain-form" onSubmit={submit}>
      {choice(
        'domainId',
        'Domain',
        [['', 'A simple shape'], ...known],
        'A domain from a file is listed after its first run.',
      )}
      {!url.get('domainId') && text('shape', 'Shape', 'square:1, disc:1 or rect:1.22x0.82')}
      {choice('question', 'Question', QUESTIONS)}
      {axesFor(url.get('question')).map((axis) => text(axis, ...AXES[axis], valuesText(values[axis])))}
      <div className="field-row">
        {choice('methods', 'Method', METHODS)}
        {text('timeLimit', 'Seconds for each run', '30')}
      </div>
      <div className="field-row">
        {text('name', 'Name')}
        {text('tags', 'Tags')}
      </div>
      {size > sweepSize && (
        <Notice tone="error">
          These are {counted(size, 'run')}, and a sweep may have {formatNumber(sweepSize)}. Split it into several.
        </Notice>
      )}
      <ActionError of={start} />
      <button className="button primary" aria-busy={start.isPending}>
        {input ? `Start ${counted(size, 'run')}` : 'Start'}
      </button>
    </form>
  );
}

function valuesText(values: number[] = []): string | undefined {
  if (values.length === 0) return undefined;
  const shown = values.length > MOST_VALUES_SHOWN ? [...values.slice(0, 3), '…', values.at(-1)] : values;
  return `${counted(values.length, 'value')}: ${shown.join(', ')}`;
}
