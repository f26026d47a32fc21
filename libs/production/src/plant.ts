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

export interface Product {
  id: string;
  /** For one unit. */
  minutes: ByStage<Minutes>;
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

export interface Plant {
  stages: Stage[];
  rollMode: 'manual' | 'clock';
  timeZone: string;
  calendar?: Calendar;
  periodMinutes: Minutes;
  products: Product[];
  parts?: Part[];
  polyvalent?: Polyvalent;
  hoursBank?: Omit<HoursBank, 'firstSettlement'>;
  maxSpan: number;
  maxEarliness?: number;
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

/** For a list of capacities this is the entry that repeats, or the largest if the list ends closed. */
export function usualCapacity({ capacity }: Resource): Minutes {
  return Array.isArray(capacity) ? capacity.at(-1) || Math.max(...capacity) : capacity;
}
