import { draftKey, loadDraft, saveDraft } from '../client/saved-drafts.js';
import { createStore, readSaved, type Store } from '../store.js';
import { filesOf, FIRST_DRAFT, type Draft, type TextFile } from './draft.js';

// The form's text is saved with each key. Its files are too large for that, and go to IndexedDB when they change.

const SUBJECT = 'new run';

export interface SavedForm extends Omit<Store<FormState>, 'set'> {
  change: (changes: Partial<Draft>) => void;
}

export interface FormState {
  draft: Draft;
  /** Stands for the draft in a cache's key, which would otherwise hold whole files. */
  revision: number;
  isSaved: boolean;
}

let revisions = 0;

export async function openSavedForm(author: string | null): Promise<SavedForm> {
  const [key, anonymous] = [draftKey(author, SUBJECT), draftKey(null, SUBJECT)];
  // What was typed in this tab before signing in becomes its author's, unless they left a draft of their own here.
  const source = [key, anonymous].find((each) => readSaved('sessionStorage', each) !== null) ?? key;
  const store = createStore({ draft: await load(source), revision: revisions++, isSaved: true });

  function save(draft: Draft, savedFiles: TextFile[]): void {
    const files = filesOf(draft);
    if (
      files.some((file) => !savedFiles.some(({ id, text }) => id === file.id && text === file.text)) ||
      files.length < savedFiles.length
    ) {
      void inFileStore('readwrite', (stored) => stored.put(files, key));
    }
    const text = JSON.stringify(draft, (name, value) => (name === 'text' || name === 'sidecars' ? null : value));
    store.set({ draft, revision: revisions++, isSaved: saveDraft(key, text) });
  }

  if (source !== key) {
    save(store.get().draft, []);
    saveDraft(source, null);
    void inFileStore('readwrite', (stored) => stored.delete(source));
  }
  return { ...store, change: (changes) => save({ ...store.get().draft, ...changes }, filesOf(store.get().draft)) };
}

async function load(key: string): Promise<Draft> {
  const draft: Draft = { ...FIRST_DRAFT, ...JSON.parse(loadDraft(key) ?? '{}') };
  const files = filesOf(draft);
  const stored = files.length > 0 ? await inFileStore<TextFile[]>('readonly', (all) => all.get(key)) : [];
  for (const file of files) {
    const { text = null, sidecars } = stored?.find(({ id }) => id === file.id) ?? {};
    Object.assign(file, { text, sidecars });
  }
  return draft;
}

/** Undefined where the browser refuses. A draft that is loaded without its file then asks for it again. */
async function inFileStore<Value>(
  mode: IDBTransactionMode,
  act: (files: IDBObjectStore) => IDBRequest<Value>,
): Promise<Value | undefined> {
  const answerTo = <Answer>(request: IDBRequest<Answer>): Promise<Answer> =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  try {
    const opening = indexedDB.open('kcover');
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    const database = await answerTo(opening);
    return await answerTo(act(database.transaction('files', mode).objectStore('files'))).finally(() =>
      database.close(),
    );
  } catch {
    return undefined;
  }
}
