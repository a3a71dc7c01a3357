import type { ReactNode } from 'react';
import { useAction } from '../client/actions.js';
import { CancelRunDocument, CancelSweepDocument } from '../generated/operations.js';
import { focusPage } from '../ui/focus-page.js';
import { ActionError } from '../ui/states.js';

export function CancelButton({ thing, id }: { thing: 'run' | 'sweep'; id: string }): ReactNode {
  const cancel = useAction(thing === 'run' ? CancelRunDocument : CancelSweepDocument, focusPage);
  return (
    <>
      <button
        className="button danger"
        aria-busy={cancel.isPending}
        // The second half of a double click on the button that led here may land on this one.
        onClick={({ detail: clicks }) => clicks < 2 && cancel.mutate({ id })}
      >
        Cancel the {thing}
      </button>
      <ActionError of={cancel} />
    </>
  );
}
