import { useEffect, useState } from 'react';
import { shelf } from './storage.js';

/** The Date header is rounded to seconds and takes time to arrive, so less than this means nothing. */
const LEAST_SKEW_MS = 5_000;

let skewMs = shelf.read<number>('clock-skew') ?? 0;

/** The gateway's time. A report's time decides its period, and a tablet's clock is often wrong. */
export const now = (): number => Date.now() + skewMs;

export function setClockBy(response: Response): void {
  const difference = Date.parse(response.headers.get('date') ?? '') - Date.now();
  if (Number.isNaN(difference)) return;
  skewMs = Math.abs(difference) < LEAST_SKEW_MS ? 0 : difference;
  shelf.write('clock-skew', skewMs);
}

/** The time, with a new render every few seconds. */
export function useNow(): number {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), 5_000);
    return () => clearInterval(timer);
  }, []);
  return now();
}
