import { InvalidArgumentError } from 'commander';

const NUMBER = String.raw`\d+(?:\.\d+)?`;

function partsOf(pattern: string, text: string, example: string): string[] {
  const match = new RegExp(`^${pattern}$`).exec(text.trim());
  if (!match) throw new InvalidArgumentError(`It must be like ${example}.`);
  return match.slice(1);
}

export const decimal = (text: string): number => Number(partsOf(`(${NUMBER})`, text, '2 or 0.5')[0]);

export const list = (text: string): string[] => text.split(',').map((entry) => entry.trim());

export const periodOrDate = (text: string): number | string => (/^-?\d+$/.test(text) ? Number(text) : text);

/** May be repeated. */
export function minutesByStage(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const entries = list(text).map((entry): [string, number] => {
    const [stage, minutes] = partsOf(String.raw`(.+?)\s*=\s*(${NUMBER})`, entry, 'cut=60,stitch=42.5');
    return [stage, Number(minutes)];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

export interface CellRange {
  stage: string;
  from: number;
  to: number;
  minutes: number;
}

/** May be repeated. */
export function cellRanges(text: string, earlier: CellRange[] = []): CellRange[] {
  const pattern = String.raw`(.+):(\d+)(?:-(\d+))?=(${NUMBER})`;
  const [stage, from, to = from, minutes] = partsOf(pattern, text, 'stitch:5=120 or stitch:5-7=120');
  return [...earlier, { stage, from: Number(from), to: Number(to), minutes: Number(minutes) }];
}

export function pool(text: string): { workers: number; minutesPerWorker: number } | 'none' {
  if (text === 'none') return text;
  const [workers, minutes] = partsOf(String.raw`(\d+)x(${NUMBER})`, text, '2x420, or none');
  return { workers: Number(workers), minutesPerWorker: Number(minutes) };
}
