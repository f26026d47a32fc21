import { InvalidArgumentError } from 'commander';
import type { EventData, Scenario } from '#contracts';
import { periodOrDate } from '../options.js';

const NUMBER = String.raw`\d+(?:\.\d+)?`;
const WHEN = String.raw`\d{4}-\d\d-\d\d|\d+`;
const RANGE = String.raw`(${WHEN})(?:(?:-|\.\.)(${WHEN}))?`;

function partsOf(pattern: string, text: string, example: string): string[] {
  const match = new RegExp(`^${pattern}$`).exec(text.trim());
  if (!match) throw new InvalidArgumentError(`It must be like ${example}.`);
  return match.slice(1);
}

export const list = (text: string): string[] => text.split(',').map((entry) => entry.trim());

/** May be repeated. */
export function minutesByStage(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const entries = list(text).map((entry): [string, number] => {
    const [stage, minutes] = partsOf(String.raw`(.+?)\s*=\s*(${NUMBER})`, entry, 'cut=60,stitch=42.5');
    return [stage, Number(minutes)];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

export function cellRange(text: string): EventData<'pbc.capacity.changed'> {
  const pattern = `(.+):${RANGE}=(${NUMBER})`;
  const example = 'stitch:5=120, stitch:5-7=120 or stitch:2027-03-04..2027-03-05=120';
  const [stage, from, to = from, minutes] = partsOf(pattern, text, example);
  return { stage, from: periodOrDate(from), to: periodOrDate(to), minutes: Number(minutes) };
}

export function orderSplit(text: string): EventData<'pbc.order.split'> {
  const pattern = String.raw`([^:]+):([^:]+)=(${NUMBER})(?:@(${WHEN}))?`;
  const [order, into, quantity, due] = partsOf(pattern, text, 'SO-1:SO-1b=40, or SO-1:SO-1b=40@9 with a due');
  return { order, into, quantity: Number(quantity), ...(due && { due: periodOrDate(due) }) };
}

export function orderPin(text: string): { order: string; pinned: number | string | null } {
  const [order, when] = partsOf(`(.+)@(${WHEN}|none)`, text, 'SO-1@9, SO-1@2027-03-04 or SO-1@none');
  return { order, pinned: when === 'none' ? null : periodOrDate(when) };
}

export function returnedWork(text: string): EventData<'pbc.work.returned'> {
  const pattern = String.raw`(.+):([^:]+):([^:]+)=(${NUMBER})`;
  const [order, stage, to, quantity] = partsOf(pattern, text, 'SO-1:pack:stitch=10');
  return { order, stage, to, quantity: Number(quantity) };
}

export function pool(text: string): { workers: number; minutesPerWorker: number } | 'none' {
  if (text === 'none') return text;
  const [workers, minutes] = partsOf(String.raw`(\d+)x(${NUMBER})`, text, '2x420, or none');
  return { workers: Number(workers), minutesPerWorker: Number(minutes) };
}

type Person = NonNullable<NonNullable<Scenario['polyvalent']>['people']>[number];

export function person(text: string): Person {
  const [id, stages] = partsOf('(.+)=([^=]+)', text, 'ana=cut,line-2');
  return { id, stages: list(stages) };
}

export function absence(text: string): EventData<'pbc.person.absent'> {
  const example = 'ana:5, ana:5-7 or ana:2027-03-04..2027-03-05';
  const [person, from, to = from] = partsOf(`(.+):${RANGE}`, text, example);
  return { person, from: periodOrDate(from), to: periodOrDate(to) };
}

export function movedWork(text: string): EventData<'pbc.work.moved'> {
  const pattern = String.raw`(.+):([^:]+):([^:@]+)(?:@(\d+))?`;
  const [order, stage, to, lot] = partsOf(pattern, text, 'SO-1:sew:line-2, or SO-1:sew:line-2@3 for one lot');
  return { order, stage, to, ...(lot && { lot: Number(lot) }) };
}

export function stockCount(text: string): EventData<'pbc.stock.counted'> {
  const [part, quantity] = partsOf(`(.+)=(${NUMBER})`, text, 'leather=120.5');
  return { part, quantity: Number(quantity) };
}

export function expectedReceipt(text: string): EventData<'pbc.stock.expected'> {
  const pattern = `([^:]+):(.+)=(${NUMBER})@(${WHEN})`;
  const example = 'PO-7:leather=500@9 or PO-7:leather=500@2027-03-04';
  const [receipt, part, quantity, due] = partsOf(pattern, text, example);
  return { receipt, part, quantity: Number(quantity), due: periodOrDate(due) };
}

export function receivedStock(text: string): EventData<'pbc.stock.received'> {
  const pattern = `(?:([^:]+):)?(.+)=(${NUMBER})`;
  const [receipt, part, quantity] = partsOf(pattern, text, 'leather=500, or PO-7:leather=500');
  return { part, quantity: Number(quantity), ...(receipt && { receipt }) };
}

/** May be repeated. */
export function centresByStage(
  text: string,
  earlier: Record<string, string[]> = {},
): Record<string, string[]> {
  const [stage, centres] = partsOf(String.raw`(.+?)\s*=(.+)`, text, 'sew=line-1,line-2');
  return { ...earlier, [stage]: list(centres) };
}

export function lotSize(text: string): { max: number; multiple?: number } {
  const pattern = `(${NUMBER})(?:/(${NUMBER}))?`;
  const [max, multiple] = partsOf(pattern, text, '240, or 240/12 for multiples of 12');
  return { max: Number(max), ...(multiple && { multiple: Number(multiple) }) };
}
