import type { Materials, Purchase, Requirement } from '#contracts';
import {
  Bill,
  compareIds,
  dateFaults,
  dateOfDay,
  freshUnitsOf,
  groupBy,
  lotsOf,
  type Period,
  type PlantState,
  type Schedule,
  type PlanningInput,
  sumOf,
  tidy,
} from '#production';
import { refuse } from './refuse.js';

/** Units of one product that enter a stage in a period. */
interface Intake {
  product: string;
  stage: string;
  period: Period;
  units: number;
}

function intakesOf({ openOrders, state }: PlanningInput, { lots }: Schedule): Intake[] {
  const planned = groupBy(lots, ({ order }) => order);
  const intakes = openOrders.flatMap((progress) => {
    const { product } = progress.terms;
    return lotsOf(progress).flatMap(({ lot, steps }) => {
      const start = planned.get(progress.order.id)?.find((each) => each.lot === lot)?.startPeriod;
      if (product === undefined || start === undefined) return [];
      return steps
        .filter((step) => freshUnitsOf(step) > 0)
        .map((step) => {
          const period = Math.max(state.timeline.open, start + step.offset);
          return { product, stage: step.stage, period, units: freshUnitsOf(step) };
        });
    });
  });
  return [...groupBy(intakes, ({ product, stage, period }) => `${period}/${stage}/${product}`).values()].map(
    (same) => ({ ...same[0], units: sumOf(same, ({ units }) => units) }),
  );
}

function requirementsOf({ plant, timeline }: PlantState, intakes: readonly Intake[]): Requirement[] {
  const bill = Bill.of(plant);
  const lines = new Map<string, Requirement>();
  for (const { product, stage, period: used, units } of intakes) {
    for (const { component, kind, quantity, periodsBefore } of bill.needsAt(product, stage)) {
      const period = used - periodsBefore;
      const key = `${period}/${stage}/${component}`;
      const known = lines.get(key);
      if (known) {
        known.quantity += quantity * units;
        continue;
      }
      const { name = null, unit = null, leadPeriods = 0 } = bill.partOf(component) ?? {};
      const slot = timeline.slotOf(period);
      const when = { period, date: slot && dateOfDay(slot.firstDay), startPeriod: period - leadPeriods };
      lines.set(key, { component, name, kind, quantity: quantity * units, unit, stage, ...when });
    }
  }
  const places = new Map(plant.stages.map(({ id }, index) => [id, index]));
  const placeOf = ({ stage }: Requirement): number => places.get(stage) ?? 0;
  return [...lines.values()]
    .map((line) => ({ ...line, quantity: tidy(line.quantity) }))
    .sort((a, b) => a.period - b.period || placeOf(a) - placeOf(b) || compareIds(a.component, b.component));
}

function purchasesOf(requirements: readonly Requirement[]): Purchase[] {
  const bought = requirements.filter(({ kind }) => kind === 'buy');
  return [...groupBy(bought, ({ period, component }) => `${period}/${component}`).values()]
    .map((lines) => {
      const { kind, stage, ...line } = lines[0];
      return { ...line, quantity: tidy(sumOf(lines, ({ quantity }) => quantity)) };
    })
    .sort((a, b) => a.startPeriod - b.startPeriod || compareIds(a.component, b.component));
}

/** Explodes the work that remains in a schedule. `through` keeps what must be ordered or started by then. */
export function materialsOf(
  planning: PlanningInput,
  schedule: Schedule,
  through: Period | string = Infinity,
): Materials {
  const { state } = planning;
  refuse(dateFaults(state, 'through', through));
  const last = typeof through === 'string' ? state.timeline.lastPeriodOn(through) : through;
  const requirements = requirementsOf(state, intakesOf(planning, schedule)).filter(
    ({ startPeriod }) => startPeriod <= last,
  );
  return { period: state.timeline.open, requirements, purchases: purchasesOf(requirements) };
}
