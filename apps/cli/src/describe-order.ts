import { counted, type Item, type OrderDetail } from '#contracts';
import { exact, printable, sparseTable } from './print.js';

export const detailsText = (details: Item['details'] = {}): string =>
  Object.entries(details)
    .map(([name, text]) => `${name}: ${text}`)
    .join('; ');

export const operationsText = (operations: Item['operations'] = []): string =>
  operations.map(({ id, remaining }) => `${id} ${remaining}`).join(', ');

/** How an order stands, in one line. */
export function orderLine(order: OrderDetail): string {
  const { status, finishPeriod, periodsLate, shortfall } = order;
  const parts = [
    order.closed ? `${status} (closed)` : status,
    order.expedited && 'expedited',
    order.flags.some(({ kind }) => kind === 'dormant') && 'dormant',
    `${order.good} of ${order.quantity}${order.unit ? ` ${order.unit}` : ''} good`,
    shortfall > 0 && `${shortfall} short`,
    `due in period ${order.due}${order.dueDate ? ` (${order.dueDate})` : ''}`,
    finishPeriod !== null && `${status === 'done' ? 'finished' : 'finishing'} in period ${finishPeriod}`,
    periodsLate > 0 && `${counted(periodsLate, 'period')} late`,
  ];
  return printable(`${order.order}: ${parts.filter(Boolean).join(', ')}`);
}

function lotsTable({ lots }: OrderDetail): string {
  const rows = lots.flatMap(({ lot, state, stages }) =>
    stages.map(({ stage, centre, from, to, good, scrap, remaining, minutes, reworkQuantity, operations }) => [
      lot,
      state,
      stage,
      centre,
      from === to ? String(from ?? '') : `${from}–${to}`,
      exact(good),
      exact(scrap),
      exact(remaining),
      minutes,
      reworkQuantity ? exact(reworkQuantity) : null,
      operationsText(operations),
    ]),
  );
  const head = ['lot', 'state', 'stage', 'centre?', 'period', 'good', 'scrap', 'remaining', 'minutes'];
  return sparseTable([...head, 'rework?', 'operations left?'], rows, '  ');
}

export function describeOrder(order: OrderDetail): string {
  const { product, productName, shortfallTolerance, splitFrom, splitInto, centres = {}, lotSize } = order;
  const facts = [
    productName && `${productName} (${product})`,
    detailsText(order.details),
    shortfallTolerance > 0 && `Scrap up to ${shortfallTolerance} of the quantity is not made up.`,
    ...Object.entries(centres).map(([stage, ids]) => `At ${stage} it may use only ${ids.join(', ')}.`),
    lotSize &&
      `Lots of up to ${lotSize.max}${lotSize.multiple ? `, in multiples of ${lotSize.multiple}` : ''}.`,
    splitFrom && `Split from ${splitFrom}.`,
    splitInto.length > 0 && `Split into ${splitInto.join(', ')}.`,
  ];
  const warnings = [
    ...order.flags.map(({ message }) => message),
    ...order.parked.map(({ id, reason }) => `The event ${id} is parked: ${reason}`),
  ];
  return [
    orderLine(order),
    ...facts.flatMap((fact) => (fact ? `  ${printable(fact)}` : [])),
    lotsTable(order),
    ...warnings.map((warning) => `  ! ${printable(warning)}`),
  ].join('\n');
}
