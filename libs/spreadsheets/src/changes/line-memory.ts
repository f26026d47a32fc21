import type { EventData } from '#contracts';
import type { Intent } from '../values/statuses.js';

/** What a row said when it was last imported. */
export interface SaidRow {
  layout: string;
  intent: Intent;
  /** With the quantity and the minutes as they were written. */
  data?: Partial<EventData<'pbc.order.placed'>>;
  /** A product beside the row's own minutes. */
  product?: string;
  /** The units to make that this came to. */
  toMake?: number;
  /** As worked out from a sheet that gives only what is open. */
  ordered?: number;
  /** By how much that rose, if a rise was its last change. */
  risen?: number;
  /** A digest of what it said of the work done. */
  done?: string;
}

/** What sheets have said of an order. It tells a cell that has changed from an order that was changed here. */
export interface LineMemory {
  /** From a Line column. */
  line?: string;
  /** The delivered units that were not made under this order. */
  deliveredBefore?: number;
  /** When those last grew, and all that was delivered then. */
  delivery?: { at: number; units: number };
  /** It was finished, and a sheet then listed its order without it. */
  hasLeft?: true;
  /** It was ended because a full book lacked it. */
  isMissing?: true;
  /** For each of the last few layouts, the latest first. */
  said: SaidRow[];
}

/** By order. */
export type LoadMemories = (ids: readonly string[]) => Promise<ReadonlyMap<string, LineMemory>>;

export const noMemories: LoadMemories = () => Promise.resolve(new Map());

const LAYOUTS_OF_A_LINE = 3;

/** An export of pbc's own shows the order as it stood, so what other sheets said before is no guide to it. */
export function lastSaid(
  memory: LineMemory | undefined,
  layout: string,
  isOwnExport: boolean,
): SaidRow | undefined {
  return (
    memory?.said.find((said) => said.layout === layout) ?? (isOwnExport ? undefined : memory?.said.at(0))
  );
}

/** Undefined if it would be as before, which spares an unchanged book all writing. */
export function memoryAfter(
  before: LineMemory | undefined,
  said: SaidRow,
  {
    line = before?.line,
    deliveredBefore = before?.deliveredBefore,
    delivery = before?.delivery,
  }: Omit<LineMemory, 'said'>,
): LineMemory | undefined {
  const [[own], others] = [true, false].map(
    (isOwn) => before?.said.filter(({ layout }) => (layout === said.layout) === isOwn) ?? [],
  );
  const isSame =
    JSON.stringify(own) === JSON.stringify(said) &&
    line === before?.line &&
    deliveredBefore === before?.deliveredBefore &&
    !before?.isMissing &&
    !before?.hasLeft;
  return isSame
    ? undefined
    : { line, deliveredBefore, delivery, said: [said, ...others].slice(0, LAYOUTS_OF_A_LINE) };
}
