import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { request } from '../client/request.js';
import { FileDocument, type FileFormat } from '../generated/operations.js';
import { Icon } from '../ui/icon.js';
import { Menu } from '../ui/menu.js';
import { ActionError } from '../ui/states.js';

interface Choice {
  name: string;
  hint: string;
  format: FileFormat;
  outlines?: boolean;
}

const CHOICES: Choice[] = [
  { name: 'JSON', hint: 'for kcover verify', format: 'JSON' },
  { name: 'SVG', hint: 'the picture', format: 'SVG' },
  { name: 'CSV', hint: 'a circle a row', format: 'CSV' },
  { name: 'GeoJSON', hint: 'centers', format: 'GEOJSON' },
  { name: 'GeoJSON', hint: 'with outlines', format: 'GEOJSON', outlines: true },
];

/** `id` is a run's or a comparison's. */
export function DownloadMenu({ id, name, dimension }: { id: string; name: string; dimension: number }): ReactNode {
  const download = useMutation({
    async mutationFn({ format, outlines }: Choice) {
      const { node } = await request(FileDocument, { id, format, outlines });
      const text = node?.__typename === 'Run' ? node.runFile : node?.__typename === 'Comparison' && node.problemFile;
      if (!text) throw new Error('There is no result to download yet.');
      save(`${fileNameOf(name)}.${format.toLowerCase()}`, text);
    },
  });
  const choices = CHOICES.filter(({ format }) => dimension === 2 || format !== 'GEOJSON');
  return (
    <>
      <Menu
        label={
          <>
            <Icon name="download" /> Download
          </>
        }
        items={choices.map((choice) => ({ ...choice, choose: () => download.mutate(choice) }))}
      />
      <ActionError of={download} />
    </>
  );
}

function fileNameOf(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, 60) ?? 'covering'
  );
}

function save(fileName: string, text: string): void {
  // Not the format's own type: a browser must save the file, never open it as a page of this origin.
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
