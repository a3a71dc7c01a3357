import type { Db } from './database/connection.js';
import { newId } from './ids.js';

export const CHANNEL = 'kcover';

/** Events say what changed, never how: a listener reads the current state itself. */
export type ArchiveEvent =
  | { type: 'run'; runId: string; sweepId: string | null }
  /** Any of its runs may have changed. */
  | { type: 'sweep'; sweepId: string }
  /** Tags, notes or a name have changed, or something was hidden or brought back. */
  | { type: 'edit'; editId: string }
  | { type: 'queued' }
  | { type: 'cancel'; runId: string }
  | { type: 'token' }
  | { type: 'defect'; defectId: string }
  /** Events may have been missed. */
  | { type: 'reconnected' };

/** Tells every process on this database, once the transaction commits. */
export async function announce(db: Db, event: ArchiveEvent): Promise<void> {
  await db.$executeRaw`SELECT pg_notify(${CHANNEL}, ${JSON.stringify(event)})`;
}

export function announceRun(db: Db, run: { id: string; sweepId: string | null }): Promise<void> {
  return announce(db, { type: 'run', runId: run.id, sweepId: run.sweepId });
}

export function announceEdit(db: Db): Promise<void> {
  return announce(db, { type: 'edit', editId: newId() });
}

export class Events {
  /** Changes with every edit that this process hears of or may have missed. */
  editMark = newId();
  private readonly listeners = new Set<(event: ArchiveEvent) => void>();

  /** Returns the way to unsubscribe. */
  subscribe(listener: (event: ArchiveEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  deliver(event: ArchiveEvent): void {
    if (event.type === 'edit') this.editMark = event.editId;
    if (event.type === 'reconnected') this.editMark = newId();
    for (const listener of this.listeners) listener(event);
  }
}
