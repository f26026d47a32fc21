import type { Command } from 'commander';
import { counted, type PlanCell, type PlanDocument, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { describeRoll } from '../describe-roll.js';
import { wholeNumber } from '../options.js';
import { printable, sparseTable } from '../print.js';

const SHOWN = 10;

function loadOf(cell: PlanCell): string {
  const available = cell.capacityMinutes + cell.workerMinutes;
  const load = cell.workedMinutes + cell.releasedMinutes + cell.draftMinutes;
  return (available > 0 ? `${Math.round((100 * load) / available)}%` : 'shut').padStart(4);
}

function describeLoads(plan: PlanDocument, count: number): string {
  const periods = plan.periods.slice(0, count).map(({ period }) => period);
  const cells = plan.cells.filter(({ period }) => periods.includes(period));
  const rows = [
    ...new Map(cells.map(({ stage, centre }) => [centre ?? stage, { stage, centre }])).values(),
  ].map(({ stage, centre }) => [
    stage,
    centre,
    ...cells.filter((cell) => cell.stage === stage && cell.centre === centre).map(loadOf),
  ]);
  const head = ['stage', 'centre?', ...periods.map((period) => String(period).padStart(4))];
  return `Load against capacity, by period\n${sparseTable(head, rows, '  ')}`;
}

async function status(options: PlantOptions & { periods: number }): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const plan = await client.call(routes.getPlan, { plant, query: { orders: options.json === true } });
  if (options.json) return console.log(JSON.stringify(plan, null, 2));
  const parked = await client.call(routes.listParked, { plant, query: { limit: SHOWN } });
  const rejected = await client.call(routes.listDeadLetters, { plant, query: { limit: 0 } });
  const notes = [
    !plan.current && 'Newer events are being planned; look again in a moment.',
    ...plan.unplannable
      .slice(0, SHOWN)
      .map(({ order, lot, reason }) =>
        printable(`${order}${lot > 1 ? `, lot ${lot},` : ''} cannot be planned. ${reason}`),
      ),
    plan.unplannable.length > SHOWN &&
      `${plan.unplannable.length - SHOWN} more cannot be planned: pbc orders --flagged`,
    parked.total > 0 && `${counted(parked.total, 'event')} parked, with no effect yet:`,
    ...parked.events.map(({ type, id, data, reason }) =>
      printable(`  ${String(data.order)}: ${type} ${id}: ${reason}`),
    ),
    parked.total > SHOWN && `  and ${parked.total - SHOWN} more, which the dashboard lists under Attention`,
    rejected.total > 0 && `${counted(rejected.total, 'event')} rejected: pbc dead-letters`,
  ];
  const parts = [
    await describeRoll(client, plant),
    plan.cells.length > 0 && describeLoads(plan, options.periods),
    notes.filter(Boolean).join('\n'),
  ];
  console.log(parts.filter(Boolean).join('\n\n'));
}

export function statusCommand(): Command {
  return plantCommand('status')
    .summary('show the open period and the plan ahead')
    .description(
      'Shows the open period, the load of the periods ahead, and what needs attention. --json prints the whole plan.',
    )
    .option('--periods <count>', 'how many periods of load to show', wholeNumber(1, 1_000), 12)
    .action(status);
}
