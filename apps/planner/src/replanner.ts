import {
  answeredBy,
  isPlaced,
  type PlanningInput,
  planningInputOf,
  recordOf,
  scheduleOf,
  withOutlook,
} from '#production';
import { type Plan, repairPlan } from '#solver';
import { isReplanOwed, isRollOwed, type PlantWriter, type Store, type StoredPlan } from '#store';
import type { Solvers } from './solvers.js';
import { differing, storedPlanOf } from './stored-plan.js';

export interface Replanned {
  tardiness: number;
  moved: number;
}

/** The draft as it stands, if its problem needs no search. The solver's bound holds only for the problem that it saw. */
function keptPlan(
  planning: PlanningInput,
  last?: Pick<StoredPlan, 'head' | 'problemHash'>,
): Plan | undefined {
  if (!last) return undefined;
  switch (answeredBy(planning, last.problemHash)) {
    case 'solver':
      return { ...repairPlan(planning.problem), bound: last.head.bound };
    case 'planner':
      return repairPlan(planning.problem);
    case 'nobody':
      return undefined;
  }
}

/** Repairs the draft between rolls. It releases nothing, so a result that events have overtaken is still safe to keep. */
export class Replanner {
  constructor(
    private readonly store: Store,
    private readonly solvers: Solvers,
  ) {}

  async replanIfOwed(plant: string, signal?: AbortSignal): Promise<Replanned | undefined> {
    const snapshot = await this.store.read(plant, async (reader) => {
      const { counters } = reader;
      if (!isReplanOwed(counters) || isRollOwed(counters)) return undefined;
      return {
        counters,
        state: await reader.state(),
        last: await reader.plans.parts('head', 'problemHash', 'contentHash', 'documentId'),
      };
    });
    if (!snapshot) return undefined;

    const { counters, state, last } = snapshot;
    const planning = planningInputOf(state, 'replan');
    const plan =
      keptPlan(planning, last) ??
      (await this.solvers.solve(plant, planning, state.plant.replanSeconds, signal));
    const schedule = scheduleOf(planning, plan);
    const stored = storedPlanOf(planning, schedule, plan.bound, counters.documentId);
    const planned = state.orders.map((order) => withOutlook(order, schedule));
    const changed = differing(planned, state.orders, last?.documentId !== counters.documentId);
    const records = changed.map((order) => recordOf(state, order));
    // A plan that says what the current one does is no new revision.
    const isNew = stored.contentHash !== last?.contentHash;
    const head = { ...stored.head, revision: (last?.head.revision ?? 0) + 1 };

    const save = async (writer: PlantWriter): Promise<void> => {
      const now = writer.counters;
      const isOvertaken = now.period !== counters.period || now.plannedVersion !== counters.plannedVersion;
      if (isOvertaken || now.documentId !== counters.documentId || isRollOwed(now)) return;
      // A planner has decided on a plan meanwhile, and the next replan has to find it.
      if ((await writer.plans.parts('problemHash'))?.problemHash !== last?.problemHash) return;
      const ids = now.inputVersion === counters.inputVersion ? [] : changed.map(({ id }) => id);
      const newer = (await writer.orders.changedSince(counters.inputVersion, ids)).filter(isPlaced);
      const again = newer.map((order) => recordOf(writer.context, withOutlook(order, schedule)));
      const latest = new Map([...records, ...again].map((record) => [record.order.id, record]));
      await writer.orders.save([...latest.values()], now.inputVersion);
      writer.publishOrders([...latest.keys()]);
      await (isNew ? writer.stagedRoll.adoptPlan() : writer.plans.saveHashes(stored));
      if (isNew) writer.publish({ type: 'plan', data: head });
      writer.update({ plannedVersion: counters.inputVersion });
    };
    await this.store.stageAndWrite(
      plant,
      (staged) => (isNew ? staged.stagePlan({ ...stored, head }) : undefined),
      save,
    );
    return { tardiness: schedule.tardiness, moved: schedule.movedLots };
  }
}
