import { useMemo, type ReactNode } from 'react';
import type { OptionsInput, ProblemInput } from '../../problem/input.js';
import type { Result } from '../../problem/result.js';
import { useApi } from '../client/hooks.js';
import { commandForFile, commandLine, fitsInFlags } from '../form/command-line.js';
import type { SolveInput } from '../form/read-draft.js';
import { ScriptPanel } from '../form/script-panel.js';
import { RunProblemDocument, type RunDetailsFragment } from '../generated/operations.js';
import { useProblem } from '../reader/read.js';
import { fileStemOf, saveFile } from './save-file.js';

/** How to ask for this run again. */
export function RunCommand({ run }: { run: RunDetailsFragment }): ReactNode {
  return run.result ? <CommandOfResult run={run} result={run.result as Result} /> : <CommandWithoutResult run={run} />;
}

function CommandOfResult({ run, result }: { run: RunDetailsFragment; result: Result }): ReactNode {
  const read = useProblem(run, result).data;
  const domain = result.domain ?? read?.domain.input;
  return domain && <Command run={run} problem={{ domain, parameters: result.parameters }} />;
}

function CommandWithoutResult({ run }: { run: RunDetailsFragment }): ReactNode {
  const stored = useApi(RunProblemDocument, { id: run.id }, () => true).data?.run;
  if (!stored) return null;
  return (
    <Command
      run={run}
      problem={{ domain: stored.domain.input, parameters: stored.parameterSet.input } as ProblemInput}
    />
  );
}

function Command({
  run,
  problem: { domain, parameters },
}: {
  run: RunDetailsFragment;
  problem: ProblemInput;
}): ReactNode {
  const input = useMemo(
    (): SolveInput => ({
      domain: { ...domain, name: run.domain.name ?? undefined },
      parameters,
      options: Object.fromEntries(
        Object.entries(run.options).filter(([, value]) => value !== null && value !== false),
      ) as OptionsInput,
      counts: run.inverse?.counts,
      curve: run.asksCurve || undefined,
      tags: run.tags.length > 0 ? run.tags : undefined,
    }),
    [run, domain, parameters],
  );
  const server = location.origin;
  if (fitsInFlags(input))
    return <ScriptPanel input={input} commandOf={() => commandLine(input, { server, onGlobe: false })} />;
  const name = `${fileStemOf(run)}_request.json`;
  return (
    <ScriptPanel input={input} commandOf={() => commandForFile(name, input.tags, server, input.curve)}>
      <div className="row">
        <button className="button" onClick={() => saveFile(name, JSON.stringify({ ...input, tags: undefined }))}>
          Download the file that it reads
        </button>
      </div>
    </ScriptPanel>
  );
}
