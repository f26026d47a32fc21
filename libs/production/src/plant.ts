import type { HoursBank, Method } from '#solver';
import { remembered } from './collections.js';
import type { ByStage, Minutes, Quantity } from './units.js';

export type SequencingRule = 'family' | 'slack' | 'hardest';
export type Weekday = 'mon' | 'tue' | 'wed' | 'thu' | 'fri' | 'sat' | 'sun';

/** A line, cell or machine within a stage. */
export interface Centre {
  id: string;
  name?: string;
  capacity: Minutes | Minutes[];
  machines?: number;
  aliases?: string[];
}

/** It has either a capacity or centres. */
export interface Stage extends Partial<Centre> {
  id: string;
  centres?: Centre[];
  setups?: 'lot' | 'family';
  span: number;
  rule: SequencingRule;
}

export interface Person {
  id: string;
  name?: string;
  /** Stages and centres. */
  stages: string[];
}

/** One who reports at terminals: at all of them, unless stages or centres are named. */
export type Operator = Omit<Person, 'stages'> & Partial<Person>;

/** It has either workers or people. */
export interface Polyvalent {
  workers?: number;
  people?: Person[];
  minutesPerWorker: Minutes;
}

export interface LotSizing {
  max: Quantity;
  multiple?: Quantity;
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
  lotSize?: LotSizing;
}

export interface Product extends QuantitySettings {
  id: string;
  name?: string;
  /** These two are for one unit. */
  minutes: ByStage<Minutes>;
  operations?: ByStage<Operation[]>;
  centres?: ByStage<string[]>;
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
  operators?: Operator[];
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
  return remembered(catalogues, products, () => new Map(products.map((each) => [each.id, each]))).get(id);
}

export const productNameOf = (plant: Plant, product: string | null | undefined): string | null =>
  (product ? productOf(plant, product)?.name : undefined) ?? null;

export const hasStage = (plant: Plant, id: string): boolean => plant.stages.some((stage) => stage.id === id);
