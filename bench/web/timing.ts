import type { Page } from 'playwright-core';

export async function timed(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Resolves in the frame in which the element first exists. */
export const drawn = (page: Page, selector: string): Promise<unknown> =>
  page.evaluate(`(async () => {
    while (!document.querySelector(${JSON.stringify(selector)})) {
      if (performance.now() > 60000) throw new Error('It never appeared.');
      await new Promise(requestAnimationFrame);
    }
  })()`);
