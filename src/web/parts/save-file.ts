import { radiiLabel, type LabelledProblem } from '../text/labels.js';

/** Tells the problem at a glance, and ends in a piece of the run's or problem's id, so that no two are alike. */
export function fileStemOf(of: LabelledProblem & { id: string }): string {
  const words = (text: string, most: number): string =>
    [
      ...(text
        .toLowerCase()
        .match(/\d+\.\d+\p{L}*|[\p{L}\p{N}]+/gu)
        ?.join('-') ?? 'domain'),
    ]
      .slice(0, most)
      .join('');
  const radii = words(radiiLabel(of).replace(/[, ]/g, ''), 30);
  return `${words(of.domain.label, 40)}_r${radii}_k${of.parameterSet.k}_${of.id.slice(-6)}`;
}

export function saveFile(fileName: string, content: string | Uint8Array<ArrayBuffer>): void {
  // Not the format's own type: a browser must save the file, never open it as a page of this origin.
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
