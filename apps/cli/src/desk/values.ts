import { InvalidArgumentError } from 'commander';
import type { EventData } from '#contracts';
import { periodOrDate } from '../options.js';

const NUMBER = String.raw`\d+(?:\.\d+)?`;
const WHEN = String.raw`\d{4}-\d\d-\d\d|\d+`;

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
  const pattern = String.raw`(.+):(${WHEN})(?:(?:-|\.\.)(${WHEN}))?=(${NUMBER})`;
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
