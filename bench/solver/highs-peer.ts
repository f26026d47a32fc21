// Solves MODEL.lp for SECONDS with HiGHS, and prints the result as JSON. It is a process of its own, since WebAssembly
// gives no memory back, and cannot go on once it has run out.
import { readFileSync } from 'node:fs';
import { loadHighs } from '../../libs/solver/src/mip/highs.js';
import type { PeerResult } from './peers.js';

async function runHighs(lp: string, seconds: number): Promise<PeerResult> {
  const highs = await loadHighs();
  return highs.withModel({ format: 'lp', data: lp }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: 1.25 * seconds });
    const [startedAt, cpu] = [performance.now(), process.cpuUsage()];
    // It may make up for a busy moment, as far as the limit on the clock allows.
    model.run({
      [highs.constants.callbackType.mipInterrupt]: (event) => {
        if (performance.now() - startedAt >= seconds * 1e3 && process.cpuUsage(cpu).user >= seconds * 1e6)
          event.interrupt();
      },
    });
    const solved = model.info.get('primal_solution_status') === 2;
    const values = solved
      ? [...model.getSolution().colValue.entries()].filter(([, value]) => value > 0.5)
      : [];
    return {
      solution: solved
        ? Object.fromEntries(values.map(([at, value]) => [model.getColName(at), Math.round(value)]))
        : null,
      tardiness: solved ? Math.round(model.getObjectiveValue()) : null,
      bound: Number(model.info.get('mip_dual_bound')),
      seconds: (performance.now() - startedAt) / 1000,
      cpuSeconds: process.cpuUsage(cpu).user / 1e6,
    };
  });
}

const [file, seconds] = process.argv.slice(2);
console.log(JSON.stringify(await runHighs(readFileSync(file, 'utf8'), Number(seconds))));
