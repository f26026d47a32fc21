import { describeFaults, type Fault, Refusal } from '#contracts';

export function refuse(faults: readonly Fault[]): void {
  const errors = faults.slice(0, 20);
  if (errors.length > 0) throw new Refusal(422, `${describeFaults(errors, 'The body')}.`, { errors });
}
