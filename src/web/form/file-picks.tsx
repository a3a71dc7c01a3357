import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useId, useState, type ReactNode } from 'react';
import type { Wanted } from '../../formats/read/choice.js';
import type { Choice } from '../../formats/read/features.js';
import { read } from '../reader/read.js';
import '../styles/file-picks.css';
import { Select } from '../ui/select.js';
import { fileInputOf, type TextFile } from './draft.js';

export type FileRole = 'domain' | 'area' | 'points' | 'existing' | 'sites';
type Picked = keyof NonNullable<Choice['columns']>;

const ROLES: Record<FileRole, { wanted: Wanted; columns: Partial<Record<Picked, string>> }> = {
  domain: { wanted: 'domain', columns: {} },
  area: { wanted: 'area', columns: {} },
  points: { wanted: 'points', columns: { weight: 'Weight column', name: 'Label column' } },
  existing: { wanted: 'places', columns: { radius: 'Radius column', name: 'Label column' } },
  sites: { wanted: 'places', columns: { price: 'Price column', radius: 'Largest radius', name: 'Label column' } },
};

/** What to take from a file: its layer, some of its features, its columns, and its system if it names none. */
export default function FilePicks({
  file,
  role,
  onChange,
}: {
  file: TextFile;
  role: FileRole;
  onChange: (file: TextFile) => void;
}): ReactNode {
  const { choice = {} } = file;
  const { layer, crs, columns, where: [filter] = [] } = choice;
  const [isOpen, setOpen] = useState(Boolean(crs ?? columns ?? filter));
  const { wanted, columns: pickable } = ROLES[role];
  const { data: offer } = useQuery({
    queryKey: ['file', file.id, wanted, layer, isOpen],
    queryFn: ({ signal }) =>
      read('describeFile', { file: fileInputOf({ ...file, choice: { layer } }), wanted, withColumns: isOpen }, signal),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  const id = useId();
  const pick = (changes: Choice): void => onChange({ ...file, choice: { ...choice, ...changes } });
  const valuesOf = (column: string): string[] => offer?.columns.find(({ heading }) => heading === column)?.values ?? [];
  const headings = offer?.columns.map(({ heading }) => heading) ?? [];
  const labelled = (label: string, control: (id: string) => ReactNode): ReactNode => (
    <div className="field" key={label}>
      <label htmlFor={id + label}>{label}</label>
      {control(id + label)}
    </div>
  );
  const select = (
    label: string,
    value: string | undefined,
    first: [string, string][],
    names: string[],
    take: (value?: string) => void,
  ): ReactNode =>
    labelled(label, (id) => (
      <Select
        id={id}
        value={value ?? ''}
        choices={[...first, ...names.map((name): [string, string] => [name, name])]}
        onChange={(name) => take(name || undefined)}
      />
    ));

  return (
    <div className="file-picks">
      {offer &&
        offer.layers.length > 1 &&
        select(
          'Layer or sheet',
          layer,
          [
            ['', 'Choose one'],
            ['*', 'All that suit'],
          ],
          offer.layers,
          (layer) => pick({ layer, where: undefined, columns: undefined }),
        )}
      <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>Features, columns and system</summary>
        {isOpen && (
          <>
            <div className="field-row">
              {select('Only where', filter?.column, [['', 'All features']], headings, (column) =>
                pick({ where: column ? [{ column, value: valuesOf(column)[0] ?? '' }] : undefined }),
              )}
              {filter &&
                (valuesOf(filter.column).length > 0
                  ? select('Equals', filter.value, [], valuesOf(filter.column), (value = '') =>
                      pick({ where: [{ ...filter, value }] }),
                    )
                  : labelled('Equals', (id) => (
                      <input
                        id={id}
                        value={filter.value}
                        onChange={({ target }) => pick({ where: [{ ...filter, value: target.value }] })}
                      />
                    )))}
            </div>
            <div className="field-row">
              {Object.entries(pickable).map(([name, label]) =>
                select(label, columns?.[name as Picked], [['', 'By its heading']], headings, (heading) =>
                  pick({ columns: { ...columns, [name]: heading } }),
                ),
              )}
            </div>
            {labelled('System, if the file has none', (id) => (
              <input
                id={id}
                placeholder="EPSG:27700"
                spellCheck={false}
                value={crs ?? ''}
                onChange={({ target }) => pick({ crs: target.value || undefined })}
              />
            ))}
          </>
        )}
      </details>
    </div>
  );
}
