import { useMutation } from '@tanstack/react-query';
import { useState, type FormEvent, type ReactNode } from 'react';
import { useLocation, useSearchParams } from 'wouter';
import { hasCode, request } from '../client/request.js';
import { switchToken } from '../client/session.js';
import { ViewerDocument } from '../generated/operations.js';
import { useTitle } from '../ui/layout.js';
import { ActionError } from '../ui/states.js';

/** Shown in place of any page of a locked archive, which then opens at the same address. */
export function SignInPage(): ReactNode {
  useTitle('Sign in');
  const [path, navigate] = useLocation();
  const [query] = useSearchParams();
  const [token, setToken] = useState('');
  const signIn = useMutation({
    async mutationFn(secret: string) {
      if (!(await isAccepted(secret))) throw new Error('This token is not valid. It may be mistyped or revoked.');
      if (path === '/sign-in') navigate(query.has('new') ? '/new' : '/', { replace: true });
      await switchToken(secret);
    },
  });

  function submit(event: FormEvent): void {
    event.preventDefault();
    signIn.mutate(token.trim());
  }

  return (
    <form className="card panel sign-in" onSubmit={submit}>
      <h1>Sign in</h1>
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
      <ActionError of={signIn} />
      <button className="button primary" disabled={signIn.isPending}>
        Sign in
      </button>
      <p className="muted small">The token stays in this browser until you sign out.</p>
    </form>
  );
}

async function isAccepted(token: string): Promise<boolean> {
  // Other characters cannot go in a header.
  if (!/^[ -~]+$/.test(token)) return false;
  try {
    const { viewer } = await request(ViewerDocument, {}, { token });
    return !viewer.accessControl || viewer.name !== null;
  } catch (error) {
    if (hasCode(error, 'UNAUTHENTICATED')) return false;
    throw error;
  }
}
