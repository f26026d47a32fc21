import type { Command } from 'commander';
import { type Item, itemsOf, LISTS, type Release, releaseAt, rounded, routes } from '#contracts';
import { connectToPlant, plantCommand, type PlantOptions } from '../connection.js';
import { detailsText, operationsText } from '../describe-order.js';
import { commandText } from '../language.js';
import { centresOf, stageOfCentre } from '../places.js';
import { exact, ifAny, printable, show, sparseTable, table, written } from '../print.js';
import { readWording } from '../read-wording.js';
import type { Wording } from '../wording.js';
import { flagNames, floorWords, heads } from '../words.js';

const text = commandText('releaseCommand');

function marksOf({ expedited, atRisk, rework, reworkQuantity, quantity, dormant, ahead }: Item): string {
  return [
    expedited && floorWords.expedited,
    atRisk && text.atRisk,
    rework && text.rework({ quantity: reworkQuantity ?? quantity }),
    dormant && flagNames.dormant,
    ahead && text.ahead,
  ]
    .filter(Boolean)
    .join(', ');
}

function setupOf({ setupMinutes = 0, savedSetupMinutes = 0 }: Item): string {
  return [
    setupMinutes > 0 && written(rounded(setupMinutes)),
    savedSetupMinutes > 0 && text.saved({ minutes: rounded(savedSetupMinutes) }),
  ]
    .filter(Boolean)
    .join(', ');
}

function describe(release: Release, wording: Wording): string {
  const { period, revision } = release;
  const [stage, centre] = [wording.place(release.stage), wording.place(release.centre)];
  if (period === 0) return printable(text.noPeriod({ stage }));
  const centres = centresOf(release);
  if (centres.length > 0) return centres.map((id) => describe(releaseAt(release, id), wording)).join('\n\n');
  const facts = [
    wording.titleWithHours(release),
    text.revision({ revision }),
    wording.workers(release, text.workers),
  ];
  const title = printable(
    `${stage}${centre === undefined ? '' : `, ${centre}`}: ${facts.filter(Boolean).join(', ')}`,
  );
  const rows = LISTS.flatMap((list) =>
    release[list].map((item) => [
      floorWords[list],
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
    ...[heads.list, heads.order, heads.lot, heads.quantity, heads.available, ifAny(heads.unit)],
    ...[heads.minutes, ifAny(heads.setup), heads.family],
    ...[heads.product, heads.marks, heads.operationsLeft, heads.details].map(ifAny),
  ];
  if (rows.length === 0) return `${title}\n  ${text.nothing}`;
  const needs = itemsOf(release).flatMap(({ order, lot, components = [] }) =>
    components.map(({ component, kind, quantity, unit }) => [
      order,
      lot,
      component,
      floorWords[kind],
      exact(quantity),
      unit,
    ]),
  );
  const components = table(
    [heads.order, heads.lot, heads.component, heads.kind, heads.quantity, heads.unit],
    needs,
    '  ',
  );
  return `${title}\n${sparseTable(head, rows, '  ')}${needs.length > 0 ? `\n\n${components}` : ''}`;
}

async function release(
  named: string | undefined,
  options: PlantOptions & { centre?: string },
): Promise<void> {
  const { client, plant } = await connectToPlant(options);
  const { centre } = options;
  const stage = named ?? (centre === undefined ? undefined : await stageOfCentre(client, plant, centre));
  const wording = await readWording(client, plant);
  const ids = stage === undefined ? wording.plant.stages.map(({ id }) => id) : [stage];
  const releases = await Promise.all(
    ids.map((id) => client.call(routes.getRelease, { plant, stage: id, query: { centre } })),
  );
  show(options, stage === undefined ? releases : releases[0], () =>
    releases.map((each) => describe(each, wording)).join('\n\n'),
  );
}

export function releaseCommand(): Command {
  return plantCommand('release')
    .summary(text.summary)
    .description(text.description)
    .argument('[stage]', text.stage)
    .option('--centre <id>', text.centre)
    .action(release);
}
