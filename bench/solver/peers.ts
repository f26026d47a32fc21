import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { exportLp, type Problem } from '#solver';
import { loadHighs } from '../../libs/solver/src/mip/highs.js';

export type Peer = 'highs' | 'cp-sat';

/** A general solver's answer on the exported model. It has the whole time limit for least tardiness. */
export interface PeerResult {
  /** The columns that are not 0, by name; null if it found no plan. */
  solution: Record<string, number> | null;
  tardiness: number | null;
  bound: number | null;
  seconds: number;
  /** Well below `seconds`, this shows that the machine was too busy for a fair run. */
  cpuSeconds: number;
}

async function runHighs(lp: string, seconds: number): Promise<PeerResult> {
  const highs = await loadHighs();
  return highs.withModel({ format: 'lp', data: lp }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: 5 * seconds });
    const [startedAt, cpu] = [performance.now(), process.cpuUsage()];
    // Its limit is in processor time, so that a busy machine does not weaken it.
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

const CP_SAT_FOLDER = resolve(import.meta.dirname, '../../../bench/solver/cp-sat');

async function runCpSat(lp: string, seconds: number, cacheFolder: string): Promise<PeerResult> {
  const classPath = resolve(cacheFolder, 'cp-sat.classpath');
  if (!existsSync(classPath)) {
    const goal = ['dependency:build-classpath', `-Dmdep.outputFile=${classPath}`];
    execFileSync('mvn', ['--quiet', '--file', join(CP_SAT_FOLDER, 'pom.xml'), ...goal], {
      stdio: ['ignore', 2, 2],
    });
  }
  const highs = await loadHighs();
  const folder = mkdtempSync(join(tmpdir(), 'pbc-cp-sat-'));
  try {
    const file = join(folder, 'model.mps');
    writeFileSync(
      file,
      highs.withModel({ format: 'lp', data: lp }, (model) => model.exportModel('mps')),
    );
    const command = [
      '-cp',
      readFileSync(classPath, 'utf8'),
      join(CP_SAT_FOLDER, 'CpSat.java'),
      file,
      `${seconds}`,
    ];
    return JSON.parse(execFileSync('java', command, { encoding: 'utf8', maxBuffer: 2 ** 26 })) as PeerResult;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Peers take minutes and do not change with our code, so each result is kept, keyed by problem and limit. */
export async function peerResult(
  peer: Peer,
  problem: Problem,
  seconds: number,
  cacheFolder: string,
): Promise<PeerResult> {
  const key = createHash('sha256').update(JSON.stringify(problem)).digest('hex').slice(0, 20);
  const file = join(cacheFolder, `${peer}-${seconds}s-${key}.json`);
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8')) as PeerResult;
  mkdirSync(cacheFolder, { recursive: true });
  const lp = exportLp(problem);
  const result = await (peer === 'highs' ? runHighs(lp, seconds) : runCpSat(lp, seconds, cacheFolder));
  writeFileSync(file, JSON.stringify(result));
  return result;
}
