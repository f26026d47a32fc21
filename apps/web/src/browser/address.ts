import { useEffect, useSyncExternalStore } from 'react';

export interface Address {
  /** The path's parts, decoded, so that an id may hold any character. */
  segments: (string | undefined)[];
  query: URLSearchParams;
}

export const pathOf = (...segments: string[]): string => `/${segments.map(encodeURIComponent).join('/')}`;

export const terminalPath = (
  plant: string,
  { stage, centre }: { stage: string; centre?: string | null },
  ...view: string[]
): string =>
  pathOf('terminal', plant, stage, ...view) + (centre ? `?centre=${encodeURIComponent(centre)}` : '');

export function navigate(to: string, { replace = false } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', to);
  dispatchEvent(new PopStateEvent('popstate'));
  if (!replace) scrollTo(0, 0);
}

function subscribe(listener: () => void): () => void {
  addEventListener('popstate', listener);
  return () => removeEventListener('popstate', listener);
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function useAddress(): Address {
  const { pathname, searchParams } = new URL(useSyncExternalStore(subscribe, () => location.href));
  return { segments: pathname.split('/').filter(Boolean).map(decode), query: searchParams };
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · PBC Planner`;
  }, [title]);
}
