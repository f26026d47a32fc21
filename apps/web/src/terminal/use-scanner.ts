import { useEffect, useEffectEvent, useState } from 'react';

/** Keys with no Enter after them are forgotten after this long. */
const FORGET_MS = 4_000;
/** No hand types this fast. */
const SCANNER_GAP_MS = 25;
const QUANTITY = /^[\d.,]+$/;

/**
 * Hears a keyboard-wedge scanner, or a person typing an order, wherever the focus is, and gives the keys so far.
 * The closing Enter never reaches the focused button. In a keypad, digits typed by hand stay a quantity.
 * A field marked `data-takes-scans` keeps all its keys.
 */
export function useScanner(onScan: (code: string) => void): string {
  const [typed, setTyped] = useState('');
  const scan = useEffectEvent(onScan);
  useEffect(() => {
    let keys: { key: string; at: number }[] = [];
    let timer: ReturnType<typeof setTimeout>;
    const code = (): string => keys.map(({ key }) => key).join('');
    const isInDialog = (): boolean => document.querySelector('dialog[open]') !== null;
    const set = (next: typeof keys): void => {
      keys = next;
      setTyped(isInDialog() ? '' : code());
      clearTimeout(timer);
      if (keys.length > 0) timer = setTimeout(() => set([]), FORGET_MS);
    };
    const isQuantity = (): boolean => {
      const isFast = keys.length > 2 && (keys.at(-1)!.at - keys[0].at) / (keys.length - 1) < SCANNER_GAP_MS;
      return isInDialog() && QUANTITY.test(code()) && !isFast;
    };
    const onKey = (event: KeyboardEvent): void => {
      const { key, timeStamp: at } = event;
      if (event.metaKey || (event.ctrlKey && !event.altKey)) return;
      if (document.activeElement?.hasAttribute('data-takes-scans')) return;
      if (key === 'Enter' || key === 'Tab') {
        const scanned = keys.length > 0 && !isQuantity() && code();
        set([]);
        if (!scanned) return;
        event.preventDefault();
        event.stopPropagation();
        scan(scanned);
      } else if (key === 'Backspace') set(keys.slice(0, -1));
      else if (key === 'Escape') set([]);
      else if ([...key].length === 1 && (key !== ' ' || keys.length > 0)) {
        if (key === ' ') event.preventDefault();
        // In a keypad, a scan may follow digits that were typed a moment before.
        const follows = isInDialog() && QUANTITY.test(code()) && at - keys.at(-1)!.at > SCANNER_GAP_MS * 10;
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
