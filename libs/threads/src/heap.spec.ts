import { execFileSync } from 'node:child_process';

const LIVE_MB = 50;

/** In a process of its own, since V8's flags hold for all of it. It starts with the growth of a large machine. */
function peakMegabytes(isLimited) {
  const program = `
    import { limitHeapGrowth } from '#threads';
    if (${isLimited}) limitHeapGrowth();
    const megabyte = () => Array.from({ length: 125 }, () => new Array(1_000).fill(0.5));
    const live = Array.from({ length: ${LIVE_MB} }, megabyte);
    let peak = 0;
    for (let round = 0; round < 600; round++) {
      live[round % live.length] = megabyte();
      // V8 sets a first limit by itself.
      if (round > 300) peak = Math.max(peak, process.memoryUsage().heapUsed / 1e6);
    }
    process.stdout.write(String(peak));`;
  const flags = ['--heap-growing-percent=400', '--single-threaded-gc', '--max-semi-space-size=2'];
  return Number(execFileSync(process.execPath, [...flags, '--input-type=module', '--eval', program]));
}

it('holds the heap near what is alive in it', () => {
  expect(peakMegabytes(false)).toBeGreaterThan(4 * LIVE_MB);
  expect(peakMegabytes(true)).toBeLessThan(3.5 * LIVE_MB);
});
