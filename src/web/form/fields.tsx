import { createContext, lazy, Suspense, use, useState, type ChangeEvent, type ReactNode } from 'react';
import { IconButton } from '../ui/icon.js';
import { Labelled, type ControlProps } from '../ui/labelled.js';
import { Select } from '../ui/select.js';
import type { Draft, TextFile, TextName } from './draft.js';
import type { FieldMessages } from './field-messages.js';
import type { FileRole } from './file-picks.js';
import { readTextFile } from './read-text-file.js';

/** Loaded with the first file. While the server is away, the form does without. */
const FilePicks = lazy(() => import('./file-picks.js').catch(() => ({ default: () => null })));

export interface Form {
  draft: Draft;
  errors: FieldMessages;
  warnings: FieldMessages;
  readAs: FieldMessages;
  change: (changes: Partial<Draft>) => void;
}

export const FormContext = createContext<Form | null>(null);

export function useForm(): Form {
  return use(FormContext)!;
}

interface FieldProps<Name> {
  name: Name;
  label: string;
  hint?: string;
}

/** A label, a control, and under it the field's error, or how it was read, or else its hint. */
export function Field({
  name,
  label,
  hint,
  children,
}: FieldProps<keyof Draft> & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const { errors, readAs } = useForm();
  return (
    <Labelled label={label} error={errors[name]} hint={readAs[name] ?? hint} footer={<FieldWarning name={name} />}>
      {children}
    </Labelled>
  );
}

export function FieldWarning({ name }: { name: keyof Draft }): ReactNode {
  const warning = useForm().warnings[name];
  return (
    warning && (
      <p className="field-warning" role="status">
        {warning}
      </p>
    )
  );
}

export function TextField({
  placeholder,
  rows,
  ...field
}: FieldProps<TextName> & { placeholder?: string; rows?: number }): ReactNode {
  const { draft, change } = useForm();
  const text = {
    placeholder,
    autoComplete: 'off',
    spellCheck: false,
    value: draft[field.name],
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      change({ [field.name]: target.value }),
  };
  return (
    <Field {...field}>
      {(control) => (rows ? <textarea {...control} {...text} rows={rows} /> : <input {...control} {...text} />)}
    </Field>
  );
}

export function ChoiceField({ choices, ...field }: FieldProps<TextName> & { choices: [string, string][] }): ReactNode {
  const { draft, change } = useForm();
  return (
    <Field {...field}>
      {(control) => (
        <Select
          {...control}
          choices={choices}
          value={draft[field.name]}
          onChange={(value) => change({ [field.name]: value })}
        />
      )}
    </Field>
  );
}

export function CheckField({ name, label }: FieldProps<'fresh' | 'latFirst'>): ReactNode {
  const { draft, errors, change } = useForm();
  return (
    <div>
      <label className="check">
        <input
          type="checkbox"
          aria-invalid={name in errors}
          checked={draft[name] !== ''}
          onChange={({ target }) => change({ [name]: target.checked ? 'yes' : '' })}
        />
        {label}
      </label>
      <p className="field-error" aria-live="polite">
        {errors[name]}
      </p>
    </div>
  );
}

export function FileField({
  role,
  ...field
}: FieldProps<'file' | 'existing' | 'sites' | 'forbidden' | 'within'> & { role: FileRole }): ReactNode {
  const { draft, change } = useForm();
  return (
    <Field {...field}>
      {(control) => (
        <FileDrop
          control={control}
          role={role}
          file={draft[field.name]}
          onChange={(file) => change({ [field.name]: file })}
        />
      )}
    </Field>
  );
}

interface FileDropProps {
  control: Partial<ControlProps> & { 'aria-label'?: string };
  file: TextFile | null;
  role: FileRole;
  prompt?: string;
  onChange: (file: TextFile | null) => void;
}

/** The browser's own file input, unseen, lies over it: that takes clicks, keys and drops. */
export function FileDrop({
  control,
  file,
  role,
  prompt = 'Drop a file, or choose one',
  onChange,
}: FileDropProps): ReactNode {
  const [failure, setFailure] = useState('');

  function take({ target }: ChangeEvent<HTMLInputElement>): void {
    const chosen = [...(target.files ?? [])];
    // So that the same file can be chosen again once it is mended.
    target.value = '';
    setFailure('');
    if (chosen.length > 0) readTextFile(chosen).then(onChange, (error: Error) => setFailure(error.message));
  }

  return (
    <div className="file-choice">
      <div className={file ? 'file-drop filled' : 'file-drop'}>
        <input type="file" multiple {...control} onChange={take} />
        <span>
          {file?.name ?? prompt}
          {failure && (
            <span className="field-error" role="alert">
              {failure}
            </span>
          )}
        </span>
        {file && <IconButton icon="cross" label={`Remove ${file.name}`} onClick={() => onChange(null)} />}
      </div>
      {file && file.text !== null && (
        <Suspense>
          <FilePicks key={file.id} file={file} role={role} onChange={onChange} />
        </Suspense>
      )}
    </div>
  );
}
