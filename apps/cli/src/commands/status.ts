import type { Command } from 'commander';
import { type PlanCell, type PlanDocument, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { describeRoll } from '../describe-roll.js';
import { commandText } from '../language.js';
import { wholeNumber } from '../options.js';
import { asJson, ifAny, printable, sparseTable, type Value } from '../print.js';
import { Wording } from '../wording.js';
import { heads, notes, sharedHelp } from '../words.js';

const text = commandText('statusCommand');

const SHOWN = 10;

function loadOf(cell: PlanCell): Value {
  const available = cell.capacityMinutes + cell.workerMinutes;
  const load = cell.workedMinutes + cell.releasedMinutes + cell.draftMinutes;
  return { figure: (available > 0 ? `${Math.round((100 * load) / available)}%` : text.shut).padStart(4) };
}

function describeLoads(plan: PlanDocument, count: number, wording: Wording): string {
  const periods = plan.periods.slice(0, count).map(({ period }) => period);
  const cells = plan.cells.filter(({ period }) => periods.includes(period));
  const rows = [
    ...new Map(cells.map(({ stage, centre }) => [centre ?? stage, { stage, centre }])).values(),
  ].map(({ stage, centre }) => [
    wording.place(stage),
    wording.place(centre),
    ...cells.filter((cell) => cell.stage === stage && cell.centre === centre).map(loadOf),
  ]);
  const head = [
    heads.stage,
    ifAny(heads.centre),
    ...periods.map((period) => wording.columnHead(period).join('\n')),
  ];
  return `${text.loads}\n${sparseTable(head, rows, '  ')}`;
}

async function status(options: PlantOptions & { periods: number; tardiness?: boolean }): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const plan = await client.call(routes.getPlan, { plant, query: { orders: options.json === true } });
  if (options.json) return console.log(asJson(plan));
  const parked = await client.call(routes.listParked, { plant, query: { limit: SHOWN } });
  const rejected = await client.call(routes.listDeadLetters, { plant, query: { limit: 0 } });
  const wording = new Wording(await client.call(routes.getStatus, { plant }), plan.periods);
  const warnings = [
    !plan.current && text.replanning,
    ...plan.unplannable
      .slice(0, SHOWN)
      .map(({ order, lot, reason }) =>
        printable(
          lot > 1 ? text.unplannableLot({ order, lot, reason }) : text.unplannable({ order, reason }),
        ),
      ),
    plan.unplannable.length > SHOWN && text.moreUnplannable({ count: plan.unplannable.length - SHOWN }),
    parked.total > 0 && notes.parked({ count: parked.total }),
    ...parked.events.map(({ type, id, data, reason }) =>
      printable(`  ${String(data.order)}: ${type} ${id}: ${reason}`),
    ),
    parked.total > SHOWN && `  ${text.moreParked({ count: parked.total - SHOWN })}`,
    rejected.total > 0 && text.rejected({ count: rejected.total }),
  ];
  const parts = [
    await describeRoll(client, plant, options),
    plan.cells.length > 0 && describeLoads(plan, options.periods, wording),
    warnings.filter(Boolean).join('\n'),
  ];
  console.log(parts.filter(Boolean).join('\n\n'));
}

export function statusCommand(): Command {
  return plantCommand('status')
    .summary(text.summary)
    .description(text.description)
    .option('--periods <count>', text.periods, wholeNumber(1, 1_000), 12)
    .option('--tardiness', sharedHelp.tardiness)
    .action(status);
}
