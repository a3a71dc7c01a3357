/** The part of a pino logger that the archive and its workers use. */
export type Log = Record<'info' | 'warn' | 'error', (fields: object, message: string) => void>;

export const SILENT: Log = { info() {}, warn() {}, error() {} };

/** An error's reason on one line, fit for a log or a text column. */
export function messageOf(error: unknown): string {
  const { message, code } = Object(error) as { message?: string; code?: string };
  return String(message || code || error)
    .replace(/[\s\0]+/g, ' ')
    .trim();
}
