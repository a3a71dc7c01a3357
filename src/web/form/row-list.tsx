import type { ReactNode } from 'react';
import { IconButton } from '../ui/icon.js';
import type { Draft } from './draft.js';
import { FieldWarning, useForm } from './fields.js';

type Row<Name extends 'separations' | 'zones'> = Draft[Name][number];

interface Props<Name extends 'separations' | 'zones'> {
  name: Name;
  label: string;
  /** What one row is. */
  noun: string;
  blank: Row<Name>;
  children: (row: Row<Name>, edit: (changes: Partial<Row<Name>>) => void) => ReactNode;
}

/** A field of the form that has any number of rows. */
export function RowList<Name extends 'separations' | 'zones'>({
  name,
  label,
  noun,
  blank,
  children,
}: Props<Name>): ReactNode {
  const { draft, errors, change } = useForm();
  const rows: Row<Name>[] = draft[name];
  const setRows = (changed: Row<Name>[]): void => change({ [name]: changed });
  return (
    <div className="field row-list" role="group" aria-label={label} tabIndex={-1} aria-invalid={name in errors}>
      <span>
        {label}
        <IconButton icon="plus" label={`Add a ${noun}`} onClick={() => setRows([...rows, blank])} />
      </span>
      {rows.map((row, index) => (
        <div key={index} className="list-row">
          {children(row, (changes) => setRows(rows.with(index, { ...row, ...changes })))}
          <IconButton
            icon="cross"
            label={`Remove ${noun} ${index + 1}`}
            onClick={() => setRows(rows.toSpliced(index, 1))}
          />
        </div>
      ))}
      <p className="field-error" aria-live="polite">
        {errors[name]}
      </p>
      <FieldWarning name={name} />
    </div>
  );
}
