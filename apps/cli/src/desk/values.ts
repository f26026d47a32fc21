import { InvalidArgumentError } from 'commander';
import type { EventData, Scenario } from '#contracts';
import { commandText } from '../language.js';
import { decimal, numberIn, periodOrDate, refuseUnlessAsked } from '../options.js';

const text = commandText('typedValue');
const examples = commandText('examplesOfValues');

const NUMBER = String.raw`\d+(?:[.,]\d+)*`;
const WHEN = String.raw`\d{4}-\d\d-\d\d|\d+(?:/\d+){0,2}`;
const RANGE = String.raw`(${WHEN})(?:(?:-|\.\.)(${WHEN}))?`;

function partsOf(pattern: string, typed: string, example: string): string[] {
  const match = new RegExp(`^${pattern}$`).exec(typed.trim());
  if (!match) throw new InvalidArgumentError(text.like({ example }));
  return match.slice(1);
}

export const list = (typed: string): string[] => typed.split(',').map((entry) => entry.trim());

/** Where a comma is the decimal mark, `0,5` is one number, and a slash parts several: `0,5/1/2`. */
export function numberList(typed: string): number[] {
  if (typed.includes('/')) return typed.split('/').map(decimal);
  if (numberIn(typed.trim()) === undefined) return list(typed).map(decimal);
  if (typed.includes(',')) refuseUnlessAsked();
  return [decimal(typed)];
}

/** May be repeated. */
export function minutesByStage(typed: string, earlier: Record<string, number> = {}): Record<string, number> {
  // A comma that no stage follows is a decimal mark.
  const entries = typed.split(/,(?=[^,=]*=)/).map((entry): [string, number] => {
    const [stage, minutes] = partsOf(String.raw`(.+?)\s*=\s*(${NUMBER})`, entry, examples.minutes);
    return [stage, decimal(minutes)];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

export function cellRange(typed: string): EventData<'pbc.capacity.changed'> {
  const pattern = `(.+):${RANGE}=(${NUMBER})`;
  const example = examples.range;
  const [stage, from, to = from, minutes] = partsOf(pattern, typed, example);
  return { stage, from: periodOrDate(from), to: periodOrDate(to), minutes: decimal(minutes) };
}

export function orderSplit(typed: string): EventData<'pbc.order.split'> {
  const pattern = String.raw`([^:]+):([^:]+)=(${NUMBER})(?:@(${WHEN}))?`;
  const [order, into, quantity, due] = partsOf(pattern, typed, examples.split);
  return { order, into, quantity: decimal(quantity), ...(due && { due: periodOrDate(due) }) };
}

export function orderPin(typed: string): { order: string; pinned: number | string | null } {
  const [order, when] = partsOf(`(.+)@(${WHEN}|none)`, typed, examples.pin);
  return { order, pinned: when === 'none' ? null : periodOrDate(when) };
}

export function returnedWork(typed: string): EventData<'pbc.work.returned'> {
  const pattern = String.raw`(.+):([^:]+):([^:]+)=(${NUMBER})`;
  const [order, stage, to, quantity] = partsOf(pattern, typed, examples.rework);
  return { order, stage, to, quantity: decimal(quantity) };
}

export function pool(typed: string): { workers: number; minutesPerWorker: number } | 'none' {
  if (typed === 'none') return typed;
  const [workers, minutes] = partsOf(String.raw`(\d+)x(${NUMBER})`, typed, examples.pool);
  return { workers: Number(workers), minutesPerWorker: decimal(minutes) };
}

type Person = NonNullable<NonNullable<Scenario['polyvalent']>['people']>[number];

export function person(typed: string): Person {
  const [id, stages] = partsOf('(.+)=([^=]+)', typed, examples.person);
  return { id, stages: list(stages) };
}

export function absence(typed: string): EventData<'pbc.person.absent'> {
  const example = examples.absence;
  const [person, from, to = from] = partsOf(`(.+):${RANGE}`, typed, example);
  return { person, from: periodOrDate(from), to: periodOrDate(to) };
}

export function movedWork(typed: string): EventData<'pbc.work.moved'> {
  const pattern = String.raw`(.+):([^:]+):([^:@]+)(?:@(\d+))?`;
  const [order, stage, to, lot] = partsOf(pattern, typed, examples.move);
  return { order, stage, to, ...(lot && { lot: Number(lot) }) };
}

export function stockCount(typed: string): EventData<'pbc.stock.counted'> {
  const [part, quantity] = partsOf(`(.+)=(${NUMBER})`, typed, examples.count);
  return { part, quantity: decimal(quantity) };
}

export function expectedReceipt(typed: string): EventData<'pbc.stock.expected'> {
  const pattern = `([^:]+):(.+)=(${NUMBER})@(${WHEN})`;
  const example = examples.receipt;
  const [receipt, part, quantity, due] = partsOf(pattern, typed, example);
  return { receipt, part, quantity: decimal(quantity), due: periodOrDate(due) };
}

export function receivedStock(typed: string): EventData<'pbc.stock.received'> {
  const pattern = `(?:([^:]+):)?(.+)=(${NUMBER})`;
  const [receipt, part, quantity] = partsOf(pattern, typed, examples.received);
  return { part, quantity: decimal(quantity), ...(receipt && { receipt }) };
}

/** May be repeated. */
export function centresByStage(
  typed: string,
  earlier: Record<string, string[]> = {},
): Record<string, string[]> {
  const [stage, centres] = partsOf(String.raw`(.+?)\s*=(.+)`, typed, examples.centres);
  return { ...earlier, [stage]: list(centres) };
}

export function lotSize(typed: string): { max: number; multiple?: number } {
  const pattern = `(${NUMBER})(?:/(${NUMBER}))?`;
  const [max, multiple] = partsOf(pattern, typed, examples.lotSize);
  return { max: decimal(max), ...(multiple && { multiple: decimal(multiple) }) };
}
