import { useEffect, useRef, type ReactNode } from 'react';
import { filledRows, type Draft } from './draft.js';
import { useForm } from './fields.js';

interface Props {
  title: string;
  /** What it offers, shown while nothing in it is set. */
  offers: string;
  /** Its fields, each with its name in the summary. */
  fields: Partial<Record<keyof Draft, string>>;
  children: ReactNode;
}

/** A section that can be collapsed. It hides nothing: its summary says what is set, and a fault opens it. */
export function Disclosure({ title, offers, fields, children }: Props): ReactNode {
  const details = useRef<HTMLDetailsElement>(null);
  const { draft, errors, warnings } = useForm();
  const names = Object.keys(fields) as (keyof Draft)[];
  const faults = names.flatMap((name) => errors[name] ?? warnings[name] ?? []).join();
  useEffect(() => {
    if (faults) details.current!.open = true;
  }, [faults]);
  const set = names.flatMap((name) => {
    const value = valueText(draft[name]);
    return value ? `${fields[name]}: ${value}` : [];
  });
  return (
    <details ref={details}>
      <summary>
        {title} <span className={set.length > 0 ? 'small set' : 'small muted'}>{set.join(' · ') || offers}</span>
      </summary>
      <div className="fields">{children}</div>
    </details>
  );
}

function valueText(value: Draft[keyof Draft]): string {
  if (Array.isArray(value)) return `${filledRows<object>(value).length || ''}`;
  if (typeof value !== 'string') return value?.name ?? '';
  return /^[A-Z]{3,}$/.test(value) ? value.toLowerCase() : value.trim();
}
