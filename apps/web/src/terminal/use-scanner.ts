import { useEffect, useEffectEvent, useState } from 'react';

/** Keys with no Enter after them are forgotten after this long. */
const FORGET_MS = 4_000;
/** No hand types this fast. */
const SCANNER_GAP_MS = 25;
/** A scanner does not pause this long within a code. */
const PAUSE_MS = 250;
const QUANTITY = /^[\d.,]+$/;

interface Key {
  key: string;
  at: number;
}

const isFast = (times: readonly number[]): boolean =>
  times.length > 1 && (times.at(-1)! - times[0]) / (times.length - 1) < SCANNER_GAP_MS;

const isInDialog = (): boolean => document.querySelector('dialog[open]') !== null;
const isInKeypad = (): boolean => document.querySelector('dialog[open] .keypad') !== null;
const isInText = (): boolean => document.activeElement?.hasAttribute('data-takes-text') ?? false;

/**
 * Hears a keyboard-wedge scanner, or a person typing an order, wherever the focus is, and gives the keys so far.
 * The closing Enter never reaches the focused button. What is typed by hand stays a quantity in a keypad, and stays
 * text in a field marked `data-takes-text`.
 */
export function useScanner(onScan: (code: string) => void, isBadge: (code: string) => boolean): string {
  const [typed, setTyped] = useState('');
  const scan = useEffectEvent(onScan);
  const namesOperator = useEffectEvent(isBadge);
  useEffect(() => {
    let keys: Key[] = [];
    let timer: ReturnType<typeof setTimeout>;
    const code = (): string => keys.map(({ key }) => key).join('');
    const set = (next: Key[]): void => {
      keys = next;
      setTyped(isInDialog() || isInText() ? '' : code());
      clearTimeout(timer);
      if (keys.length > 0) timer = setTimeout(() => set([]), FORGET_MS);
    };
    const mayBeQuantity = (): boolean => isInKeypad() && QUANTITY.test(code());
    const isScan = (endedAt: number): boolean => {
      const times = keys.map(({ at }) => at);
      if (isInText()) return keys.length > 1 && isFast([...times, endedAt]);
      if (!mayBeQuantity()) return keys.length > 0;
      // One or two quick digits may still be a hand's, unless they are somebody's badge.
      return keys.length > 2 ? isFast(times) : namesOperator(code()) && isFast([...times, endedAt]);
    };
    const onKey = (event: KeyboardEvent): void => {
      const { key, timeStamp: at } = event;
      if (event.metaKey || (event.ctrlKey && !event.altKey)) return;
      if (key === 'Enter' || key === 'Tab') {
        const scanned = isScan(at) && code();
        set([]);
        if (!scanned) return;
        event.preventDefault();
        event.stopPropagation();
        if (isInText()) (document.activeElement as HTMLElement).blur();
        scan(scanned);
      } else if (key === 'Backspace') set(keys.slice(0, -1));
      else if (key === 'Escape') set([]);
      else if ([...key].length === 1 && (key !== ' ' || keys.length > 0)) {
        if (key === ' ' && !isInText()) event.preventDefault();
        // A scan may follow what was typed by hand a moment before.
        const follows = (isInText() || mayBeQuantity()) && at - (keys.at(-1)?.at ?? at) > PAUSE_MS;
        set([...(follows ? [] : keys), { key, at }]);
      }
    };
    const forget = (): void => set([]);
    addEventListener('keydown', onKey, true);
    addEventListener('pointerdown', forget, true);
    return () => {
      removeEventListener('keydown', onKey, true);
      removeEventListener('pointerdown', forget, true);
      clearTimeout(timer);
    };
  }, []);
  return typed;
}
