import type { Command } from 'commander';
import { counted, type Item, itemsOf, LISTS, type Release, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { detailsText, operationsText } from '../describe-order.js';
import { exact, periodTitle, show, sparseTable, table } from '../print.js';

function marksOf({ expedited, atRisk, rework, reworkQuantity, quantity, dormant, ahead }: Item): string {
  return [
    expedited && 'expedited',
    atRisk && 'at risk',
    rework && `rework ${reworkQuantity ?? quantity}`,
    dormant && 'dormant',
    ahead && 'ahead',
  ]
    .filter(Boolean)
    .join(', ');
}

function describe(release: Release, timeZone: string): string {
  const { stage, period, revision, workers } = release;
  if (period === 0) return `${stage}: no period is open yet. pbc roll opens the first.`;
  const title = `${stage}: ${periodTitle(release, timeZone)}, revision ${revision}${workers > 0 ? `, ${counted(workers, 'extra worker')}` : ''}`;
  const rows = LISTS.flatMap((list) =>
    release[list].map((item) => [
      list,
      item.order,
      item.lot,
      exact(item.quantity),
      exact(item.available),
      item.unit,
      item.minutes,
      item.family,
      item.productName,
      marksOf(item),
      operationsText(item.operations),
      detailsText(item.details),
    ]),
  );
  const head = [
    'list',
    'order',
    'lot',
    'quantity',
    'available',
    'unit?',
    'minutes',
    'family',
    'product?',
    'marks?',
    'operations left?',
    'details?',
  ];
  if (rows.length === 0) return `${title}\n  Nothing to do.`;
  const needs = itemsOf(release).flatMap(({ order, lot, components = [] }) =>
    components.map(({ component, kind, quantity, unit }) => [
      order,
      lot,
      component,
      kind,
      exact(quantity),
      unit,
    ]),
  );
  const components = table(['order', 'lot', 'component', 'kind', 'quantity', 'unit'], needs, '  ');
  return `${title}\n${sparseTable(head, rows, '  ')}${needs.length > 0 ? `\n\n${components}` : ''}`;
}

async function release(stage: string | undefined, options: PlantOptions): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const { stages, timeZone } = await client.call(routes.getStatus, { plant });
  const ids = stage === undefined ? stages.map(({ id }) => id) : [stage];
  const releases = await Promise.all(ids.map((id) => client.call(routes.getRelease, { plant, stage: id })));
  show(options, stage === undefined ? releases : releases[0], () =>
    releases.map((each) => describe(each, timeZone)).join('\n\n'),
  );
}

export function releaseCommand(): Command {
  return plantCommand('release')
    .summary("show a stage's work lists")
    .description(
      'Shows the express, bottleneck and normal lists in working sequence, with what remains of each item.',
    )
    .argument('[stage]', 'default: every stage')
    .action(release);
}
