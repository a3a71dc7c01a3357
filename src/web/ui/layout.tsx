import { Fragment, useEffect, useId, type ReactNode } from 'react';

interface HeaderProps {
  title: string;
  /** Above the title: where this page belongs. */
  trail?: ReactNode;
  beside?: ReactNode;
  subtitle?: ReactNode;
  /** The page's actions. */
  children?: ReactNode;
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · kcover`;
  }, [title]);
}

export function PageHeader({ title, trail, beside, subtitle, children }: HeaderProps): ReactNode {
  useTitle(title);
  return (
    <header className="page-header">
      <div>
        {trail && <p className="trail">{trail}</p>}
        <div className="row">
          <h1>{title}</h1>
          {beside}
        </div>
        {subtitle && <p className="subtitle">{subtitle}</p>}
      </div>
      {children && <div className="row">{children}</div>}
    </header>
  );
}

export function Panel({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const heading = useId();
  return (
    <section className="card panel" aria-labelledby={heading}>
      <header>
        <h2 id={heading}>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export type Fact = [name: string, value: ReactNode];

/** A fact without a value is left out. */
export function Facts({ facts }: { facts: Fact[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(
        ([name, value]) =>
          value != null &&
          value !== false && (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}

/** A wide table scrolls by itself, by keyboard too, and the page keeps its width. */
export function Table({
  label,
  className,
  children,
}: {
  label: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="table-scroll" role="group" aria-label={label} tabIndex={0}>
      <table className={className}>{children}</table>
    </div>
  );
}
