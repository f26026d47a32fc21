import type { PlantDocument } from '#contracts';
import { randomId } from '../../browser/random-id.js';
import { type TypedLotSize, typedLotSize } from '../parts/typed-lot-size.js';
import { typedShare } from '../parts/typed-share.js';

type Stage = PlantDocument['stages'][number];
export type Resource = Pick<Stage, 'id' | 'name' | 'capacity' | 'machines' | 'aliases'>;
export type Product = PlantDocument['products'][number];
export type Calendar = NonNullable<PlantDocument['calendar']>;

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export const TIME_KINDS = ['minutes', 'setupMinutes', 'leadMinutes'] as const;
export const REASON_KINDS = ['scrap', 'breakdown'] as const;
export type TimeKind = (typeof TIME_KINDS)[number];

export type StoredRules = Pick<Product, 'unit' | 'decimals' | 'shortfallTolerance' | 'lotSize'>;

/** A plant's, or a product's in their place. Shares are typed in per cent. */
export type QuantityRules = Record<'unit' | 'decimals' | 'tolerance', string> & TypedLotSize;

/**
 * A stage or a centre. `key` holds while a row is renamed or moved. `stored` carries whatever the form does not show.
 */
export interface ResourceRow {
  key: string;
  stored?: Resource;
  id: string;
  name: string;
  /** Empty keeps a stored list of capacities. */
  capacity: string;
  machines: string;
  aliases: string;
}

export interface StageRow extends ResourceRow {
  stored?: Stage;
  span: string;
  rule: Stage['rule'];
  setups: NonNullable<Stage['setups']>;
  /** They stand in place of its capacity and machines. */
  centres: ResourceRow[];
}

export interface ProductRow {
  key: string;
  stored?: Product;
  id: string;
  family: string;
  rules: QuantityRules & { yield: string };
  /** By the key of a stage's or centre's row. */
  times: Record<TimeKind, ReadonlyMap<string, string>>;
}

export interface OperatorRow {
  id: string;
  name: string;
  /** The keys of stages' and centres' rows. None stands for all. */
  places: string[];
}

/** A plant as it is typed. */
export interface PlantForm {
  id: string;
  name: string;
  timeZone: string;
  locale: string;
  stages: StageRow[];
  rollMode: PlantDocument['rollMode'];
  period: Calendar['period'] | 'none';
  periodMinutes: string;
  start: string;
  hours: Record<(typeof WEEKDAYS)[number], string>;
  holidays: string;
  products: ProductRow[];
  workers: string;
  /** In place of workers. The form only shows them. */
  people: NonNullable<PlantDocument['polyvalent']>['people'];
  minutesPerWorker: string;
  bankMinutes: string;
  settleEvery: string;
  rules: QuantityRules;
  flow: NonNullable<PlantDocument['flow']>;
  marksDormant: boolean;
  dormantAfter: string;
  operators: OperatorRow[];
  reasons: Record<(typeof REASON_KINDS)[number], string[]>;
}

/** An id from a name: "Pré-fresado 2" gives "pre-fresado-2". */
export const slugOf = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 64)
    .replace(/^-|-$/g, '');

export const blankStage = (): StageRow => ({
  key: randomId(),
  id: '',
  name: '',
  capacity: '',
  span: '1',
  rule: 'family',
  setups: 'lot',
  machines: '',
  centres: [],
  aliases: '',
});

export const blankProduct = (): ProductRow => ({
  key: randomId(),
  id: '',
  family: '',
  rules: { ...typedRules({}), yield: '' },
  times: { minutes: new Map(), setupMinutes: new Map(), leadMinutes: new Map() },
});

const USUAL_DAY = ['08:00-12:00', '13:00-17:00'];
const USUAL_HOURS: Calendar['hours'] = Object.fromEntries(
  WEEKDAYS.slice(0, 5).map((weekday) => [weekday, USUAL_DAY]),
);

const typed = (value: string | number | undefined): string => String(value ?? '');
const typedHours = (hours: Calendar['hours']): PlantForm['hours'] =>
  Object.fromEntries(
    WEEKDAYS.map((weekday) => [weekday, hours[weekday]?.join(', ') ?? '']),
  ) as PlantForm['hours'];
const typedTimes = (times: Record<string, number> = {}): Map<string, string> =>
  new Map(Object.entries(times).map(([stage, minutes]) => [stage, String(minutes)]));
