import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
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

/** Of its time limit, the least processor time that makes a fair run. */
const FAIR_SHARE = 0.9;
const CP_SAT_FOLDER = resolve(import.meta.dirname, '../../../bench/solver/cp-sat');

/** The command that runs a peer, but for its last argument, the seconds. Its model is written to `folder`. */
async function prepare(peer: Peer, lp: string, folder: string, cacheFolder: string): Promise<string[]> {
  if (peer === 'highs') {
    const file = join(folder, 'model.lp');
    writeFileSync(file, lp);
    return [process.execPath, join(import.meta.dirname, 'highs-peer.js'), file];
  }
  const classPath = resolve(cacheFolder, 'cp-sat.classpath');
  if (!existsSync(classPath)) {
    const goal = ['dependency:build-classpath', `-Dmdep.outputFile=${classPath}`];
    execFileSync('mvn', ['--quiet', '--file', join(CP_SAT_FOLDER, 'pom.xml'), ...goal], {
      stdio: ['ignore', 2, 2],
    });
  }
  const file = join(folder, 'model.mps');
  const highs = await loadHighs();
  writeFileSync(
    file,
    highs.withModel({ format: 'lp', data: lp }, (model) => model.exportModel('mps')),
  );
  return ['java', '-cp', readFileSync(classPath, 'utf8'), join(CP_SAT_FOLDER, 'CpSat.java'), file];
}

/**
 * Peers take minutes and do not change with our search, so each result is kept, keyed by model and limit. A peer that
 * crashes has no result to keep: the cause is printed, and it is run again the next time.
 */
export async function peerResult(
  peer: Peer,
  lp: string,
  seconds: number,
  cacheFolder: string,
): Promise<PeerResult | undefined> {
  const key = createHash('sha256').update(lp).digest('hex').slice(0, 20);
  const file = join(cacheFolder, `${peer}-${seconds}s-${key}.json`);
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8')) as PeerResult;
  mkdirSync(cacheFolder, { recursive: true });
  const folder = mkdtempSync(join(tmpdir(), 'pbc-peer-'));
  try {
    const [command, ...flags] = await prepare(peer, lp, folder, cacheFolder);
    const { status, signal, error, stdout, stderr } = spawnSync(command, [...flags, `${seconds}`], {
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    });
    if (error) throw error;
    if (status !== 0) {
      console.error(`${peer} ended with ${signal ?? status}: ${stderr.slice(-500)}`);
      return undefined;
    }
    const result = JSON.parse(stdout) as PeerResult;
    if (result.seconds >= seconds && result.cpuSeconds < FAIR_SHARE * seconds)
      console.error(
        `${peer} had only ${result.cpuSeconds.toFixed(1)} s of processor time; its result is not kept.`,
      );
    else writeFileSync(file, JSON.stringify(result));
    return result;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
