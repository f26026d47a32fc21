import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** On a machine with much memory, V8 otherwise lets each thread's heap reach four times what is alive in it. */
const GROWTH_PERCENT = 100;

/** From here on, every thread of the process collects its garbage before there is more of that than of live data. */
export function limitHeapGrowth(): void {
  setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
}

let collect: (() => void) | undefined;

/** For a thread that goes idle: it allocates nothing, so it would keep the garbage of its last job. */
export function collectGarbage(): void {
  if (!collect) {
    // Only a context made after the flag is set has the function.
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
}
