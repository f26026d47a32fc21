import { useEffect } from 'react';
import { setClockBy } from '../browser/clock.js';

/** Renews the browser's copy of this page. True if the gateway now serves another version of the app. */
async function isOutdated(): Promise<boolean> {
  const response = await fetch(location.pathname + location.search, { cache: 'reload' });
  if (!response.ok) return false;
  setClockBy(response);
  const served = new DOMParser().parseFromString(await response.text(), 'text/html');
  const [theirs, ours] = [served, document].map((page) =>
    page.querySelector('script[src^="/assets/"]')?.getAttribute('src'),
  );
  return theirs !== undefined && theirs !== ours;
}

/**
 * Keeps the terminal's page at hand for when the network is not. With HTTPS a service worker does so. Over plain
 * HTTP there is only the browser's cache, which serves a bookmark but not a reload, so a reload asks first.
 */
export function useKeptPage(isStale: boolean, isDurable: boolean): void {
  useEffect(() => {
    if (isStale || !isDurable) return;
    if ('serviceWorker' in navigator) {
      navigator.serviceWorker.register('/service-worker.js', { scope: '/terminal/' }).catch(() => undefined);
    }
    isOutdated().then(
      (outdated) => outdated && !document.querySelector('dialog[open]') && location.reload(),
      () => undefined,
    );
  }, [isStale, isDurable]);

  useEffect(() => {
    if (!isStale) return;
    const ask = (event: BeforeUnloadEvent): void => {
      if (!isDurable || !navigator.serviceWorker?.controller) event.preventDefault();
    };
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [isStale, isDurable]);
}
