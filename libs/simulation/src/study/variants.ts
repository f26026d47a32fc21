import {
  faultsPhrase,
  LIMITS,
  type PlantDocument,
  Refusal,
  type StudyDesign,
  type StudyVariant,
} from '#contracts';
import { joined } from '#language';
import {
  canWorkAt,
  dateOfDay,
  type Minutes,
  type Resource,
  resourcesAt,
  resourcesOf,
  sumOf,
  Timeline,
  unknownStageFaults,
  usualCapacity,
} from '#production';

export type Variant = Pick<StudyVariant, 'topic' | 'method' | 'policy' | 'periodLength' | 'doubled'>;

/** The share of capacity that is made flexible where a plant has no pool or bank of its own. */
const FLEXIBLE_SHARE = 0.1;
const USUAL_SETTLEMENT_PERIODS = 20;
const WORKING_WEEKS = 50;

export function variantsOf(plant: PlantDocument, design: StudyDesign): Variant[] {
  const { methods, policies, periodLengths, doublePeriods } = design;
  const faults = unknownStageFaults(plant, 'doublePeriods', doublePeriods.flat());
  if (faults.length > 0) throw new Refusal(422, joined([faultsPhrase(faults), '.'], ''), { errors: faults });
  const doubled = plant.stages.filter(({ span }) => span > 1).map(({ id }) => id);
  const base = { method: methods[0], policy: policies[policies.length - 1], periodLength: 1, doubled };
  return [
    ...policies.flatMap((policy) =>
      methods.map((method): Variant => ({ ...base, topic: 'methods', policy, method })),
    ),
    ...periodLengths.map((periodLength): Variant => ({ ...base, topic: 'period-lengths', periodLength })),
    ...doublePeriods.map((stages): Variant => ({ ...base, topic: 'double-periods', doubled: stages })),
  ];
}

export const usualPeriodMinutes = (plant: PlantDocument): Minutes => new Timeline(plant, [], 0).usualMinutes;

type Pool = NonNullable<PlantDocument['polyvalent']>;

const sizeOf = ({ people, workers = 0 }: Pool): number => people?.length ?? workers;

/** In a usual period. Each of the pool is shared out among the places where they can work, in proportion to capacity. */
export function paidMinutesAt(plant: PlantDocument, resource: Resource): Minutes {
  const { polyvalent = { minutesPerWorker: 0 } } = plant;
  const shareAmong = (resources: readonly Resource[], workers: number): number => {
    const total = sumOf(resources, usualCapacity);
    return total > 0 ? (workers * polyvalent.minutesPerWorker) / total : 0;
  };
  const added = polyvalent.people
    ? sumOf(
        polyvalent.people.filter((person) => canWorkAt(person, resource)),
        (person) =>
          shareAmong(
            resourcesOf(plant).filter((each) => canWorkAt(person, each)),
            1,
          ),
      )
    : shareAmong(resourcesOf(plant), sizeOf(polyvalent));
  return usualCapacity(resource) * (1 + added);
}

/** By stage. */
export const paidMinutes = (plant: PlantDocument): Minutes[] =>
  plant.stages.map(({ id }) => sumOf(resourcesAt(plant, id), (resource) => paidMinutesAt(plant, resource)));

/** The plant as a variant runs it: on plain periods, and with the same paid minutes in the same real time. */
export function plantFor(
  plant: PlantDocument,
  { method, policy, periodLength, doubled }: Variant,
): PlantDocument {
  const { calendar, polyvalent, hoursBank, maxEarliness, maxLateness, ...kept } = plant;
  const paid = paidMinutes(plant);
  const total = sumOf(paid, (minutes) => minutes);
  const pool: Pool =
    polyvalent && sizeOf(polyvalent) > 0
      ? polyvalent
      : { workers: paid.length, minutesPerWorker: (total * FLEXIBLE_SHARE) / paid.length };
  const bank = hoursBank ?? {
    maxPerPeriod: (total * FLEXIBLE_SHARE) / resourcesOf(plant).length,
    settleEvery: USUAL_SETTLEMENT_PERIODS,
  };
  const hasPool = policy === 'workers' || policy === 'both';
  const fixedShare = hasPool ? 1 - (sizeOf(pool) * pool.minutesPerWorker) / total : 1;
  const capacityAt = (resource: Resource): Minutes =>
    (hasPool && pool.people ? usualCapacity(resource) : paidMinutesAt(plant, resource) * fixedShare) *
    periodLength;
  const inPeriods = (periods: number): number => Math.round(periods / periodLength);
  return {
    ...kept,
    method,
    rollMode: 'manual',
    // With no stock they change no plan, and would be exploded for every report.
    products: plant.products.map(({ components, ...product }) => product),
    periodMinutes: usualPeriodMinutes(plant) * periodLength,
    // Short periods mean long stays, and must not make an order unplannable.
    maxSpan: LIMITS.span,
    stages: plant.stages.map((stage) => {
      const capacities = resourcesAt(plant, stage.id).map(capacityAt);
      const centres = stage.centres?.map((centre, index) => ({ ...centre, capacity: capacities[index] }));
      return {
        ...stage,
        ...(centres ? { centres } : { capacity: capacities[0] }),
        span: doubled.includes(stage.id) ? Math.max(2, stage.span) : 1,
      };
    }),
    ...(maxEarliness !== undefined && { maxEarliness: inPeriods(maxEarliness) }),
    ...(maxLateness !== undefined && { maxLateness: Math.floor(maxLateness / periodLength) }),
    ...(hasPool && { polyvalent: { ...pool, minutesPerWorker: pool.minutesPerWorker * periodLength } }),
    ...((policy === 'bank' || policy === 'both') && {
      hoursBank: {
        ...bank,
        maxPerPeriod: bank.maxPerPeriod * periodLength,
        settleEvery: bank.settleEvery && Math.max(1, inPeriods(bank.settleEvery)),
      },
    }),
  };
}

/** Fifty working weeks. A plant without a calendar is taken to work 40 hours in each. */
export function periodsInAYear(plant: PlantDocument): number {
  const timeline = new Timeline(
    { ...plant, calendar: plant.calendar && { ...plant.calendar, holidays: [] } },
    [],
    0,
  );
  const firstDay = timeline.slotOf(1)?.firstDay;
  const periods =
    plant.calendar && firstDay !== undefined
      ? timeline.duePeriod(dateOfDay(firstDay + WORKING_WEEKS * 7 - 1))
      : Math.round((WORKING_WEEKS * 40 * 60) / plant.periodMinutes);
  return Math.min(2_000, Math.max(5, periods));
}
