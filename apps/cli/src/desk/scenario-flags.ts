import type { Command } from 'commander';
import type { Scenario } from '#contracts';
import { decimal, repeated } from '../options.js';
import { cellRange, minutesByStage, orderPin, orderSplit, pool, returnedWork } from './values.js';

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
} as const satisfies Record<string, keyof Scenario>;

type ListFlag = keyof typeof LISTS;

export type ScenarioFlags = { [Flag in ListFlag]?: Scenario[(typeof LISTS)[Flag]] } & {
  usualCapacity?: Record<string, number>;
  workers?: ReturnType<typeof pool>;
  bank?: number | 'none';
};

const listsIn = (flags: ScenarioFlags): ListFlag[] =>
  (Object.keys(LISTS) as ListFlag[]).filter((flag) => flags[flag]);

export const namesChange = (flags: ScenarioFlags): boolean =>
  listsIn(flags).length > 0 || (flags.usualCapacity ?? flags.workers ?? flags.bank) !== undefined;

/** @param bank the plant's own, of which `--bank` replaces only the limit */
export function amendedByFlags(
  scenario: Scenario,
  flags: ScenarioFlags,
  bank: Scenario['hoursBank'],
): Scenario {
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
    ...(flags.bank !== undefined && {
      hoursBank: flags.bank === 'none' ? null : { ...(scenario.hoursBank ?? bank), maxPerPeriod: flags.bank },
    }),
  };
}

export function withScenarioFlags(command: Command): Command {
  const [ranges, orders] = [repeated(cellRange), repeated(String)];
  return command
    .option('--overtime <stage:from-to=minutes>', 'add minutes in each of these periods or dates', ranges)
    .option('--capacity <stage:from-to=minutes>', 'set the minutes of each of these periods or dates', ranges)
    .option('--usual-capacity <stage=minutes,…>', "replace a stage's capacity for good", minutesByStage)
    .option('--workers <COUNTxMINUTES|none>', 'replace the pool of polyvalent workers', pool)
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
    );
}
