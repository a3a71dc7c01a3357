import { useId, useRef, type ReactNode } from 'react';

interface Props {
  label: ReactNode;
  primary?: boolean;
  items: { name: string; hint?: string; choose: () => void }[];
}

/** A button that opens a list of actions. The browser's popover brings Escape, outside clicks and the focus order. */
export function Menu({ label, primary, items }: Props): ReactNode {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);

  function placeUnder(button: HTMLElement): void {
    const { bottom, right } = button.getBoundingClientRect();
    list.current!.style.top = `${bottom + scrollY + 4}px`;
    list.current!.style.left = `max(8px, ${right + scrollX}px - var(--menu-width))`;
  }

  return (
    <>
      <button
        className={primary ? 'button primary' : 'button'}
        popoverTarget={id}
        onClick={(event) => placeUnder(event.currentTarget)}
      >
        {label}
      </button>
      <div id={id} ref={list} className="menu" popover="auto">
        {items.map(({ name, hint, choose }) => (
          <button key={`${name} ${hint}`} popoverTarget={id} popoverTargetAction="hide" onClick={choose}>
            {name} <span className="muted small">{hint}</span>
          </button>
        ))}
      </div>
    </>
  );
}
