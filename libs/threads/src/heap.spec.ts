import { execFileSync } from 'node:child_process';

const LIVE_MB = 50;

/** In a process of its own, since V8's flags hold for all of it. It starts with the growth of a large machine. */
function megabytesAfter(script) {
  const program = `
    import { collectGarbage, limitHeapGrowth } from '#threads';
    const used = () => process.memoryUsage().heapUsed / 1e6;
    const megabyte = () => Array.from({ length: 125 }, () => new Array(1_000).fill(0.5));
    let live = Array.from({ length: ${LIVE_MB} }, megabyte);
    function peakOfChurn() {
      let peak = 0;
      for (let round = 0; round < 400; round++) {
        live[round % live.length] = megabyte();
        peak = Math.max(peak, used());
      }
      return peak;
    }
    ${script}`;
  const flags = ['--heap-growing-percent=400', '--single-threaded-gc', '--max-semi-space-size=2'];
  return Number(execFileSync(process.execPath, [...flags, '--input-type=module', '--eval', program]));
}

it('holds the heap to about twice what is alive in it', () => {
  expect(megabytesAfter('console.log(`${peakOfChurn()}`)')).toBeGreaterThan(4 * LIVE_MB);
  expect(megabytesAfter('limitHeapGrowth(); collectGarbage(); console.log(`${peakOfChurn()}`)')).toBeLessThan(
    4 * LIVE_MB,
  );
});

it('frees garbage while nothing is allocated', () => {
  expect(megabytesAfter('live = []; console.log(`${used()}`)')).toBeGreaterThan(LIVE_MB);
  expect(megabytesAfter('live = []; collectGarbage(); console.log(`${used()}`)')).toBeLessThan(LIVE_MB / 2);
});
