import { PGlite } from '@electric-sql/pglite';
import { NodeFS } from '@electric-sql/pglite/nodefs';

/** Files of the log beyond these sizes are deleted at a checkpoint, and the others used again. */
const LOG_SIZES = ['-c', 'min_wal_size=32MB', '-c', 'max_wal_size=48MB'];
/** How PGlite's loop tells an ordinary SQL error. */
const SQL_ERROR = 100;

/** The calls that PGlite's loop makes into PostgreSQL, the first for each message and the others after it. */
const STEP = '_PostgresMainLoopOnce';
const AFTERMATH = ['_PostgresMainLongJmp', '_PostgresSendReadyForQueryIfNecessary'];

/**
 * Starts PGlite so that a crash of PostgreSQL, as on a failed write to its log, throws. PGlite itself swallows the
 * crash and repeats the step for ever. After `onCrash`, the instance only throws, and must not be closed.
 */
export async function startPglite(folder: string, onCrash: (error: Error) => void = () => {}): Promise<PGlite> {
  let lastWords = '';
  const explained = (cause: unknown): Error =>
    new Error(`The embedded database system is down: ${lastWords || (cause as Error).message}`, { cause });
  const files = new NodeFS(folder);
  const { exitCode } = process;
  const abandon = (): void => {
    files.closeFs().catch(() => {});
    // PostgreSQL's exit is not that of this process.
    process.exitCode = exitCode;
  };
  const database = await PGlite.create({
    fs: files,
    startParams: [...PGlite.defaultStartParams, ...LOG_SIZES],
    onStderr(line) {
      lastWords ||= /\b(?:PANIC|FATAL): +(.*)/.exec(line)?.[1] ?? '';
      return false;
    },
  }).catch((error) => {
    abandon();
    throw explained(error);
  });

  const calls = database.Module as unknown as Record<string, () => void>;
  const step = calls[STEP];
  calls[STEP] = () => {
    lastWords = '';
    try {
      step();
    } catch (thrown) {
      const hasCrashed = lastWords !== '' || thrown instanceof WebAssembly.RuntimeError;
      if (!hasCrashed || (thrown as { status?: number }).status === SQL_ERROR) throw thrown;
      const error = explained(thrown);
      const leave = (): never => {
        throw Object.assign(new Error(error.message), { status: SQL_ERROR });
      };
      for (const name of [STEP, ...AFTERMATH]) calls[name] = leave;
      abandon();
      onCrash(error);
      leave();
    }
  };
  return database;
}
