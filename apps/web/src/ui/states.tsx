import { CircleAlert, CircleCheck, Info, LoaderCircle, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { Refusal } from '#contracts';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { InputFault } from './input-fault.js';

const text = screenText('states');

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
          <strong>{error.status < 500 ? text.refused : text.failed}</strong> {error.message}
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
