import { onTestFinished, vi } from 'vitest';
import { startCli } from '../../support/run-cli.js';
import { PATIENTLY } from '../../support/test-server.js';

/** Starts a command that may run until it is stopped. It is killed, if need be, when the test ends. */
export function startKcover(args: string[], env = {}) {
  const { child, ended, stderrSoFar } = startCli(args, { env });
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });

  /** The first match in its standard error, once there is one. */
  function says(pattern: RegExp) {
    return vi.waitUntil(() => {
      const match = pattern.exec(stderrSoFar());
      if (!match && child.exitCode !== null) throw new Error(`kcover ended before ${pattern}:\n${stderrSoFar()}`);
      return match;
    }, PATIENTLY);
  }
  return { child, ended, says };
}
