import { Undo2, X } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import type { ApiClient } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Failure } from '../../ui/states.js';
import { useAction } from '../data.js';
import { type Send, useSend } from '../send-event.js';

const text = screenText('undoBar');

/** The last thing that the planner did on the board. */
export interface Deed {
  /** A function, so that it follows a change of language. */
  say: () => string;
  /** Resolves with what else the planner has to know of it, if anything. */
  undo?: (client: ApiClient, send: Send) => Promise<(() => string) | undefined>;
}

export function UndoBar({ deed, onClose }: { deed: Deed; onClose: () => void }): ReactElement {
  const send = useSend();
  const undo = useAction(async (client) => deed.undo?.(client, send));
  const bar = useRef<HTMLDivElement>(null);
  // The card that had the focus has moved or gone. A closing dialog gives the focus back first.
  useEffect(() => {
    const timer = setTimeout(() => bar.current?.focus({ preventScroll: true }));
    return () => clearTimeout(timer);
  }, [undo.isSuccess]);
  return (
    <div className="board-bars">
      {undo.error !== null && <Failure error={undo.error} />}
      <div ref={bar} className="board-bar done" role="status" tabIndex={-1}>
        <span>{undo.isSuccess ? `${text.undone} ${undo.data?.() ?? ''}` : deed.say()}</span>
        {deed.undo && !undo.isSuccess && (
          <button aria-disabled={undo.isPending} onClick={() => !undo.isPending && undo.mutate()}>
            <Undo2 />
            {text.undo}
          </button>
        )}
        <button className="quiet icon" aria-label={words.close} onClick={onClose}>
          <X />
        </button>
      </div>
    </div>
  );
}
