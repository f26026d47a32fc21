import { type RefObject, useEffect } from 'react';

const EDGE_SHARE = 0.08;
const TOP_PX_A_MS = 1.2;
/** A page that stalls must not make up for it with a leap. */
const LONGEST_FRAME_MS = 50;

/** From -1 at the left edge to 1 at the right one, and 0 well inside. */
function pullAt(x: number, { left, right, width }: DOMRect): number {
  const edge = width * EDGE_SHARE;
  const depth = (distance: number): number => Math.min(1, Math.max(0, 1 - distance / edge));
  return depth(right - x) - depth(x - left);
}

/**
 * Scrolls sideways while a dragged card is near an edge. The drag library's own scrolling measures against the wrong
 * box for a moment whenever the card enters a column, which throws the board along under a quick hand.
 */
export function useEdgeScroll(scroller: RefObject<HTMLElement | null>, isDragging: boolean): void {
  useEffect(() => {
    const element = scroller.current;
    if (!isDragging || !element) return;
    let pull = 0;
    let [lastX, lastAt] = [NaN, performance.now()];
    const follow = ({ clientX }: PointerEvent): void => {
      const wanted = pullAt(clientX, element.getBoundingClientRect());
      // A card that is picked up at an edge and carried inwards does not scroll.
      if (wanted * pull > 0 || wanted * (clientX - lastX) > 0) pull = wanted;
      else pull = 0;
      lastX = clientX;
    };
    let frame = requestAnimationFrame(function step(at) {
      if (pull !== 0) element.scrollLeft += pull * TOP_PX_A_MS * Math.min(LONGEST_FRAME_MS, at - lastAt);
      lastAt = at;
      frame = requestAnimationFrame(step);
    });
    addEventListener('pointermove', follow);
    return () => {
      cancelAnimationFrame(frame);
      removeEventListener('pointermove', follow);
    };
  }, [scroller, isDragging]);
}
