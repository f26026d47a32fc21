import { useEffect, useSyncExternalStore } from 'react';
import { shelf } from '../browser/storage.js';

export type Language = 'en' | 'pt-BR';

const listeners = new Set<() => void>();
const preferred = (): Language => (/^pt\b/i.test(globalThis.navigator?.language ?? '') ? 'pt-BR' : 'en');
let current = shelf.read<Language>('language') ?? preferred();

export const language = (): Language => current;

/** English gets a 24-hour clock and the day first. */
export const locale = (): string => (current === 'en' ? 'en-GB' : current);

export function setLanguage(chosen: Language): void {
  current = chosen;
  shelf.write('language', chosen);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useLanguage(): Language {
  const chosen = useSyncExternalStore(subscribe, language);
  useEffect(() => {
    document.documentElement.lang = chosen;
  }, [chosen]);
  return chosen;
}
