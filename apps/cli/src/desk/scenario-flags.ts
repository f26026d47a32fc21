import { type Command, Option } from 'commander';
import type { Scenario } from '#contracts';
import { decimal, repeated } from '../options.js';
import {
  absence,
  cellRange,
  expectedReceipt,
  minutesByStage,
  movedWork,
  orderPin,
  orderSplit,
  person,
  pool,
  receivedStock,
  returnedWork,
  stockCount,
} from './values.js';

/** The list of a scenario that each repeatable flag adds to. */
const LISTS = {
  overtime: 'overtime',
  capacity: 'capacity',
  remove: 'removeOrders',
  close: 'closeOrders',
  hold: 'holdOrders',
  resume: 'resumeOrders',
  reopen: 'reopenOrders',
  pin: 'pinOrders',
  expedite: 'expediteOrders',
  split: 'splitOrders',
  rework: 'returnWork',
  move: 'moveWork',
  absent: 'absences',
  stock: 'countStock',
  expect: 'expectReceipts',
  receive: 'receiveStock',
} as const satisfies Record<string, keyof Scenario>;

type ListFlag = keyof typeof LISTS;

export type ScenarioFlags = { [Flag in ListFlag]?: Scenario[(typeof LISTS)[Flag]] } & {
  usualCapacity?: Record<string, number>;
  workers?: ReturnType<typeof pool>;
  person?: ReturnType<typeof person>[];
  bank?: number | 'none';
};

const listsIn = (flags: ScenarioFlags): ListFlag[] =>
  (Object.keys(LISTS) as ListFlag[]).filter((flag) => flags[flag]);

export const namesChange = (flags: ScenarioFlags): boolean =>
  listsIn(flags).length > 0 ||
  (flags.usualCapacity ?? flags.workers ?? flags.person ?? flags.bank) !== undefined;

type Settings = Pick<Scenario, 'hoursBank' | 'polyvalent'>;

/** Whether the flags amend a setting of the plant, which then has to be read. */
export const amendsSettings = ({ bank, person }: ScenarioFlags): boolean =>
  typeof bank === 'number' || person !== undefined;

function withPeople(
  pool: Settings['polyvalent'],
  named: ReturnType<typeof person>[],
): Settings['polyvalent'] {
  if (!pool?.people)
    throw new Error('--person needs a pool that names its people. Give one as polyvalent in a file.');
  const people = new Map(pool.people.map((each) => [each.id, each]));
  for (const each of named) people.set(each.id, { ...people.get(each.id), ...each });
  return { ...pool, people: [...people.values()] };
}

/** @param plant its own settings: `--bank` replaces only the bank's limit, and `--person` one of the pool */
export function amendedByFlags(scenario: Scenario, flags: ScenarioFlags, plant: Settings = {}): Scenario {
  const { usualCapacity, workers } = flags;
  const lists = listsIn(flags).map((flag): [string, unknown[]] => [
    LISTS[flag],
    [...(scenario[LISTS[flag]] ?? []), ...(flags[flag] ?? [])],
  ]);
  return {
    ...scenario,
    ...Object.fromEntries(lists),
    ...(usualCapacity && { usualCapacity: { ...scenario.usualCapacity, ...usualCapacity } }),
    ...(workers && { polyvalent: workers === 'none' ? null : workers }),
    ...(flags.person && { polyvalent: withPeople(scenario.polyvalent ?? plant.polyvalent, flags.person) }),
    ...(flags.bank !== undefined && {
      hoursBank:
        flags.bank === 'none'
          ? null
          : { ...(scenario.hoursBank ?? plant.hoursBank), maxPerPeriod: flags.bank },
    }),
  };
}

export function withScenarioFlags(command: Command): Command {
  const [ranges, orders] = [repeated(cellRange), repeated(String)];
  return command
    .option(
      '--overtime <stage:from-to=minutes>',
      'add minutes to a stage or centre in each of these periods or dates',
      ranges,
    )
    .option('--capacity <stage:from-to=minutes>', 'set the minutes of each of these periods or dates', ranges)
    .option(
      '--usual-capacity <stage=minutes,…>',
      'replace the capacity of a stage or centre for good',
      minutesByStage,
    )
    .option('--workers <COUNTxMINUTES|none>', 'replace the pool of polyvalent workers', pool)
    .addOption(
      new Option('--person <id=stage,…>', 'add one to the pool, or replace where they can work')
        .argParser(repeated(person))
        .conflicts('workers'),
    )
    .option('--absent <person:from-to>', 'take one of the pool out', repeated(absence))
    .option('--bank <minutes|none>', 'the most that a period may draw from the hours bank', (text) =>
      text === 'none' ? text : decimal(text),
    )
    .option('--remove <order>', 'cancel an order', orders)
    .option('--close <order>', 'close an order with what was made', orders)
    .option('--hold <order>', 'hold an order', orders)
    .option('--resume <order>', 'resume a held order', orders)
    .option('--reopen <order>', 'undo a closing or a cancellation', orders)
    .option('--pin <order@period|none>', "fix a draft order's finish, or free it", repeated(orderPin))
    .option('--expedite <order>', 'release an order now, ahead of all others', orders)
    .option(
      '--split <order:into=quantity[@due]>',
      'make some units an order of their own',
      repeated(orderSplit),
    )
    .option(
      '--rework <order:stage:to=quantity>',
      'send units back to be worked again',
      repeated(returnedWork),
    )
    .option('--move <order:stage:centre[@lot]>', 'send the rest of an item to a centre', repeated(movedWork))
    .option('--stock <part=quantity>', 'count what is on hand', repeated(stockCount))
    .option('--expect <receipt:part=quantity@due>', 'add a receipt, or move one', repeated(expectedReceipt))
    .option('--receive <[receipt:]part=quantity>', 'add to the stock now', repeated(receivedStock));
}
