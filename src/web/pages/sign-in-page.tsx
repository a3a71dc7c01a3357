import { useMutation } from '@tanstack/react-query';
import { useState, useSyncExternalStore, type FormEvent, type ReactNode } from 'react';
import { useLocation, useSearchParams } from 'wouter';
import { hasCode, promptly, request } from '../client/request.js';
import { signIn, signOutCause } from '../client/token.js';
import { ViewerDocument } from '../generated/operations.js';
import { focusPage } from '../ui/focus-page.js';
import { useTitle } from '../ui/layout.js';
import { ActionError, Notice } from '../ui/states.js';

export const TOKEN_REFUSED =
  'Your token was revoked or replaced, so you are signed out. What you typed is kept for a token of the same name.';

/** Shown in place of any page of a locked archive, which then opens at the same address. */
export function SignInPage(): ReactNode {
  useTitle('Sign in');
  const [path, navigate] = useLocation();
  const [query] = useSearchParams();
  const [token, setToken] = useState('');
  const cause = useSyncExternalStore(signOutCause.subscribe, signOutCause.get);
  const attempt = useMutation({
    async mutationFn(secret: string) {
      if (!(await isAccepted(secret))) throw new Error('This token is not valid. It may be mistyped or revoked.');
      if (path === '/sign-in') navigate(ownPath(query.get('next')), { replace: true });
      focusPage();
      signIn(secret);
    },
  });

  function submit(event: FormEvent): void {
    event.preventDefault();
    attempt.mutate(token.trim());
  }

  return (
    <form className="card panel sign-in" onSubmit={submit}>
      <h1>Sign in</h1>
      {cause === 'refused' && <Notice tone="warning">{TOKEN_REFUSED}</Notice>}
      {cause === 'chosen' && <Notice tone="info">You have signed out, in every tab of this browser.</Notice>}
      <p className="muted">
        This archive has access control. An admin makes tokens with <code>kcover token create</code>.
      </p>
      <label className="field">
        <span>Token</span>
        <input
          type="password"
          required
          autoFocus
          autoComplete="current-password"
          value={token}
          onChange={({ target }) => setToken(target.value)}
        />
      </label>
      <ActionError of={attempt} />
      <button className="button primary" aria-busy={attempt.isPending}>
        Sign in
      </button>
      <p className="muted small">The token stays in this browser until you sign out.</p>
    </form>
  );
}

/** A link must not lead to another site. */
function ownPath(next: string | null): string {
  return next && /^\/(?![/\\\s])/.test(next) ? next : '/';
}

async function isAccepted(token: string): Promise<boolean> {
  // Other characters cannot go in a header.
  if (!/^[ -~]+$/.test(token)) return false;
  try {
    const { viewer } = await request(ViewerDocument, {}, { token, signal: promptly() });
    return !viewer.accessControl || viewer.name !== null;
  } catch (error) {
    if (hasCode(error, 'UNAUTHENTICATED')) return false;
    throw error;
  }
}
