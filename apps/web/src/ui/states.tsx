import { CircleAlert, CircleCheck, Info, LoaderCircle, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Refusal } from '#contracts';
import { defineText } from '../language/text.js';
import { words } from '../language/words.js';
import { InputFault } from './input-fault.js';

const text = defineText({
  loading: ['Loading…', 'Carregando…'],
  unreachable: ['The server cannot be reached.', 'Não foi possível falar com o servidor.'],
  refused: ['The server refused this.', 'O servidor recusou.'],
  failed: ['The server could not do this.', 'O servidor não conseguiu concluir.'],
});

const ICONS = { info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

export type Tone = keyof typeof ICONS;

export function Notice({
  tone,
  action,
  children,
}: {
  tone: Tone;
  action?: ReactNode;
  children: ReactNode;
}): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon />
      <div>{children}</div>
      {action}
    </div>
  );
}

/** The server explains itself in English. */
export const ServerText = ({ children }: { children: string }): ReactElement => (
  <span lang="en">{children}</span>
);

export function Failure({ error, onRetry }: { error: unknown; onRetry?: () => void }): ReactElement {
  if (error instanceof InputFault) return <Notice tone="bad">{error.message}</Notice>;
  const retry = onRetry && (
    <button type="button" onClick={onRetry}>
      {words.tryAgain}
    </button>
  );
  return (
    <Notice tone="bad" action={retry}>
      {error instanceof Refusal ? (
        <>
          <strong>{error.status < 500 ? text.refused : text.failed}</strong>{' '}
          <ServerText>{error.message}</ServerText>
        </>
      ) : (
        text.unreachable
      )}
    </Notice>
  );
}

export function Loading(): ReactElement {
  return (
    <div className="loading" role="status">
      <LoaderCircle className="spin" />
      {text.loading}
    </div>
  );
}

export function Empty({
  icon: Icon,
  title,
  children,
}: {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <div className="empty">
      <Icon />
      <strong>{title}</strong>
      {children}
    </div>
  );
}
