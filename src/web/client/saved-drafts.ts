import { useState } from 'react';
import { readSaved, writeSaved } from '../store.js';
import { useViewer } from './session.js';

// What was typed and not yet sent stays in the browser, under the name of its author's token. Each tab keeps its own
// copy, so that two tabs never trade drafts, and a new tab opens with the latest.

export function draftKey(author: string | null, subject: string): string {
  return `kcover.draft.${JSON.stringify([author, subject])}`;
}

export function useDraftKey(subject: string): string {
  return draftKey(useViewer()?.name ?? null, subject);
}

export function loadDraft(key: string): string | null {
  return readSaved('sessionStorage', key) ?? readSaved('localStorage', key);
}

/** Null removes it. False where the browser keeps it nowhere. */
export function saveDraft(key: string, text: string | null): boolean {
  return (['sessionStorage', 'localStorage'] as const)
    .map((storage) => {
      // An older draft must not pass for one that did not fit.
      writeSaved(storage, key, null);
      return writeSaved(storage, key, text);
    })
    .includes(true);
}

/** State that survives a reload and a new sign-in. Null is no draft. */
export function useSavedDraft<Value>(subject: string): [Value | null, (value: Value | null) => void] {
  const key = useDraftKey(subject);
  const [value, setValue] = useState((): Value | null => JSON.parse(loadDraft(key) ?? 'null'));
  function change(changed: Value | null): void {
    setValue(changed);
    saveDraft(key, changed === null ? null : JSON.stringify(changed));
  }
  return [value, change];
}
