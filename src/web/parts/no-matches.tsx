import type { ReactNode } from 'react';
import { Empty } from '../ui/states.js';
import type { UrlState } from '../ui/use-url-state.js';

export function NoMatches({ things, url }: { things: string; url: UrlState }): ReactNode {
  return (
    <Empty title={`No ${things} match`}>
      <button className="button" onClick={url.clear}>
        Clear the filters
      </button>
    </Empty>
  );
}
