import { describeFaults, type Fault, Refusal } from '#contracts';

export const figure = (value: number): string => String(Math.round(value * 10) / 10);

export const counted = (count: number, noun: string): string =>
  `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

export function refuse(faults: readonly Fault[]): void {
  const errors = faults.slice(0, 20);
  if (errors.length > 0) throw new Refusal(422, `${describeFaults(errors, 'The body')}.`, { errors });
}
