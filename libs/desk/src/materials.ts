import type { Materials, Purchase, Requirement } from '#contracts';
import {
  asPlanned,
  type Bill,
  compareIds,
  copyOf,
  dateFaults,
  dateOfDay,
  freshUnitsOf,
  groupBy,
  type Intake,
  type Lot,
  type Need,
  neededIn,
  netDrafts,
  type Netted,
  nettingBillOf,
  nowOf,
  type OrderProgress,
  type Period,
  type PlantState,
  type Schedule,
  type PlanningInput,
  sumOf,
  tidy,
} from '#production';
import { refuse } from './refuse.js';

/** What a stage needs of a component in a period. Only a tracked one has a `net`. */
interface Line extends Pick<Requirement, 'component' | 'stage' | 'period' | 'quantity' | 'net'> {
  /** A lot is released only once its purchases are expected, however short their lead time. */
  orderBy?: Period;
}

/** Units of one product that enter a stage in a period. */
interface ProductIntake {
  product: string;
  stage: string;
  period: Period;
  units: number;
}

type PlaceOf = (draft: { progress: OrderProgress; lot: Lot }) => { lot: Lot; start: Period | null };

function intakesOf({ openOrders, state }: PlanningInput, placeOf: PlaceOf): ProductIntake[] {
  const intakes = openOrders.flatMap((progress) => {
    const { product } = progress.terms;
    const lots = [
      ...progress.released.map((lot) => ({ lot, start: lot.start })),
      ...progress.drafts.map((lot) => placeOf({ progress, lot })),
    ];
    return lots.flatMap(({ lot, start }) => {
      if (product === undefined || start === null) return [];
      return lot.steps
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

function linesOf(planning: PlanningInput, bill: Bill, placeOf: PlaceOf): Line[] {
  const { state, projection, candidates } = planning;
  const { free, reserved } = projection.parts;
  const now = nowOf(state.timeline);
  const untracked = (needs: readonly Need[], stage: string, period: Period, units: number): Line[] =>
    needs
      .filter(({ component }) => units > 0 && !free.has(component))
      .map(({ component, quantity, periodsBefore }) => ({
        component,
        stage,
        period: period - periodsBefore,
        quantity: quantity * units,
      }));
  const netted: Netted<Intake>[] = [...reserved, ...netDrafts(state, copyOf(free), candidates, placeOf)];
  return [
    ...intakesOf(planning, placeOf).flatMap(({ product, stage, period, units }) =>
      untracked(bill.needsAt(product, stage), stage, period, units),
    ),
    ...netted.flatMap((demand) => {
      const { intake, part, quantity, uncovered } = demand;
      if (intake?.period === Infinity) return [];
      // Stock below 0 is made good first of all.
      const stage = intake?.step.stage ?? state.plant.stages[0].id;
      const period = neededIn(demand, now);
      const isHeld = intake && uncovered > 0 && !free.get(part)?.isMade;
      const orderBy = isHeld ? intake.period - intake.step.offset - 1 : undefined;
      const own = {
        component: part,
        stage,
        period,
        quantity: intake ? quantity : 0,
        net: uncovered,
        orderBy,
      };
      return [
        ...(intake || uncovered > 0 ? [own] : []),
        ...untracked(bill.needsOf(part), stage, period, uncovered),
      ];
    }),
  ];
}

function requirementsOf({ plant, timeline }: PlantState, bill: Bill, lines: readonly Line[]): Requirement[] {
  const places = new Map(plant.stages.map(({ id }, index) => [id, index]));
  const placeOf = ({ stage }: Requirement): number => places.get(stage) ?? 0;
  return [...groupBy(lines, ({ period, stage, component }) => `${period}/${stage}/${component}`).values()]
    .map((same): Requirement => {
      const [{ component, stage, period, net }] = same;
      const { name = null, unit = null, leadPeriods = 0 } = bill.partOf(component) ?? {};
      const slot = timeline.slotOf(period);
      const start = same.reduce(
        (first, { orderBy = first }) => Math.min(first, orderBy),
        period - leadPeriods,
      );
      return {
        component,
        name,
        kind: bill.kindOf(component),
        quantity: tidy(sumOf(same, ({ quantity }) => quantity)),
        unit,
        stage,
        period,
        date: slot && dateOfDay(slot.firstDay),
        startPeriod: net === undefined ? start : Math.max(nowOf(timeline), start),
        ...(net !== undefined && { net: tidy(sumOf(same, (line) => line.net ?? 0)) }),
      };
    })
    .sort((a, b) => a.period - b.period || placeOf(a) - placeOf(b) || compareIds(a.component, b.component));
}

function purchasesOf(requirements: readonly Requirement[]): Purchase[] {
  const bought = requirements.filter(({ kind, net }) => kind === 'buy' && net !== 0);
  return [...groupBy(bought, ({ period, component }) => `${period}/${component}`).values()]
    .map((lines) => {
      const { kind, stage, net, ...line } = lines[0];
      const quantity = tidy(sumOf(lines, (each) => each.net ?? each.quantity));
      const startPeriod = Math.min(...lines.map((each) => each.startPeriod));
      return { ...line, quantity, startPeriod, ...(net !== undefined && { tracked: true as const }) };
    })
    .sort((a, b) => a.startPeriod - b.startPeriod || compareIds(a.component, b.component));
}

/** Explodes the work that remains in a schedule, and nets tracked parts. `through` keeps what must be ordered or started by then. */
export function materialsOf(
  planning: PlanningInput,
  schedule: Schedule,
  through: Period | string = Infinity,
): Materials {
  const { state } = planning;
  refuse(dateFaults(state, 'through', through));
  const last = typeof through === 'string' ? state.timeline.lastPeriodOn(through) : through;
  const bill = nettingBillOf(state.plant, planning.projection.parts.free);
  const placeOf: PlaceOf = ({ progress, lot }) =>
    asPlanned(state, schedule.outlooks.get(progress.order.id), lot);
  const requirements = requirementsOf(state, bill, linesOf(planning, bill, placeOf)).filter(
    ({ startPeriod }) => startPeriod <= last,
  );
  return { period: state.timeline.open, requirements, purchases: purchasesOf(requirements) };
}
