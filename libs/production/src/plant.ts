import type { HoursBank, Method, Polyvalent } from '#solver';
import type { ByStage, Minutes } from './units.js';

export type SequencingRule = 'family' | 'slack' | 'hardest';
export type Weekday = 'mon' | 'tue' | 'wed' | 'thu' | 'fri' | 'sat' | 'sun';

/** What has work minutes in each period, and a balance in the hours bank. */
export interface Resource {
  id: string;
  capacity: Minutes | Minutes[];
}

export interface Stage extends Resource {
  name?: string;
  span: number;
  rule: SequencingRule;
  aliases?: string[];
}

export interface Component {
  id: string;
  /** For one unit of what it goes into. */
  quantity: number;
}

/** A component that is no product. It is made if it has components, and bought otherwise. */
export interface Part {
  id: string;
  name?: string;
  unit?: string;
  leadPeriods?: number;
  components?: Component[];
}

/** A step within a stage. */
export interface Operation {
  id: string;
  minutes: Minutes;
}

/** A product's stand in place of the plant's. */
interface QuantitySettings {
  shortfallTolerance?: number;
  decimals?: number;
  unit?: string;
}

export interface Product extends QuantitySettings {
  id: string;
  name?: string;
  /** These two are for one unit. */
  minutes: ByStage<Minutes>;
  operations?: ByStage<Operation[]>;
  yield?: number;
  setupMinutes?: ByStage<Minutes>;
  leadMinutes?: ByStage<Minutes>;
  family?: string | ByStage<string>;
  components?: ByStage<Component[]>;
}

export interface Calendar {
  start?: string;
  period: 'shift' | 'half-day' | 'day' | 'week';
  hours: Partial<Record<Weekday, string[]>>;
  holidays: (string | { from: string; to: string })[];
  overrides: { date: string; hours?: string[]; stage?: string; minutes?: Minutes }[];
}

export interface Plant extends QuantitySettings {
  stages: Stage[];
  rollMode: 'manual' | 'clock';
  timeZone: string;
  calendar?: Calendar;
  periodMinutes: Minutes;
  products: Product[];
  parts?: Part[];
  polyvalent?: Polyvalent;
  hoursBank?: Omit<HoursBank, 'firstSettlement'>;
  flow?: 'fixed' | 'direct';
  dormantAfter?: number | null;
  maxSpan: number;
  maxEarliness?: number;
  maxLateness?: number;
  moveCost: number;
  method: Method;
}

const catalogues = new WeakMap<Product[], Map<string, Product>>();

export function productOf({ products }: Plant, id: string): Product | undefined {
  if (!catalogues.has(products)) catalogues.set(products, new Map(products.map((each) => [each.id, each])));
  return catalogues.get(products)?.get(id);
}

/** Each stage is one resource. */
export const resourcesOf = (plant: Plant): readonly Resource[] => plant.stages;

export const hasStage = (plant: Plant, id: string): boolean => plant.stages.some((stage) => stage.id === id);

/** Aliases match in any case. */
export const foldedName = (name: string): string => name.normalize('NFC').toUpperCase().toLowerCase();

const aliasTables = new WeakMap<Stage[], Map<string, string>>();

/** The id of the stage that an event means by a name. */
export function stageNamed(plant: Plant, name: string): string | undefined {
  if (hasStage(plant, name)) return name;
  const { stages } = plant;
  if (!aliasTables.has(stages)) {
    const pairs = stages.flatMap(({ id, aliases = [] }) =>
      aliases.map((alias) => [foldedName(alias), id] as const),
    );
    aliasTables.set(stages, new Map(pairs));
  }
  return aliasTables.get(stages)?.get(foldedName(name));
}

/** For a list of capacities this is the entry that repeats, or the largest if the list ends closed. */
export function usualCapacity({ capacity }: Resource): Minutes {
  return Array.isArray(capacity) ? capacity.at(-1) || Math.max(...capacity) : capacity;
}
