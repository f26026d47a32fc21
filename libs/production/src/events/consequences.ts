import type { EventType } from '#contracts';
import { groupBy, sumOf } from '../collections.js';
import { mayBeListed } from '../lists/revision-scope.js';
import { isPlaced } from '../orders/order.js';
import { type Output, outputOf } from '../orders/output.js';
import { progressOf } from '../orders/progress.js';
import { type OrderRecord, recordOf } from '../orders/record.js';
import type { PlantContext } from '../plant-context.js';
import { cellKeyOf } from '../planning/state.js';
import { type Minutes, tidy } from '../units.js';
import type { Effects } from './plant-facts.js';

export interface Consequences {
  records: OrderRecord[];
  /** Those that have items, or may have had. */
  onFloor: OrderRecord[];
  /** What the orders have earned more than before, or less. */
  output: Output[];
  /** Whether capacity or people have changed, or work on the floor otherwise than by its reports. */
  mayChangeRisk: boolean;
}

const REPORTING: readonly EventType[] = ['pbc.work.completed', 'pbc.work.reversed'];

/** Each side is rounded by itself, so that a cell's sum does not depend on how its reports were grouped. */
function gained(before: readonly Output[], after: readonly Output[]): Output[] {
  const cellOf = (output: Output): string =>
    `${output.setup?.lot}/${cellKeyOf(output)}/${output.setup?.family}`;
  const [was, is] = [groupBy(before, cellOf), groupBy(after, cellOf)];
  const total = (outputs: readonly Output[] = []): Minutes =>
    Math.max(0, tidy(sumOf(outputs, ({ minutes }) => minutes)));
  return [...new Map([...was, ...is])]
    .map(([cell, [output]]) => ({ ...output, minutes: tidy(total(is.get(cell)) - total(was.get(cell))) }))
    .filter(({ minutes }) => minutes !== 0);
}

export const hasNewCapacity = ({ capacity, absences }: Effects): boolean =>
  capacity.length + absences.length > 0;

/** Works out each changed order once, however many events it had. */
export function consequencesOf(context: PlantContext, effects: Effects): Consequences {
  const { orders, logged } = effects;
  const consequences: Consequences = {
    records: [],
    onFloor: [],
    output: [],
    mayChangeRisk: hasNewCapacity(effects),
  };
  const amended = new Set(
    [...logged.values()].filter(({ type }) => !REPORTING.includes(type)).map(({ order }) => order),
  );
  for (const { before, after } of orders.values()) {
    const record = recordOf(context, after);
    consequences.records.push(record);
    if (mayBeListed(before) || mayBeListed(after)) {
      consequences.onFloor.push(record);
      consequences.mayChangeRisk ||= amended.has(after.id);
    }
    if (before.reports.length + after.reports.length === 0) continue;
    const earned = isPlaced(before) && before.reports.length > 0 ? outputOf(progressOf(context, before)) : [];
    consequences.output.push(...gained(earned, record.progress ? outputOf(record.progress) : []));
  }
  return consequences;
}
