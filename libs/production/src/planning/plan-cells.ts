import type { Plan } from '#solver';
import { placeOf, type Resource, resourcesOf } from '../resources.js';
import { compareIds, maxOf, sumOf } from '../collections.js';
import { type Minutes, type Period, tidy } from '../units.js';
import { BankLedger } from './bank.js';
import { cellAt, cellKey, cellKeyOf, type CellLoads, type Flex, type PlannedLot } from './state.js';
import type { PlanningInput } from './planning-input.js';

export interface PlanCell extends Flex {
  capacityMinutes: Minutes;
  workerMinutes: Minutes;
  /** After this period, before any settlement. */
  bankBalanceMinutes: Minutes | null;
  workedMinutes: Minutes;
  releasedMinutes: Minutes;
  draftMinutes: Minutes;
  spillMinutes: Minutes;
  lots: number;
}

export function isInUse(
  { problem, firstPeriod }: PlanningInput,
  loads: CellLoads,
  { id, stage }: Resource,
  period: Period,
): boolean {
  const posed = problem.stages.find((each) => each.id === stage);
  const committed = (posed?.centres?.find((each) => each.id === id) ?? posed)?.committed;
  return loads.has(cellKey(id, period)) || typeof committed?.[period - firstPeriod] === 'number';
}

/** Every cell from the open period to the last that has work, resource by resource within each period. */
export function planCells(
  planning: PlanningInput,
  plan: Plan,
  lots: readonly PlannedLot[],
  loads: CellLoads,
): PlanCell[] {
  const { state, capacity, projection, firstPeriod } = planning;
  const { plant } = state;
  const first = Math.max(1, state.timeline.open);
  const last = maxOf([...loads.keys()], (key) => parseInt(key), first);
  const placed = new Map(
    plan.workers.map((each) => [cellKeyOf({ ...each, period: each.period + firstPeriod - 1 }), each]),
  );
  const ledger = new BankLedger(plant, state.bank);

  const cells: PlanCell[] = [];
  for (let period = first; period <= last; period++) {
    for (const resource of resourcesOf(plant)) {
      const key = cellKey(resource.id, period);
      const opened = state.cells.at(0)?.period === period ? cellAt(state.cells, resource) : undefined;
      const here = loads.get(key) ?? [];
      const minutesOf = (kind: PlannedLot['state']): Minutes =>
        sumOf(here, ([lot, minutes]) => (lots[lot].state === kind ? minutes : 0));
      const [releasedMinutes, draftMinutes] = [minutesOf('released'), minutesOf('draft')];
      const capacityMinutes = capacity(resource, period);
      const workers = opened?.workers ?? placed.get(key)?.count ?? 0;
      const people = workers > 0 && (opened ?? placed.get(key))?.people;
      const workerMinutes = capacityMinutes > 0 ? workers * (plant.polyvalent?.minutesPerWorker ?? 0) : 0;
      const unused = capacityMinutes + workerMinutes - releasedMinutes - draftMinutes;

      if (opened) ledger.postCell({ ...opened, capacityMinutes });
      else if (isInUse(planning, loads, resource, period)) ledger.post(resource.id, unused);
      cells.push({
        ...placeOf(resource),
        period,
        capacityMinutes,
        workers,
        ...(people && { people: people.toSorted(compareIds) }),
        workerMinutes: tidy(workerMinutes),
        bankMinutes: opened?.bankMinutes ?? (plant.hoursBank ? tidy(Math.max(0, -unused)) : 0),
        bankBalanceMinutes: plant.hoursBank ? tidy(ledger.balanceOf(resource.id)) : null,
        workedMinutes: tidy(opened?.outputMinutes ?? 0),
        releasedMinutes: tidy(releasedMinutes),
        draftMinutes: tidy(draftMinutes),
        spillMinutes: tidy(projection.cells.get(key)?.spillMinutes ?? 0),
        lots: here.filter(([, minutes]) => minutes > 0).length,
      });
    }
    ledger.endPeriod(period);
  }
  return cells;
}
