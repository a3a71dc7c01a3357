/** A value outside React that components watch with `useSyncExternalStore`. */
export interface Store<Value> {
  get: () => Value;
  set: (value: Value) => void;
  subscribe: (listener: () => void) => () => void;
}

export function createStore<Value>(initial: Value): Store<Value> {
  let current = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => current,
    set(value) {
      current = value;
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

type StorageName = 'localStorage' | 'sessionStorage';

export function readSaved(storage: StorageName, key: string): string | null {
  try {
    return window[storage].getItem(key);
  } catch {
    return null;
  }
}

/** Null removes. False where the browser forbids storage or has no room. */
export function writeSaved(storage: StorageName, key: string, value: string | null): boolean {
  try {
    if (value === null) window[storage].removeItem(key);
    else window[storage].setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

/** One value for all tabs where the browser allows storage, and for as long as the page lasts where not. */
export function createSavedStore(key: string): Store<string | null> {
  const store = createStore(readSaved('localStorage', key));
  let isSaved = true;
  // A tab that was asleep has missed events, so its own copy is never trusted.
  const get = (): string | null => (isSaved ? readSaved('localStorage', key) : store.get());
  for (const type of ['storage', 'pageshow']) addEventListener(type, () => get() !== store.get() && store.set(get()));
  return {
    ...store,
    get,
    set(value) {
      isSaved = writeSaved('localStorage', key, value);
      store.set(value);
    },
  };
}

/** `crypto.randomUUID` is missing from pages that are served over plain HTTP. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
