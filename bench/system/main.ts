import { availableParallelism, cpus, loadavg } from 'node:os';
import { measureCentres } from './centres.js';
import { measureIdle } from './idle.js';
import { measureIntake } from './intake.js';
import { measureLatency } from './latency.js';
import { Cluster, PREREQUISITES, ROLES } from './rig/cluster.js';
import { measureHistory, measureRoll } from './roll.js';
import { measureWait } from './roll-wait.js';

const PARTS = new Map([
  ['intake', measureIntake],
  ['latency', measureLatency],
  ['roll', measureRoll],
  ['centres', measureCentres],
  ['wait', measureWait],
  ['history', measureHistory],
  ['idle', measureIdle],
]);

/** Each part gets servers and a database of its own. */
async function runPart(measure: (cluster: Cluster) => Promise<string[]>): Promise<void> {
  const cluster = new Cluster();
  try {
    await cluster.start();
    await Promise.all(ROLES.map((role) => cluster.add(role)));
    await cluster.ready();
    console.log((await measure(cluster)).join('\n'));
  } finally {
    await cluster.stop();
  }
}

const asked = process.argv.slice(2);
if (asked.every((name) => PARTS.has(name))) {
  const machine = `${availableParallelism()} cores (${cpus()[0].model}), Node ${process.version}`;
  console.log(`${machine}, load average ${loadavg()[0].toFixed(1)} at the start`);
  try {
    for (const [name, measure] of PARTS)
      if (asked.length === 0 || asked.includes(name)) await runPart(measure);
  } catch (error) {
    console.error(`${String(error)}\nThe benchmark needs ${Object.values(PREREQUISITES).join(', ')}.`);
    process.exit(1);
  }
} else {
  console.error(`Name any of the parts ${[...PARTS.keys()].join(', ')}; or none, for all.`);
  process.exitCode = 1;
}
