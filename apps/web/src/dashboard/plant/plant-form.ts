import type { PlantDocument, PlantInput } from '#contracts';
import { randomId } from '../../browser/random-id.js';
import { shareOf, typedShare } from '../parts/typed-share.js';

type Stage = PlantDocument['stages'][number];
type Product = PlantDocument['products'][number];
type Calendar = NonNullable<PlantDocument['calendar']>;

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export const TIME_KINDS = ['minutes', 'setupMinutes', 'leadMinutes'] as const;
export type TimeKind = (typeof TIME_KINDS)[number];

type StoredRules = Pick<Product, 'unit' | 'decimals' | 'shortfallTolerance'>;

/** A plant's, or a product's in their place. Shares are typed in per cent. */
export type QuantityRules = Record<'unit' | 'decimals' | 'tolerance', string>;

/** `key` holds while a row is renamed or moved. `stored` carries whatever the form does not show. */
export interface StageRow {
  key: string;
  stored?: Stage;
  id: string;
  name: string;
  /** Empty keeps a stored list of capacities. */
  capacity: string;
  span: string;
  rule: Stage['rule'];
  aliases: string;
}

export interface ProductRow {
  key: string;
  stored?: Product;
  id: string;
  family: string;
  rules: QuantityRules & { yield: string };
  /** By the key of the stage's row. */
  times: Record<TimeKind, ReadonlyMap<string, string>>;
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
  minutesPerWorker: string;
  bankMinutes: string;
  settleEvery: string;
  rules: QuantityRules;
  flow: NonNullable<PlantDocument['flow']>;
  marksDormant: boolean;
  dormantAfter: string;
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
const typedAliases = (stage: Stage | undefined): string => stage?.aliases?.join(', ') ?? '';
const typedRules = ({ unit, decimals, shortfallTolerance }: StoredRules): QuantityRules => ({
  unit: typed(unit),
  decimals: typed(decimals),
  tolerance: typedShare(shortfallTolerance),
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
  minutesPerWorker: '',
  bankMinutes: '',
  settleEvery: '',
  rules: typedRules({}),
  flow: 'fixed',
  marksDormant: true,
  dormantAfter: '',
});

export function formOf(plant: PlantDocument): PlantForm {
  const { calendar, polyvalent, hoursBank } = plant;
  return {
    id: typed(plant.id),
    name: typed(plant.name),
    timeZone: plant.timeZone,
    locale: typed(plant.locale),
    stages: plant.stages.map((stored) => ({
      key: stored.id,
      stored,
      id: stored.id,
      name: typed(stored.name),
      capacity: Array.isArray(stored.capacity) ? '' : typed(stored.capacity),
      span: typed(stored.span),
      rule: stored.rule,
      aliases: typedAliases(stored),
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
    minutesPerWorker: typed(polyvalent?.minutesPerWorker),
    bankMinutes: typed(hoursBank?.maxPerPeriod),
    settleEvery: typed(hoursBank?.settleEvery),
    rules: typedRules(plant),
    flow: plant.flow ?? 'fixed',
    marksDormant: plant.dormantAfter !== null,
    dormantAfter: typed(plant.dormantAfter ?? undefined),
  };
}

const listIn = (text: string): string[] =>
  text
    .split(/[,;]/)
    .map((part) => part.trim())
    .filter(Boolean);
const optional = (text: string): number | undefined => (text === '' ? undefined : Number(text));

function calendarOf(form: PlantForm, stored: Calendar | undefined): PlantInput['calendar'] {
  if (form.period === 'none') return undefined;
  const days = WEEKDAYS.filter((weekday) => form.hours[weekday].trim() !== '');
  return {
    ...stored,
    period: form.period,
    start: form.start || undefined,
    hours: Object.fromEntries(days.map((weekday) => [weekday, listIn(form.hours[weekday])])),
    holidays: listIn(form.holidays).map((entry) => {
      const [from, ...rest] = entry.split(/\s*\.\.\s*/);
      return rest.length > 0 ? { from, to: rest.join('..') } : from;
    }),
  };
}

const rulesOf = ({ unit, decimals, tolerance }: QuantityRules, stored?: StoredRules): StoredRules => ({
  unit: unit.trim() || undefined,
  decimals: optional(decimals),
  shortfallTolerance: shareOf(tolerance, stored?.shortfallTolerance),
});

/** An alias may hold a comma, so those that were kept are taken out before the rest is split. */
function aliasesOf({ aliases, stored }: StageRow): string[] | undefined {
  if (aliases === typedAliases(stored)) return stored?.aliases;
  const whole = stored?.aliases?.filter((alias) => /[,;]/.test(alias) && aliases.includes(alias)) ?? [];
  const all = [...whole, ...listIn(whole.reduce((rest, alias) => rest.replace(alias, ''), aliases))];
  return all.length > 0 ? all : undefined;
}

function productOf({ stored, id, family, rules, times }: ProductRow, stages: StageRow[]): Product {
  const byStage = (kind: TimeKind): Record<string, number> | undefined => {
    const filled = stages.filter(({ key }) => times[kind].get(key));
    return filled.length > 0
      ? Object.fromEntries(filled.map((stage) => [stage.id.trim(), Number(times[kind].get(stage.key))]))
      : undefined;
  };
  // Like its minutes, a stage's operations go when the stage does.
  const operations = Object.entries(stored?.operations ?? {}).filter(([stage]) =>
    stages.some(({ key }) => key === stage),
  );
  return {
    ...stored,
    ...rulesOf(rules, stored),
    id: id.trim(),
    yield: shareOf(rules.yield, stored?.yield),
    operations: stored?.operations && Object.fromEntries(operations),
    family: family.trim() || (typeof stored?.family === 'object' ? stored.family : undefined),
    minutes: byStage('minutes') ?? {},
    setupMinutes: byStage('setupMinutes'),
    leadMinutes: byStage('leadMinutes'),
  };
}

/** The plant to store. Settings that the form does not show keep their stored values. */
export function documentOf(form: PlantForm, stored?: PlantDocument): PlantInput {
  return {
    ...stored,
    ...rulesOf(form.rules, stored),
    id: form.id.trim(),
    name: form.name.trim() || undefined,
    timeZone: form.timeZone,
    locale: form.locale || undefined,
    stages: form.stages.map((row) => ({
      ...row.stored,
      id: row.id.trim(),
      name: row.name.trim() || undefined,
      capacity: optional(row.capacity) ?? row.stored?.capacity ?? 0,
      span: Number(row.span),
      rule: row.rule,
      aliases: aliasesOf(row),
    })),
    flow: form.flow === (stored?.flow ?? 'fixed') ? stored?.flow : form.flow,
    dormantAfter: form.marksDormant ? optional(form.dormantAfter) : null,
    rollMode: form.rollMode,
    periodMinutes: optional(form.periodMinutes),
    calendar: calendarOf(form, stored?.calendar),
    products: form.products.map((row) => productOf(row, form.stages)),
    polyvalent:
      form.workers === ''
        ? undefined
        : { workers: Number(form.workers), minutesPerWorker: Number(form.minutesPerWorker) },
    hoursBank:
      form.bankMinutes === ''
        ? undefined
        : {
            ...stored?.hoursBank,
            maxPerPeriod: Number(form.bankMinutes),
            settleEvery: optional(form.settleEvery),
          },
  };
}

export interface SectionProps {
  form: PlantForm;
  onChange: (changes: Partial<PlantForm>) => void;
  isNew: boolean;
}
