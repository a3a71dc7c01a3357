import type { ComponentProps, ReactNode } from 'react';

interface Props extends Omit<ComponentProps<'select'>, 'onChange'> {
  value: string;
  /** Each value with its name. */
  choices: [string, string][];
  onChange: (value: string) => void;
}

/** A value that is not among the choices, as from an old link, is shown as it is. */
export function Select({ choices, onChange, ...rest }: Props): ReactNode {
  const isListed = choices.some(([value]) => value === rest.value);
  return (
    <select {...rest} onChange={({ target }) => onChange(target.value)}>
      {[...choices, ...(isListed ? [] : [[rest.value, rest.value]])].map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </select>
  );
}
