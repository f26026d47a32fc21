import type { Command } from 'commander';
import { type Materials, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { commandText } from '../language.js';
import { periodOrDate } from '../options.js';
import { exact, ifAny, showLookedUp, sparseTable } from '../print.js';
import { readWording } from '../read-wording.js';
import { named, type Wording } from '../wording.js';
import { floorWords, heads } from '../words.js';

const text = commandText('materialsCommand');

type Options = PlantOptions & { through?: number | string; byStage?: boolean };

function describe({ requirements, purchases }: Materials, wording: Wording, byStage: boolean): string {
  if (requirements.length === 0) return text.noNeeds;
  // A plant that rolls by the clock has dates without a calendar.
  const dateOf = (date: string | null): string | null =>
    date && !wording.hasCalendar ? wording.date(date) : null;
  if (byStage) {
    const rows = requirements.map(
      ({ period, date, stage, kind, component, name, quantity, net, unit, startPeriod }) => [
        wording.cell(period),
        dateOf(date),
        wording.place(stage),
        floorWords[kind],
        named(component, name),
        exact(quantity),
        net === undefined ? null : exact(net),
        unit,
        wording.cell(startPeriod),
      ],
    );
    const head = [
      ...[heads.neededIn, ifAny(heads.date), heads.stage, heads.kind, heads.component],
      ...[heads.quantity, ifAny(heads.net), heads.unit, heads.startIn],
    ];
    return sparseTable(head, rows);
  }
  if (purchases.length === 0) return text.noPurchases;
  const rows = purchases.map(({ startPeriod, component, name, quantity, unit, period, date }) => [
    wording.cell(startPeriod),
    component,
    name,
    exact(quantity),
    unit,
    wording.cell(period),
    dateOf(date),
  ]);
  const head = [heads.orderIn, heads.material, heads.name, heads.quantity, heads.unit, heads.neededIn];
  return sparseTable([...head, ifAny(heads.date)], rows);
}

export function materialsCommand(): Command {
  return plantCommand('materials')
    .summary(text.summary)
    .description(text.description)
    .option('--through <period|date>', text.through, periodOrDate)
    .option('--by-stage', text.byStage)
    .action(async (options: Options) => {
      const { client, plant } = await connectToPlant(options);
      const reply = await client.call(routes.getMaterials, { plant, query: { through: options.through } });
      const periods = [...reply.requirements, ...reply.purchases].flatMap(({ period, startPeriod }) => [
        period,
        startPeriod,
      ]);
      await showLookedUp(options, reply, async () =>
        describe(reply, await readWording(client, plant, periods), options.byStage ?? false),
      );
    });
}
