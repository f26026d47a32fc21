import { type Fault, fault, LIMITS, quote, type Scenario } from '#contracts';
import { phrases } from '#language';
import {
  type CapacityChange,
  capacityOf,
  periodsOf,
  type Place,
  placeMeant,
  placeOf,
  type Plant,
  type PlantState,
  type Range,
  rangeFaults,
  type Resource,
  resourcesAt,
  resourcesOf,
  sumOf,
  tidy,
  type Timeline,
} from '#production';

const text = phrases('scenarioFault');

const MOST_OVERTIME_CELLS = 2_000;

export type Setting<P extends Plant = Plant> = Pick<PlantState, 'timeline' | 'capacityChanges'> & {
  plant: P;
};

const inPeriods = ({ plant, timeline }: Setting, ranges: Scenario['capacity']): CapacityChange[] =>
  ranges.map((range) => ({
    ...(placeMeant(plant, range) ?? { stage: '' }),
    ...periodsOf(timeline, range),
    minutes: range.minutes,
  }));

const reaches = ({ stage, centre }: Place, resource: Resource): boolean =>
  stage === resource.stage && (centre ?? resource.centre) === resource.centre;

/** Intake takes late news of a closed period, but a scenario is about the plan. */
export function closedFaults(timeline: Timeline, range: Range, field: string): Fault[] {
  if (periodsOf(timeline, range).to >= timeline.open) return [];
  return [fault(`${field}.to`, text.periodClosed({ period: quote(range.to) }))];
}

export function capacityFaults(setting: Setting, scenario: Scenario): Fault[] {
  const { plant, timeline } = setting;
  const faults = (['capacity', 'overtime'] as const).flatMap((name) =>
    scenario[name].flatMap((range, index) => {
      const own = rangeFaults(setting, range, `${name}[${index}].`);
      return own.length > 0 ? own : closedFaults(timeline, range, `${name}[${index}]`);
    }),
  );
  if (faults.length > 0) return faults;
  const cells = sumOf(
    inPeriods(setting, scenario.overtime),
    ({ stage, centre, from, to }) =>
      (to - Math.max(from, timeline.open) + 1) *
      (centre === undefined ? resourcesAt(plant, stage).length : 1),
  );
  const message = text.tooMuchOvertime({ cells, limit: MOST_OVERTIME_CELLS });
  return cells > MOST_OVERTIME_CELLS ? [fault('overtime', message)] : [];
}

/** Each cell that gets overtime, with its new capacity. A stage's centres share what is given for the whole stage. */
export function overtimeCells(setting: Setting, scenario: Scenario): CapacityChange[] {
  const capacity = capacityOf(setting, [
    ...setting.capacityChanges,
    ...inPeriods(setting, scenario.capacity),
  ]);
  const overtime = inPeriods(setting, scenario.overtime);
  return resourcesOf(setting.plant).flatMap((resource) => {
    const totals = new Map<number, number>();
    for (const { centre, from, to, minutes } of overtime.filter((each) => reaches(each, resource))) {
      const added = centre === undefined ? minutes * resource.share : minutes;
      for (let period = Math.max(from, setting.timeline.open); period <= to; period++)
        totals.set(period, (totals.get(period) ?? capacity(resource, period)) + added);
    }
    return [...totals].map(([period, minutes]) => ({
      ...placeOf(resource),
      from: period,
      to: period,
      minutes: Math.min(LIMITS.minutes, tidy(minutes)),
    }));
  });
}
