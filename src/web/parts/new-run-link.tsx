import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useCanWrite } from '../client/session.js';

/** Absent for whoever cannot start one. */
export function NewRunLink({ primary, children }: { primary?: boolean; children: string }): ReactNode {
  if (!useCanWrite()) return null;
  return (
    <Link className={primary ? 'button primary' : 'button'} href="/new">
      {children}
    </Link>
  );
}
