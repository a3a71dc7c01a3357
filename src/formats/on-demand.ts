import { FormatError } from './read/format-error.js';

// The readers are synchronous, and only they find out which format and which coordinate system a file has. So one that
// misses a library gives up, and `loadingOnDemand` loads it and has the reader begin again.

class NotLoaded extends Error {
  constructor(readonly loading: Promise<unknown>) {
    super('A library is still loading.');
  }
}

let isWaitedFor = false;

/** Runs a synchronous reader or writer that may need libraries. It may be run more than once. */
export async function loadingOnDemand<T>(task: () => T): Promise<T> {
  for (;;) {
    let loading: Promise<unknown>;
    isWaitedFor = true;
    try {
      return task();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      loading = error.loading;
    } finally {
      isWaitedFor = false;
    }
    await loading;
  }
}

/** False in the library's synchronous functions, whose answers must not depend on what happens to be loaded. */
export function canLoad(): boolean {
  return isWaitedFor;
}

export const SYNCHRONOUS = 'which solve and readFiles take, and the synchronous functions do not.';

/** The library's getter, which is told what the file is that needs it. */
export function onDemand<Library>(load: () => Promise<Library>): (what: string) => Library {
  let library: Library | undefined;
  return (what) => {
    if (!isWaitedFor) throw new FormatError(`is ${what}, ${SYNCHRONOUS}`);
    if (library) return library;
    throw new NotLoaded(load().then((loaded) => (library = loaded)));
  };
}
