import { useMemo, useState, type ReactNode } from 'react';
import { Panel } from '../ui/layout.js';
import { Segmented } from '../ui/segmented.js';
import { graphqlRequest } from './graphql-request.js';
import type { SolveInput } from './read-draft.js';

/** A request that holds a file's text can be megabytes. */
const MOST_SHOWN = 3000;

interface Props {
  /** Null while there is no request to show. */
  input: SolveInput | null;
  commandOf: (input: SolveInput) => string;
  /** What goes with the command. */
  children?: ReactNode;
}

/** The same run, as a script would ask for it. */
export function ScriptPanel({ input, commandOf, children }: Props): ReactNode {
  const [way, setWay] = useState<'command' | 'graphql'>('command');
  const [copy, setCopy] = useState<{ text: string; report: string } | null>(null);
  const mutation = useMemo(() => (input && way === 'graphql' ? graphqlRequest(input) : null), [input, way]);
  const text = input && (mutation ?? commandOf(input));

  async function copyText(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopy({ text, report: 'Copied' });
    } catch {
      setCopy({ text, report: 'Select it to copy' });
    }
  }

  const controls = (
    <div className="row">
      <Segmented
        label="Way to ask"
        value={way}
        choices={[
          ['command', 'Command line'],
          ['graphql', 'GraphQL'],
        ]}
        onChange={setWay}
      />
      <button type="button" className="button" disabled={!text} aria-live="polite" onClick={() => copyText(text!)}>
        {copy && copy.text === text ? copy.report : 'Copy'}
      </button>
    </div>
  );
  return (
    <Panel title="The same from a script" aside={controls}>
      {text ? (
        <pre className="script" tabIndex={0}>
          {text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…\n# Cut short here. Copy gives all of it.` : text}
        </pre>
      ) : (
        <p className="muted">This appears once the form has no errors.</p>
      )}
      {way === 'command' && children}
    </Panel>
  );
}
