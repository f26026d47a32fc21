import { type RefObject, useLayoutEffect, useRef, useState } from 'react';

export const [STAGE_COLUMN_PX, LEAST_COLUMN_PX] = [124, 96];

/** How many of the staircase's periods fit in a frame. */
export function useColumnCount(): [RefObject<HTMLDivElement | null>, number] {
  const ref = useRef<HTMLDivElement>(null);
  const [count, setCount] = useState(8);
  useLayoutEffect(() => {
    const frame = ref.current!;
    const measure = (): void =>
      setCount(Math.max(2, Math.floor((frame.clientWidth - STAGE_COLUMN_PX) / LEAST_COLUMN_PX)));
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(frame);
    return () => observer.disconnect();
  }, []);
  return [ref, count];
}
