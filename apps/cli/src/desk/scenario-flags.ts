import { type Command, Option } from 'commander';
import type { Scenario } from '#contracts';
import { commandText } from '../language.js';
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

const text = commandText('scenarioFlags');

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
  if (!pool?.people) throw new Error(text.noPeople);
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
    .option('--overtime <stage:from-to=minutes>', text.overtime, ranges)
    .option('--capacity <stage:from-to=minutes>', text.capacity, ranges)
    .option('--usual-capacity <stage=minutes,…>', text.usualCapacity, minutesByStage)
    .option('--workers <COUNTxMINUTES|none>', text.workers, pool)
    .addOption(
      new Option('--person <id=stage,…>', text.person).argParser(repeated(person)).conflicts('workers'),
    )
    .option('--absent <person:from-to>', text.absent, repeated(absence))
    .option('--bank <minutes|none>', text.bank, (typed) => (typed === 'none' ? typed : decimal(typed)))
    .option('--remove <order>', text.remove, orders)
    .option('--close <order>', text.close, orders)
    .option('--hold <order>', text.hold, orders)
    .option('--resume <order>', text.resume, orders)
    .option('--reopen <order>', text.reopen, orders)
    .option('--pin <order@period|none>', text.pin, repeated(orderPin))
    .option('--expedite <order>', text.expedite, orders)
    .option('--split <order:into=quantity[@due]>', text.split, repeated(orderSplit))
    .option('--rework <order:stage:to=quantity>', text.rework, repeated(returnedWork))
    .option('--move <order:stage:centre[@lot]>', text.move, repeated(movedWork))
    .option('--stock <part=quantity>', text.stock, repeated(stockCount))
    .option('--expect <receipt:part=quantity@due>', text.expect, repeated(expectedReceipt))
    .option('--receive <[receipt:]part=quantity>', text.receive, repeated(receivedStock));
}
