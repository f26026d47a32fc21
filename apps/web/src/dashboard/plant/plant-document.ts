import type { PlantDocument, PlantInput } from '#contracts';
import { lotSizeOf } from '../parts/typed-lot-size.js';
import { shareOf } from '../parts/typed-share.js';
import {
  type Calendar,
  type PlantForm,
  placeRows,
  type Product,
  type ProductRow,
  type QuantityRules,
  REASON_KINDS,
  type Resource,
  type ResourceRow,
  type StageRow,
  type StoredRules,
  type TimeKind,
  typedAliases,
  WEEKDAYS,
} from './plant-form.js';

// From the form back to the plant.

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

const rulesOf = (
  { unit, decimals, tolerance, ...lot }: QuantityRules,
  stored?: StoredRules,
): StoredRules => ({
  lotSize: lotSizeOf(lot),
  unit: unit.trim() || undefined,
  decimals: optional(decimals),
  shortfallTolerance: shareOf(tolerance, stored?.shortfallTolerance),
});

/** An alias may hold a comma, so those that were kept are taken out before the rest is split. */
function aliasesOf({ aliases, stored }: ResourceRow): string[] | undefined {
  if (aliases === typedAliases(stored)) return stored?.aliases;
  const whole = stored?.aliases?.filter((alias) => /[,;]/.test(alias) && aliases.includes(alias)) ?? [];
  const all = [...whole, ...listIn(whole.reduce((rest, alias) => rest.replace(alias, ''), aliases))];
  return all.length > 0 ? all : undefined;
}

const resourceOf = (row: ResourceRow): Resource & Required<Pick<Resource, 'capacity'>> => ({
  id: row.id.trim(),
  name: row.name.trim() || undefined,
  capacity: optional(row.capacity) ?? row.stored?.capacity ?? 0,
  machines: optional(row.machines),
  aliases: aliasesOf(row),
});

const stageOf = (row: StageRow): PlantInput['stages'][number] => ({
  ...row.stored,
  ...resourceOf(row),
  ...(row.centres.length > 0 && {
    capacity: undefined,
    centres: row.centres.map((centre) => ({ ...centre.stored, ...resourceOf(centre) })),
  }),
  span: Number(row.span),
  rule: row.rule,
  setups: row.setups === (row.stored?.setups ?? 'lot') ? row.stored?.setups : row.setups,
});

function poolOf({ people, workers, minutesPerWorker, stages }: PlantForm): PlantInput['polyvalent'] {
  if (!people)
    return workers === ''
      ? undefined
      : { workers: Number(workers), minutesPerWorker: Number(minutesPerWorker) };
  const places = new Set(placeRows(stages).map(({ key }) => key));
  return {
    people: people.map((person) => ({ ...person, stages: person.stages.filter((id) => places.has(id)) })),
    minutesPerWorker: Number(minutesPerWorker),
  };
}

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);

/** One who has no badge goes by their name. */
function operatorsOf({ operators, stages }: PlantForm): PlantInput['operators'] {
  const ids = new Map(placeRows(stages).map(({ key, id }) => [key, id.trim()]));
  const all = operators.map(({ id, name, places }) => ({
    id: id.trim() || name.trim(),
    name: name.trim() || undefined,
    stages: unlessEmpty(places.flatMap((key) => ids.get(key) ?? [])),
  }));
  return unlessEmpty(all.filter(({ id }) => id !== ''));
}

function reasonsOf({ reasons }: PlantForm): PlantInput['reasons'] {
  const [scrap, breakdown] = REASON_KINDS.map((kind) =>
    unlessEmpty([...new Set(reasons[kind].map((reason) => reason.trim()).filter(Boolean))]),
  );
  return (scrap ?? breakdown) && { scrap, breakdown };
}

function productOf({ stored, id, family, rules, times }: ProductRow, stages: StageRow[]): Product {
  const byStage = (kind: TimeKind): Record<string, number> | undefined => {
    const filled = placeRows(stages).filter(({ key }) => times[kind].get(key));
    return filled.length > 0
      ? Object.fromEntries(filled.map((stage) => [stage.id.trim(), Number(times[kind].get(stage.key))]))
      : undefined;
  };
  // Like its minutes, a stage's operations and choice of centres go when the stage does.
  const kept = <T>(entries: Record<string, T> | undefined): Record<string, T> | undefined =>
    entries &&
    Object.fromEntries(Object.entries(entries).filter(([stage]) => stages.some(({ key }) => key === stage)));
  return {
    ...stored,
    ...rulesOf(rules, stored),
    id: id.trim(),
    yield: shareOf(rules.yield, stored?.yield),
    operations: kept(stored?.operations),
    centres: kept(stored?.centres),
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
    stages: form.stages.map(stageOf),
    flow: form.flow === (stored?.flow ?? 'fixed') ? stored?.flow : form.flow,
    dormantAfter: form.marksDormant ? optional(form.dormantAfter) : null,
    rollMode: form.rollMode,
    periodMinutes: optional(form.periodMinutes),
    calendar: calendarOf(form, stored?.calendar),
    products: form.products.map((row) => productOf(row, form.stages)),
    polyvalent: poolOf(form),
    operators: operatorsOf(form),
    reasons: reasonsOf(form),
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
