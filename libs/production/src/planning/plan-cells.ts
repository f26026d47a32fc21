import type { Plan } from '#solver';
import { resourcesOf } from '../plant.js';
import { maxOf, sumOf } from '../collections.js';
import { type Minutes, type Period, tidy } from '../units.js';
import { BankLedger } from './bank.js';
import { cellKey, type CellLoads, type Flex, type PlannedLot } from './state.js';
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
  stageIndex: number,
  period: Period,
): boolean {
  const { id, committed } = problem.stages[stageIndex];
  return loads.has(cellKey(id, period)) || typeof committed?.[period - firstPeriod] === 'number';
}

/** Every cell from the open period to the last that has work, stage by stage within each period. */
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
    plan.workers.map(({ stage, period, count }) => [cellKey(stage, period + firstPeriod - 1), count]),
  );
  const ledger = new BankLedger(plant, state.bank);

  const cells: PlanCell[] = [];
  for (let period = first; period <= last; period++) {
    for (const [index, stage] of resourcesOf(plant).entries()) {
      const key = cellKey(stage.id, period);
      const opened = state.cells.find((cell) => cell.stage === stage.id && cell.period === period);
      const here = loads.get(key) ?? [];
      const minutesOf = (kind: PlannedLot['state']): Minutes =>
        sumOf(here, ([lot, minutes]) => (lots[lot].state === kind ? minutes : 0));
      const [releasedMinutes, draftMinutes] = [minutesOf('released'), minutesOf('draft')];
      const capacityMinutes = capacity(stage, period);
      const workers = opened?.workers ?? placed.get(key) ?? 0;
      const workerMinutes = capacityMinutes > 0 ? workers * (plant.polyvalent?.minutesPerWorker ?? 0) : 0;
      const unused = capacityMinutes + workerMinutes - releasedMinutes - draftMinutes;

      if (opened) ledger.postCell({ ...opened, capacityMinutes });
      else if (isInUse(planning, loads, index, period)) ledger.post(stage.id, unused);
      cells.push({
        stage: stage.id,
        period,
        capacityMinutes,
        workers,
        workerMinutes: tidy(workerMinutes),
        bankMinutes: opened?.bankMinutes ?? (plant.hoursBank ? tidy(Math.max(0, -unused)) : 0),
        bankBalanceMinutes: plant.hoursBank ? tidy(ledger.balanceOf(stage.id)) : null,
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
