import type { UseQueryResult } from '@tanstack/react-query';
import { type ReactElement, type ReactNode, useId } from 'react';
import { useTitle } from '../../browser/address.js';
import { Failure, Loading, type Tone } from '../../ui/states.js';

interface HeadProps {
  title: string;
  hint?: ReactNode;
  actions?: ReactNode;
}

export function PageHead({ title, hint, actions }: HeadProps): ReactElement {
  useTitle(title);
  return (
    <div className="head">
      <div>
        <h1>{title}</h1>
        {hint && <p className="muted">{hint}</p>}
      </div>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}

export function Panel({ title, hint, actions, children }: HeadProps & { children: ReactNode }): ReactElement {
  const id = useId();
  return (
    <section className="card panel" aria-labelledby={id}>
      <div className="head">
        <div>
          <h2 id={id}>{title}</h2>
          {hint && <p className="muted">{hint}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** Data that has been shown stays while it is read again, also if that fails. */
export function Loaded<T>({
  query,
  children,
}: {
  query: UseQueryResult<T>;
  children: (data: T) => ReactNode;
}): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <Failure error={query.error} onRetry={() => void query.refetch()} /> : <Loading />;
}

export interface Figure {
  label: string;
  value: string;
  note?: string;
  isAlarming?: boolean;
}

export function Figures({ figures }: { figures: Figure[] }): ReactElement {
  return (
    <dl className="figures">
      {figures.map(({ label, value, note, isAlarming }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className={isAlarming ? 'value alarm' : 'value'}>{value}</dd>
          {note && <dd className="note">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

export type Fact = readonly [name: string, value: ReactNode];

export function Facts({ facts, isCard }: { facts: readonly Fact[]; isCard?: boolean }): ReactElement {
  return (
    <dl className={isCard ? 'card facts' : 'facts'}>
      {facts.map(([name, value], index) => (
        <div key={index}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Badge({ tone, children }: { tone?: Tone | 'outline'; children: ReactNode }): ReactElement {
  return <span className={`badge ${tone ?? 'plain'}`}>{children}</span>;
}

/** Only a picture of a figure that stands beside it. */
export function Meter({ share }: { share: number }): ReactElement {
  return (
    <span className="meter" aria-hidden>
      <span style={{ width: `${Math.min(1, Math.max(0, share)) * 100}%` }} />
    </span>
  );
}
