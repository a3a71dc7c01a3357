import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useSearch } from 'wouter/use-browser-location';

/** Leads back to this page, with its filters. */
export function SignInLink(): ReactNode {
  const [path] = useLocation();
  const search = useSearch();
  const query = path === '/sign-in' ? search : `?${new URLSearchParams({ next: location.pathname + search })}`;
  return <Link href={`/sign-in${query}`}>Sign in</Link>;
}
