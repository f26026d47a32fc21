import { createContext, type KeyboardEvent } from 'react';
import type { PlacedCard } from './board-context.js';

export interface KeyDrag {
  /** The one that is being moved with the keys. */
  order: string | undefined;
  helpId: string;
  onKey: (event: KeyboardEvent, lifted: PlacedCard) => void;
  onLeave: () => void;
}

export const KeyDragContext = createContext<KeyDrag>({
  order: undefined,
  helpId: '',
  onKey: () => undefined,
  onLeave: () => undefined,
});

export type KeyStep = { kind: 'hover'; period: number } | { kind: 'drop' | 'cancel' };

/**
 * What a key does on a card's grip. Nothing if the browser should have it.
 * @param over the period under the card, if it has been picked up
 */
export function keyStep(
  key: string,
  home: number,
  over: number | undefined,
  [first, last]: [number, number],
): KeyStep | undefined {
  if (key === ' ' || key === 'Enter')
    return over === undefined ? { kind: 'hover', period: home } : { kind: over === home ? 'cancel' : 'drop' };
  if (over === undefined) return undefined;
  if (key === 'Escape') return { kind: 'cancel' };
  const targets: Partial<Record<string, number>> = {
    ArrowLeft: over - 1,
    ArrowRight: over + 1,
    ArrowUp: over,
    ArrowDown: over,
    Home: first,
    End: last,
  };
  const target = targets[key];
  return target === undefined
    ? undefined
    : { kind: 'hover', period: Math.min(last, Math.max(first, target)) };
}
