import type { Command } from 'commander';
import { type NextRoll, rounded, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { periodsOfShifted, shiftedTable } from '../desk/shifted-table.js';
import { commandText } from '../language.js';
import { exact, ifAny, printable, showLookedUp, sparseTable } from '../print.js';
import { readWording } from '../read-wording.js';
import type { Wording } from '../wording.js';
import { heads, sharedHelp } from '../words.js';

const text = commandText('nextCommand');

type Options = PlantOptions & { tardiness?: boolean };

function lotsTable({ lots }: NextRoll, wording: Wording): string[] {
  const rows = lots.map(
    ({ order, lot, customer, product, productName, quantity, unit, due, finishPeriod, centres = {} }) => [
      ...[order, lot, customer, productName ?? product, exact(quantity), unit],
      ...[wording.cell(due), wording.cell(finishPeriod), wording.placeList(Object.values(centres))],
    ],
  );
  const head = [
    ...[
      heads.order,
      heads.lot,
      ifAny(heads.customer),
      ifAny(heads.product),
      heads.quantity,
      ifAny(heads.unit),
    ],
    ...[heads.due, heads.finish, ifAny(heads.centres)],
  ];
  return rows.length > 0 ? [sparseTable(head, rows, '  ')] : [];
}

function loadsTable({ loads }: NextRoll, wording: Wording): string {
  const rows = loads.map((load) => [
    wording.cell(load.period),
    wording.place(load.stage),
    wording.place(load.centre),
    ...[load.loadMinutes, load.batchMinutes, load.capacityMinutes].map(Math.round),
    ...[load.workers, load.bankMinutes, load.spillMinutes].map((value) => Math.round(value) || null),
    load.people?.map((id) => wording.person(id)).join(', '),
  ]);
  const head = [
    ...[heads.period, heads.stage, ifAny(heads.centre), heads.load, heads.thisBatch, heads.capacity],
    ...[heads.workers, heads.bank, heads.spills, heads.people].map(ifAny),
  ];
  return sparseTable(head, rows, '  ');
}

const periodsOf = ({ period, lots, loads, effects }: NextRoll): (number | null)[] => [
  period,
  ...lots.flatMap(({ due, finishPeriod }) => [due, finishPeriod]),
  ...loads.map((load) => load.period),
  ...periodsOfShifted(effects.orders),
];

function describe(next: NextRoll, wording: Wording, { tardiness }: Options): string {
  const { period, preview, lots, fallback, effects } = next;
  const { before, after, orders, shiftedOrders, newlyLateOrders, mostPeriodsLate } = effects;
  const outlook = [
    wording.outlook({ lateOrders: after.lateOrders, mostPeriodsLate }, before.lateOrders),
    text.moves({ moved: shiftedOrders, late: newlyLateOrders }),
    ...(tardiness
      ? [text.tardiness({ after: rounded(after.tardiness), before: rounded(before.tardiness) })]
      : []),
  ];
  return [
    text.wouldRelease({ period: wording.title(period), count: lots.length }),
    ...(fallback === null ? [] : [text.fallback({ cause: printable(fallback) })]),
    ...lotsTable(next, wording),
    loadsTable(next, wording),
    outlook.join(' '),
    ...shiftedTable(orders, wording, { total: shiftedOrders, tardiness }),
    text.toRelease({ command: `pbc roll ${period} --plant ${wording.plant.id} --preview ${preview}` }),
  ].join('\n\n');
}

export function nextCommand(): Command {
  return plantCommand('next')
    .summary(text.summary)
    .description(text.description)
    .option('--tardiness', sharedHelp.tardiness)
    .action(async (options: Options) => {
      const { client, plant } = await connectToPlant(options);
      const next = await client.call(routes.getNextRoll, { plant });
      await showLookedUp(options, next, async () =>
        describe(next, await readWording(client, plant, periodsOf(next)), options),
      );
    });
}
