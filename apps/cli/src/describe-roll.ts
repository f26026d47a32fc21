import {
  type ApiClient,
  LISTS,
  type PeriodRecord,
  type PlantDocument,
  type Release,
  releaseAt,
  rounded,
  routes,
} from '#contracts';
import { commandText } from './language.js';
import { centresOf } from './places.js';
import { ifAny, printable, sparseTable, type Value, written } from './print.js';
import { readPlant, readWording } from './read-wording.js';
import type { Wording } from './wording.js';
import { floorWords, heads, notes } from './words.js';

const text = commandText('rollCommand');

function stageRow(release: Release, record: PeriodRecord, wording: Wording): Value[] {
  const cell = record.stages.find(
    ({ stage, centre }) => stage === release.stage && centre === release.centre,
  );
  const bank = Math.round(release.bankMinutes);
  const extra = [wording.workers(release, floorWords.workers), bank > 0 && text.bank({ minutes: bank })];
  return [
    wording.place(release.stage),
    wording.place(release.centre),
    ...LISTS.map((list) => release[list].length),
    Math.round(cell?.plannedMinutes ?? 0),
    Math.round(release.capacityMinutes),
    extra.filter(Boolean).join(', '),
  ];
}

/** In the plant's unit, unless the sum may hold products that are counted in another. */
export function unitsText(count: number, plant?: Pick<PlantDocument, 'unit' | 'products'>): string {
  const unit = plant?.products.every((product) => (product.unit ?? plant.unit) === plant.unit) && plant.unit;
  return unit ? `${written(rounded(count))} ${unit}` : floorWords.units({ count: rounded(count) });
}

async function tardinessLine(client: ApiClient, plant: string): Promise<string> {
  const { tardiness, draftTardiness, bound } = await client.call(routes.getPlan, {
    plant,
    query: { orders: false },
  });
  return text.tardiness({
    tardiness: rounded(tardiness),
    draft: rounded(draftTardiness),
    bound: rounded(bound),
  });
}

/** The open period at a glance: what was released, and each stage's or centre's lists against its capacity. */
export async function describeRoll(
  client: ApiClient,
  plant: string,
  { tardiness }: { tardiness?: boolean } = {},
): Promise<string> {
  const [wording, settings, board, { periods }] = await Promise.all([
    readWording(client, plant),
    readPlant(client, plant),
    client.call(routes.getBoard, { plant, query: { periods: 1, limit: 0 } }),
    client.call(routes.listPeriods, { plant, query: { limit: 1 } }),
  ]);
  const outlook =
    `${text.open({ count: board.openOrders })} ${wording.headline(board.lateness)}` +
    (tardiness ? `\n${await tardinessLine(client, plant)}` : '');
  const record = periods.at(0);
  if (!record) return `${notes.noPeriod} ${outlook}`;
  const releases = await Promise.all(
    wording.plant.stages.map(({ id }) => client.call(routes.getRelease, { plant, stage: id })),
  );
  const rows = releases
    .flatMap((release) =>
      release.centres ? centresOf(release).map((id) => releaseAt(release, id)) : release,
    )
    .map((release) => stageRow(release, record, wording));
  const lists = LISTS.map((list) => floorWords[list]);
  const head = [heads.stage, ifAny(heads.centre), ...lists, heads.load, heads.capacity, ifAny(heads.plus)];
  const released = text.released({
    period: wording.titleWithHours(record),
    lots: record.releasedLots,
    units: unitsText(record.releasedUnits, settings),
  });
  return `${printable(released)} ${outlook}\n${sparseTable(head, rows, '  ')}`;
}