export const typedAliases = (stored: Resource | undefined): string => stored?.aliases?.join(', ') ?? '';
const typedRules = ({ unit, decimals, shortfallTolerance, lotSize }: StoredRules): QuantityRules => ({
  ...typedLotSize(lotSize),
  unit: typed(unit),
  decimals: typed(decimals),
  tolerance: typedShare(shortfallTolerance),
});

const resourceRow = (stored: Resource): ResourceRow => ({
  key: stored.id,
  stored,
  id: stored.id,
  name: typed(stored.name),
  capacity: Array.isArray(stored.capacity) ? '' : typed(stored.capacity),
  machines: typed(stored.machines),
  aliases: typedAliases(stored),
});

export const blankPlant = (timeZone: string, locale: string): PlantForm => ({
  id: '',
  name: '',
  timeZone,
  locale,
  stages: [blankStage(), blankStage()],
  rollMode: 'manual',
  period: 'day',
  periodMinutes: '480',
  start: '',
  hours: typedHours(USUAL_HOURS),
  holidays: '',
  products: [],
  workers: '',
  people: undefined,
  minutesPerWorker: '',
  bankMinutes: '',
  settleEvery: '',
  rules: typedRules({}),
  flow: 'fixed',
  marksDormant: true,
  dormantAfter: '',
  operators: [],
  reasons: { scrap: [], breakdown: [] },
});

export function formOf(plant: PlantDocument): PlantForm {
  const { calendar, polyvalent, hoursBank, operators = [], reasons } = plant;
  return {
    id: typed(plant.id),
    name: typed(plant.name),
    timeZone: plant.timeZone,
    locale: typed(plant.locale),
    stages: plant.stages.map((stored) => ({
      ...resourceRow(stored),
      stored,
      span: typed(stored.span),
      rule: stored.rule,
      setups: stored.setups ?? 'lot',
      centres: stored.centres?.map(resourceRow) ?? [],
    })),
    rollMode: plant.rollMode,
    period: calendar?.period ?? 'none',
    periodMinutes: typed(plant.periodMinutes),
    start: typed(calendar?.start),
    hours: typedHours(calendar?.hours ?? USUAL_HOURS),
    holidays: (calendar?.holidays ?? [])
      .map((each) => (typeof each === 'string' ? each : `${each.from}..${each.to}`))
      .join(', '),
    products: plant.products.map((stored) => ({
      key: stored.id,
      stored,
      id: stored.id,
      family: typeof stored.family === 'string' ? stored.family : '',
      rules: { ...typedRules(stored), yield: typedShare(stored.yield) },
      times: {
        minutes: typedTimes(stored.minutes),
        setupMinutes: typedTimes(stored.setupMinutes),
        leadMinutes: typedTimes(stored.leadMinutes),
      },
    })),
    workers: typed(polyvalent?.workers),
    people: polyvalent?.people,
    minutesPerWorker: typed(polyvalent?.minutesPerWorker),
    bankMinutes: typed(hoursBank?.maxPerPeriod),
    settleEvery: typed(hoursBank?.settleEvery),
    rules: typedRules(plant),
    flow: plant.flow ?? 'fixed',
    marksDormant: plant.dormantAfter !== null,
    dormantAfter: typed(plant.dormantAfter ?? undefined),
    operators: operators.map(({ id, name, stages = [] }) => ({ id, name: typed(name), places: stages })),
    reasons: { scrap: reasons?.scrap ?? [], breakdown: reasons?.breakdown ?? [] },
  };
}

/** Each stage, followed by its centres. */
export const placeRows = (stages: readonly StageRow[]): ResourceRow[] =>
  stages.flatMap((stage) => [stage, ...stage.centres]);

/** With one stage or centre changed. */
export const withPlace = (
  stages: readonly StageRow[],
  row: ResourceRow,
  changes: Partial<Omit<StageRow, 'stored'>>,
): StageRow[] =>
  stages.map((stage) =>
    stage === row
      ? { ...stage, ...changes }
      : {
          ...stage,
          centres: stage.centres.map((centre) => (centre === row ? { ...centre, ...changes } : centre)),
        },
  );

export interface SectionProps {
  form: PlantForm;
  onChange: (changes: Partial<PlantForm>) => void;
  isNew: boolean;
}
