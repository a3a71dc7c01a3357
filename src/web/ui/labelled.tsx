import { useId, type ReactNode } from 'react';

export interface ControlProps {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

interface Props {
  label: string;
  error?: string;
  hint?: string;
  /** Under the hint. */
  footer?: ReactNode;
  children: (control: ControlProps) => ReactNode;
}

/** A label, a control, and under it an error or else a hint. */
export function Labelled({ label, error, hint, footer, children }: Props): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-invalid': error !== undefined, 'aria-describedby': `${id}-note` })}
      <p id={`${id}-note`} className={error ? 'field-error' : 'field-hint'} aria-live="polite">
        {error ?? hint}
      </p>
      {footer}
    </div>
  );
}
