import { repairPlan, verifyPlan, type Plan } from '#solver';
import { routedLp } from '../../../libs/solver/src/mip/routed/export.js';
import { buildRoutedModel, type RoutedModel } from '../../../libs/solver/src/mip/routed/model.js';
import { ordersOf, workersOf } from '../../../libs/solver/src/mip/routed/solution.js';
import type { Case, Settings } from '../harness.js';
import { peerResult, type PeerResult } from '../peers.js';

export interface PeerOutcome {
  /** As recounted, or why there is none. */
  tardiness: number | 'no plan' | 'infeasible plan' | 'crashed';
  bound?: number;
  cpuSeconds?: number;
}

function recount(model: RoutedModel, { solution }: PeerResult, title: string): PeerOutcome['tardiness'] {
  if (!solution) return 'no plan';
  const values = model.columns.map(({ name }) => solution[name] ?? 0);
  const plan: Plan = {
    orders: ordersOf(model, values),
    workers: workersOf(model, values),
    tardiness: 0,
    idle: 0,
    bound: 0,
    optimal: false,
  };
  const { tardiness, idle } = verifyPlan(model.problem, plan);
  const { faults } = verifyPlan(model.problem, { ...plan, tardiness, idle });
  if (faults.length === 0) return tardiness;
  console.error(`${title}: ${faults.slice(0, 3).join('; ')}`);
  return 'infeasible plan';
}

/** Each peer's answer on the text that `exportLp` writes, read back into a plan and verified. */
export async function checkedPeers(
  { peers, cacheFolder }: Settings,
  { name, problem }: Case,
  seconds: number,
): Promise<PeerOutcome[]> {
  if (peers.length === 0) return [];
  const model = buildRoutedModel(problem, repairPlan(problem));
  const lp = routedLp(model);
  const outcomes: PeerOutcome[] = [];
  for (const peer of peers) {
    const result = await peerResult(peer, lp, seconds, cacheFolder);
    outcomes.push({
      tardiness: result ? recount(model, result, `${name}, ${peer}`) : 'crashed',
      bound: result?.bound ?? undefined,
      cpuSeconds: result?.cpuSeconds,
    });
  }
  return outcomes;
}
