import { setFlagsFromString } from 'node:v8';

/** On a machine with much memory, V8 otherwise lets each thread's heap reach four times what is alive in it. */
const GROWTH_PERCENT = 50;

/** From here on, every thread of the process collects its garbage once there is half as much of it as of live data. */
export function limitHeapGrowth(): void {
  setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
}
