import type { PbcEvent, Scenario } from '#contracts';

type Happening = {
  [T in PbcEvent['type']]: Pick<Extract<PbcEvent, { type: T }>, 'type' | 'data'>;
}[PbcEvent['type']];

/** Its key tells it from the scenario's other events, and stays the same when the scenario is applied again. */
export type Step = Happening & { key: string };

/** All but those of capacity, in the sequence in which they are applied, each with the field of the scenario that gives it. */
export function stepsOf(scenario: Scenario): (Step & { field: string })[] {
  const named = (ids: readonly string[] = []): { order: string }[] => ids.map((order) => ({ order }));
  const steps = <T extends Happening['type']>(
    key: string,
    field: keyof Scenario,
    type: T,
    list: readonly Extract<Happening, { type: T }>['data'][] = [],
  ): (Step & { field: string })[] =>
    list.map(
      (data, index) =>
        ({ key: `${key}/${index}`, field: `${field}[${index}]`, type, data }) as Step & { field: string },
    );
  return [
    ...steps('absence', 'absences', 'pbc.person.absent', scenario.absences),
    ...steps('count', 'countStock', 'pbc.stock.counted', scenario.countStock),
    ...steps('expect', 'expectReceipts', 'pbc.stock.expected', scenario.expectReceipts),
    ...steps('receive', 'receiveStock', 'pbc.stock.received', scenario.receiveStock),
    ...steps('add', 'addOrders', 'pbc.order.placed', scenario.addOrders),
    ...steps('reopen', 'reopenOrders', 'pbc.order.reopened', named(scenario.reopenOrders)),
    ...steps('resume', 'resumeOrders', 'pbc.order.resumed', named(scenario.resumeOrders)),
    ...steps('split', 'splitOrders', 'pbc.order.split', scenario.splitOrders),
    ...steps('return', 'returnWork', 'pbc.work.returned', scenario.returnWork),
    ...steps(
      'pin',
      'pinOrders',
      'pbc.order.changed',
      scenario.pinOrders?.map((pin) => ({ ...pin, revision: 0 })),
    ),
    ...steps('expedite', 'expediteOrders', 'pbc.order.expedited', named(scenario.expediteOrders)),
    ...steps('move', 'moveWork', 'pbc.work.moved', scenario.moveWork),
    ...steps('hold', 'holdOrders', 'pbc.order.held', named(scenario.holdOrders)),
    ...steps('close', 'closeOrders', 'pbc.order.closed', named(scenario.closeOrders)),
    ...steps('remove', 'removeOrders', 'pbc.order.cancelled', named(scenario.removeOrders)),
  ];
}

export function ordersNamedIn(scenario: Scenario): string[] {
  const ids = stepsOf(scenario).flatMap(({ data }) => ('order' in data ? [data.order] : []));
  return [...ids, ...(scenario.splitOrders ?? []).map(({ into }) => into)];
}

export const stepKeysOf = (scenario: Scenario): string[] => stepsOf(scenario).map(({ key }) => key);
