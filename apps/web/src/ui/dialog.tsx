import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { words } from '../language/words.js';

interface Props {
  title: string;
  subtitle?: ReactNode;
  className?: string;
  onClose: () => void;
  children: ReactNode;
}

/** A modal that is open while it is rendered. Focus starts at `data-autofocus`, or else at the first field. */
export function Dialog({ title, subtitle, className, onClose, children }: Props): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current!;
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    (
      dialog.querySelector<HTMLElement>('[data-autofocus]') ??
      dialog.querySelector<HTMLElement>('input, select')
    )?.focus();
    return () => {
      dialog.close();
      // Only once React has finished, or it would put the focus back on what it is removing.
      queueMicrotask(() => opener?.focus({ preventScroll: true }));
    };
  }, []);
  return (
    <dialog ref={ref} className={className} aria-labelledby={titleId} onCancel={onClose}>
      <div className="dialog-head">
        <div>
          <h2 id={titleId}>{title}</h2>
          {subtitle && <p className="muted">{subtitle}</p>}
        </div>
        <button type="button" className="quiet icon" aria-label={words.close} onClick={onClose}>
          <X />
        </button>
      </div>
      {children}
    </dialog>
  );
}
