import type { Command } from 'commander';
import { figure, type Item, itemsOf, LISTS, type Release, releaseAt, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { detailsText, operationsText } from '../describe-order.js';
import { centresOf, stageOfCentre, workersText } from '../places.js';
import { exact, periodTitle, printable, show, sparseTable, table } from '../print.js';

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

function setupOf({ setupMinutes = 0, savedSetupMinutes = 0 }: Item): string {
  return [
    setupMinutes > 0 && figure(setupMinutes),
    savedSetupMinutes > 0 && `${figure(savedSetupMinutes)} saved`,
  ]
    .filter(Boolean)
    .join(', ');
}

function describe(release: Release, timeZone: string): string {
  const { stage, centre, period, revision } = release;
  if (period === 0) return `${stage}: no period is open yet. pbc roll opens the first.`;
  const centres = centresOf(release);
  if (centres.length > 0) return centres.map((id) => describe(releaseAt(release, id), timeZone)).join('\n\n');
  const facts = [
    periodTitle(release, timeZone),
    `revision ${revision}`,
    workersText(release, 'extra worker'),
  ];
  const title = printable(
    `${stage}${centre === undefined ? '' : `, ${centre}`}: ${facts.filter(Boolean).join(', ')}`,
  );
  const rows = LISTS.flatMap((list) =>
    release[list].map((item) => [
      list,
      item.order,
      item.lot,
      exact(item.quantity),
      exact(item.available),
      item.unit,
      item.minutes,
      setupOf(item),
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
    'set-up?',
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

async function release(
  named: string | undefined,
  options: PlantOptions & { centre?: string },
): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const { centre } = options;
  const stage = named ?? (centre === undefined ? undefined : await stageOfCentre(client, plant, centre));
  const { stages, timeZone } = await client.call(routes.getStatus, { plant });
  const ids = stage === undefined ? stages.map(({ id }) => id) : [stage];
  const releases = await Promise.all(
    ids.map((id) => client.call(routes.getRelease, { plant, stage: id, query: { centre } })),
  );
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
    .option('--centre <id>', 'only this centre; default: each in turn')
    .action(release);
}
