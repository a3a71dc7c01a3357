import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { counted } from '../../problem/wording.js';
import { signOut } from '../client/token.js';
import type { ViewerQuery } from '../generated/operations.js';
import { NewRunLink } from '../parts/new-run-link.js';
import { formatNumber, wordFor } from '../text/format.js';
import { chooseTheme, useTheme } from '../theme.js';
import { IconButton } from '../ui/icon.js';
import { Menu } from '../ui/menu.js';
import { SignInLink } from './sign-in-link.js';

type Viewer = ViewerQuery['viewer'];

/** `viewer` is absent until one may read the archive. */
export function TopBar({ viewer, activeRuns }: { viewer?: Viewer; activeRuns: number }): ReactNode {
  const [path] = useLocation();
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  const current = (section: RegExp): 'page' | undefined => (section.test(path) ? 'page' : undefined);
  return (
    <header className="top-bar">
      <div>
        <Link className="brand" href="/">
          <img src="/favicon.svg" alt="" width={24} height={24} />
          kcover
        </Link>
        {viewer && (
          <nav aria-label="Main">
            <Link href="/" aria-current={current(/^\/(problems|$)/)}>
              Problems
            </Link>
            <Link href="/runs" aria-current={current(/^\/(runs|compare|import)/)}>
              Runs
              {activeRuns > 0 && (
                <span className="badge running" title={`${counted(activeRuns, 'run')} queued or running`}>
                  {formatNumber(activeRuns)}
                </span>
              )}
            </Link>
            <Link href="/methods" aria-current={current(/^\/methods/)}>
              Methods
            </Link>
            <Link href="/sweeps" aria-current={current(/^\/sweeps/)}>
              Sweeps
            </Link>
            <Link href="/records" aria-current={current(/^\/records/)}>
              Records
            </Link>
            <a href="/graphql">API</a>
          </nav>
        )}
        <div className="row">
          <IconButton
            icon={other === 'dark' ? 'moon' : 'sun'}
            label={`Switch to ${other} colors`}
            onClick={() => chooseTheme(other)}
          />
          {viewer?.accessControl && <Account viewer={viewer} />}
          <NewRunLink>New run</NewRunLink>
        </div>
      </div>
    </header>
  );
}

function Account({ viewer: { name, role } }: { viewer: Viewer }): ReactNode {
  if (name === null) return <SignInLink />;
  const items = [{ name: 'Sign out', hint: wordFor(role!), choose: () => signOut('chosen') }];
  return <Menu label={<span className="account">{name}</span>} items={items} />;
}
