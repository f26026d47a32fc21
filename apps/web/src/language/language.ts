import { useEffect, useSyncExternalStore } from 'react';
import { DEFAULT_LANGUAGE } from '#language';

const listeners = new Set<() => void>();
let current = DEFAULT_LANGUAGE;
let currentLocale = localeOf(current);

/** English gets a 24-hour clock and the day first. Elsewhere the reader's region counts: Mexico writes 2.5, Spain 2,5. */
function localeOf(chosen: string): string {
  if (chosen === 'en') return 'en-GB';
  const [base] = chosen.split('-');
  return globalThis.navigator?.languages?.find((tag) => tag.startsWith(`${base}-`)) ?? chosen;
}

export const language = (): string => current;

export const locale = (): string => currentLocale;

/** Its catalogue must have been added. */
export function setLanguage(chosen: string): void {
  current = chosen;
  currentLocale = localeOf(chosen);
  for (const listener of listeners) listener();
}

export function onLanguageChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useLanguage(): string {
  const chosen = useSyncExternalStore(onLanguageChange, language);
  useEffect(() => {
    document.documentElement.lang = chosen;
  }, [chosen]);
  return chosen;
}
