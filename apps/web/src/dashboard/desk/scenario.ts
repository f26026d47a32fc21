import type { EventData, PlantDocument, RemedyScenario, ScenarioInput } from '#contracts';
import { randomId } from '../../browser/random-id.js';
import { shelf } from '../../browser/storage.js';
import { idOfPlace } from '../../language/places.js';

export type CellRange = EventData<'pbc.capacity.changed'>;

export type Change =
  | { kind: 'overtime' | 'capacity'; range: CellRange }
  | { kind: 'usual'; stage: string; centre?: string; minutes: number }
  | { kind: 'absence'; absence: EventData<'pbc.person.absent'> }
  | { kind: 'receipt'; receipt: EventData<'pbc.stock.expected'> }
  | { kind: 'workers'; workers: number; minutesPerWorker: number }
  | { kind: 'bank'; maxPerPeriod: number }
  | { kind: 'add'; order: EventData<'pbc.order.placed'> }
  | { kind: 'remove' | 'expedite'; order: string }
  | { kind: 'pin'; order: string; pinned: number };

/** Those that have a form. The others come with a remedy. */
export type FormKind = Exclude<Change['kind'], 'pin' | 'expedite' | 'receipt'>;

/** The changes being tried. The id renews with every edit, so that applying one list twice counts once. */
export interface Trial {
  id: string;
  changes: Change[];
}

/** A later change to the same thing replaces the earlier. */
function subjectOf(change: Change): string {
  if ('range' in change)
    return JSON.stringify([change.kind, idOfPlace(change.range), change.range.from, change.range.to]);
  if (change.kind === 'usual') return `usual ${idOfPlace(change)}`;
  if (change.kind === 'absence') return JSON.stringify(change);
  if (change.kind === 'receipt') return `receipt ${change.receipt.receipt}`;
  if (change.kind === 'add') return `add ${change.order.order}`;
  return 'order' in change ? `${change.kind} ${change.order}` : change.kind;
}

export const joined = (changes: readonly Change[], more: readonly Change[]): Change[] => [
  ...new Map([...changes, ...more].map((change) => [subjectOf(change), change])).values(),
];

export const changesIn = ({
  overtime,
  pinOrders = [],
  expediteOrders = [],
  expectReceipts = [],
}: RemedyScenario): Change[] => [
  ...expectReceipts.map((receipt): Change => ({ kind: 'receipt', receipt })),
  ...overtime.map((range): Change => ({ kind: 'overtime', range })),
  ...pinOrders.map((pin): Change => ({ kind: 'pin', ...pin })),
  ...expediteOrders.map((order): Change => ({ kind: 'expedite', order })),
];

/** It is kept in the browser, so that a look at an order does not lose it. */
export const storedTrial = (plant: string): Trial =>
  shelf.read<Trial>(`what-if/${plant}`) ?? { id: '', changes: [] };

export function storeTrial(plant: string, changes: Change[]): Trial {
  const trial = { id: randomId(), changes };
  shelf.write(`what-if/${plant}`, trial);
  return trial;
}

export function scenarioOf({ id, changes }: Trial, { hoursBank }: PlantDocument): ScenarioInput {
  const scenario: ScenarioInput = { id };
  for (const change of changes) {
    switch (change.kind) {
      case 'overtime':
      case 'capacity':
        (scenario[change.kind] ??= []).push(change.range);
        break;
      case 'usual':
        scenario.usualCapacity = { ...scenario.usualCapacity, [idOfPlace(change)]: change.minutes };
        break;
      case 'workers':
        scenario.polyvalent =
          change.workers > 0 ? { workers: change.workers, minutesPerWorker: change.minutesPerWorker } : null;
        break;
      case 'bank':
        scenario.hoursBank =
          change.maxPerPeriod > 0 ? { ...hoursBank, maxPerPeriod: change.maxPerPeriod } : null;
        break;
      case 'absence':
        (scenario.absences ??= []).push(change.absence);
        break;
      case 'receipt':
        (scenario.expectReceipts ??= []).push(change.receipt);
        break;
      case 'add':
        (scenario.addOrders ??= []).push(change.order);
        break;
      case 'pin':
        (scenario.pinOrders ??= []).push({ order: change.order, pinned: change.pinned });
        break;
      case 'expedite':
        (scenario.expediteOrders ??= []).push(change.order);
        break;
      case 'remove':
        (scenario.removeOrders ??= []).push(change.order);
    }
  }
  return scenario;
}

/** A remedy makes up a receipt for what no purchase covers, and its id means nothing to a planner. */
export const isRush = (receipt: string): boolean => receipt.startsWith('rush/');
