/** PostgreSQL's code for it. */
export const DISK_FULL = '53100';

/** In the words of PostgreSQL and of the system, which Prisma passes on in a message of its own. */
const SIGNS = /Code: `53100`|code: "53100"|No space left on device|Disk quota exceeded|File too large/i;

/** A write was refused for lack of room, and nothing of it was stored. The message is meant for users. */
export class DiskFullError extends Error {
  override readonly name = 'DiskFullError';

  constructor(cause = "The database server's disk is full") {
    super(`${cause}. Nothing can be stored until space is freed there.`);
  }
}

/** Null for an error of any other kind. */
export function asDiskFull(error: unknown): DiskFullError | null {
  if (error instanceof DiskFullError) return error;
  const { code, message = '' } = Object(error) as { code?: string; message?: string };
  return code === DISK_FULL || SIGNS.test(message) ? new DiskFullError("The database's disk is full") : null;
}
