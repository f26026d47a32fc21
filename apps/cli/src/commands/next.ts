import type { Command } from 'commander';
import { counted, figure, type NextRoll, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { shiftedTable } from '../desk/shifted-table.js';
import { exact, printable, show, sparseTable } from '../print.js';

function lotsTable({ lots }: NextRoll): string[] {
  const rows = lots.map(
    ({ order, lot, customer, product, quantity, unit, due, finishPeriod, centres = {} }) => [
      ...[order, lot, customer, product],
      ...[exact(quantity), unit, due, finishPeriod, Object.values(centres).join(', ')],
    ],
  );
  const head = ['order', 'lot', 'customer?', 'product?', 'quantity', 'unit?', 'due', 'finish', 'centres?'];
  return rows.length > 0 ? [sparseTable(head, rows, '  ')] : [];
}

function loadsTable({ loads }: NextRoll): string {
  const rows = loads.map((load) => [
    load.period,
    load.stage,
    load.centre,
    ...[load.loadMinutes, load.batchMinutes, load.capacityMinutes].map(Math.round),
    ...[load.workers, load.bankMinutes, load.spillMinutes].map((value) => Math.round(value) || null),
    load.people?.join(', '),
  ]);
  const head = [
    'period',
    'stage',
    'centre?',
    'load',
    'this batch',
    'capacity',
    'workers?',
    'bank?',
    'spills?',
    'people?',
  ];
  return sparseTable(head, rows, '  ');
}

function describe(next: NextRoll, plant: string): string {
  const { period, preview, lots, fallback, effects } = next;
  const { before, after, orders, shiftedOrders, newlyLateOrders } = effects;
  return [
    `Period ${period} would release ${counted(lots.length, 'lot')}.`,
    ...(fallback === null
      ? []
      : [`The solver failed, so this batch is from the last plan: ${printable(fallback)}`]),
    ...lotsTable(next),
    loadsTable(next),
    `Tardiness would be ${figure(after.tardiness)} (now ${figure(before.tardiness)}), ` +
      `with ${counted(after.lateOrders, 'order')} late (now ${before.lateOrders}). ` +
      `${counted(shiftedOrders, 'order')} would move, and ${newlyLateOrders} become late.`,
    ...shiftedTable(orders, shiftedOrders),
    `To release this batch: pbc roll ${period} --plant ${plant} --preview ${preview}`,
  ].join('\n\n');
}

export function nextCommand(): Command {
  return plantCommand('next')
    .summary('review the batch that a roll would release')
    .description(
      'Shows the next batch with its loads and effects, and the command that releases exactly that batch.',
    )
    .action(async (options: PlantOptions) => {
      const { client, plant } = await connectToPlant(options);
      const next = await client.call(routes.getNextRoll, { plant });
      show(options, next, () => describe(next, plant));
    });
}
