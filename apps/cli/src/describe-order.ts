import type { Item, OrderDetail } from '#contracts';
import { commandText } from './language.js';
import { exact, ifAny, printable, sparseTable, written } from './print.js';
import type { Wording } from './wording.js';
import { flagNames, floorWords, heads, statuses } from './words.js';

const text = commandText('orderStanding');

export const detailsText = (details: Item['details'] = {}): string =>
  Object.entries(details)
    .map(([name, value]) => `${name}: ${value}`)
    .join('; ');

export const operationsText = (operations: Item['operations'] = []): string =>
  operations.map(({ id, remaining }) => `${id} ${written(remaining)}`).join(', ');

/** Its due, its finish, and how late that is. */
function timingText(order: OrderDetail, wording: Wording): string {
  const { status, finishPeriod, periodsLate } = order;
  const parts = [
    text.due({ when: wording.dueWhen(order) }),
    finishPeriod !== null &&
      (status === 'done' ? text.finished : text.finishing)({ when: wording.when(finishPeriod) }),
    periodsLate > 0 && text.late({ length: wording.length(periodsLate) }),
  ];
  return parts.filter(Boolean).join(', ');
}

/** How an order stands, in one line. */
export function orderLine(order: OrderDetail, wording: Wording): string {
  const { good, quantity, unit, shortfall } = order;
  const status = statuses[order.status];
  const parts = [
    order.closed ? text.closed({ status }) : status,
    order.expedited && floorWords.expedited,
    order.flags.some(({ kind }) => kind === 'dormant') && flagNames.dormant,
    text.good({ good, quantity: written(quantity) + (unit ? ` ${unit}` : '') }),
    shortfall > 0 && text.short({ count: shortfall }),
    timingText(order, wording),
  ];
  return printable(`${order.order}: ${parts.filter(Boolean).join(', ')}`);
}

function lotsTable({ lots }: OrderDetail, wording: Wording): string {
  const rows = lots.flatMap(({ lot, state, stages }) =>
    stages.map(({ stage, centre, from, to, good, scrap, remaining, minutes, reworkQuantity, operations }) => [
      lot,
      statuses[state],
      wording.place(stage),
      wording.place(centre),
      wording.stay(from, to),
      exact(good),
      exact(scrap),
      exact(remaining),
      minutes,
      reworkQuantity ? exact(reworkQuantity) : null,
      operationsText(operations),
    ]),
  );
  const head = [
    ...[heads.lot, heads.state, heads.stage, ifAny(heads.centre), heads.period],
    ...[
      heads.good,
      heads.scrap,
      heads.remaining,
      heads.minutes,
      ifAny(heads.rework),
      ifAny(heads.operationsLeft),
    ],
  ];
  return sparseTable(head, rows, '  ');
}

/** Those that `describeOrder` names. */
export const periodsOfOrder = ({ due, finishPeriod, lots }: OrderDetail): (number | null)[] => [
  due,
  finishPeriod,
  ...lots.flatMap(({ stages }) => stages.flatMap(({ from, to }) => [from, to])),
];

export function describeOrder(order: OrderDetail, wording: Wording): string {
  const { product, productName, shortfallTolerance, splitFrom, splitInto, centres = {}, lotSize } = order;
  const facts = [
    productName && `${productName} (${product})`,
    detailsText(order.details),
    shortfallTolerance > 0 && text.tolerance({ share: shortfallTolerance }),
    ...Object.entries(centres).map(([stage, ids]) =>
      text.centres({ stage: wording.place(stage), centres: wording.placeList(ids) }),
    ),
    lotSize &&
      (lotSize.multiple
        ? text.lotsInMultiples({ max: lotSize.max, multiple: lotSize.multiple })
        : text.lots({ max: lotSize.max })),
    splitFrom && text.splitFrom({ order: splitFrom }),
    splitInto.length > 0 && text.splitInto({ orders: splitInto.join(', ') }),
  ];
  const warnings = [
    ...order.flags.map(({ message }) => message),
    ...order.parked.map(({ id, reason }) => text.parked({ id, reason })),
  ];
  return [
    orderLine(order, wording),
    ...facts.flatMap((fact) => (fact ? `  ${printable(fact)}` : [])),
    lotsTable(order, wording),
    ...warnings.map((warning) => `  ! ${printable(warning)}`),
  ].join('\n');
}
