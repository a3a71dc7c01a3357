import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { TextFile } from './draft.js';
import { readTextFile } from './read-text-file.js';

/**
 * A file dropped on the preview is the domain, and a file field takes its own. Anywhere else it is refused, since it
 * may have been meant for the field nearby, and the browser would leave the page to show it.
 */
export function useFileDrop(takeOutline: (file: TextFile) => void): UseMutationResult<TextFile, Error, File[] | null> {
  const drop = useMutation({
    mutationFn: (files: File[] | null) =>
      files
        ? readTextFile(files)
        : Promise.reject(new Error('The file was not taken. Drop it on its own box, or an outline on the preview.')),
    onSuccess: takeOutline,
  });
  const { mutate } = drop;
  useEffect(() => {
    function onDrag(event: DragEvent): void {
      const target = event.target as HTMLInputElement;
      if (!event.dataTransfer?.types.includes('Files') || target.type === 'file') return;
      event.preventDefault();
      if (event.type === 'drop') mutate(target.closest('.preview') ? [...event.dataTransfer.files] : null);
    }
    const leaving = new AbortController();
    for (const type of ['dragover', 'drop'] as const) addEventListener(type, onDrag, { signal: leaving.signal });
    return () => leaving.abort();
  }, [mutate]);
  return drop;
}
