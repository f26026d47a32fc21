import type { Command } from 'commander';
import { type Materials, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { periodOrDate } from '../options.js';
import { exact, show, sparseTable, table } from '../print.js';

type Options = PlantOptions & { through?: number | string; byStage?: boolean };

function describe({ requirements, purchases }: Materials, byStage: boolean): string {
  if (requirements.length === 0)
    return 'No planned order needs components. A plant lists them under its products.';
  if (byStage) {
    const rows = requirements.map(
      ({ period, date, stage, kind, component, quantity, net, unit, startPeriod }) => [
        period,
        date,
        stage,
        kind,
        component,
        exact(quantity),
        net === undefined ? null : exact(net),
        unit,
        startPeriod,
      ],
    );
    return sparseTable(
      ['needed in', 'date', 'stage', 'kind', 'component', 'quantity', 'net?', 'unit', 'start in'],
      rows,
    );
  }
  if (purchases.length === 0) return 'There is nothing to buy. --by-stage shows what to make.';
  const rows = purchases.map(({ startPeriod, component, name, quantity, unit, period, date }) => [
    startPeriod,
    component,
    name,
    exact(quantity),
    unit,
    period,
    date,
  ]);
  return table(['order in', 'material', 'name', 'quantity', 'unit', 'needed in', 'date'], rows);
}

export function materialsCommand(): Command {
  return plantCommand('materials')
    .summary('show the purchase list')
    .description(
      'Explodes the plan through the bills of materials, and lists what to buy by the period in which to order it. Tracked parts are net of stock and receipts.',
    )
    .option('--through <period|date>', 'only what must be ordered or started by then', periodOrDate)
    .option('--by-stage', 'list components to make and materials to buy, by period and stage')
    .action(async (options: Options) => {
      const { client, plant } = await connectToPlant(options);
      const reply = await client.call(routes.getMaterials, { plant, query: { through: options.through } });
      show(options, reply, () => describe(reply, options.byStage ?? false));
    });
}
