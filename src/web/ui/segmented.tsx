import { useId, type ReactNode } from 'react';

interface Props<Value> {
  label: string;
  value: Value;
  /** Each value with its name. */
  choices: [Value, string][];
  onChange: (value: Value) => void;
}

/** Radio buttons, drawn as one bar. */
export function Segmented<Value extends string>({ label, value, choices, onChange }: Props<Value>): ReactNode {
  const group = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {choices.map(([choice, name]) => (
        <label key={choice}>
          <input type="radio" name={group} checked={choice === value} onChange={() => onChange(choice)} />
          {name}
        </label>
      ))}
    </div>
  );
}
