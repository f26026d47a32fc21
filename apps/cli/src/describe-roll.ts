import {
  type ApiClient,
  counted,
  LISTS,
  type PeriodRecord,
  type Release,
  releaseAt,
  routes,
} from '#contracts';
import { centresOf, workersText } from './places.js';
import { periodTitle, sparseTable } from './print.js';

function stageRow(release: Release, record: PeriodRecord | undefined): (string | number | undefined)[] {
  const cell = record?.stages.find(
    ({ stage, centre }) => stage === release.stage && centre === release.centre,
  );
  const extra = [
    workersText(release),
    Math.round(release.bankMinutes) > 0 && `${Math.round(release.bankMinutes)} min bank`,
  ];
  return [
    release.stage,
    release.centre,
    ...LISTS.map((list) => release[list].length),
    Math.round(cell?.plannedMinutes ?? 0),
    Math.round(release.capacityMinutes),
    extra.filter(Boolean).join(', '),
  ];
}

/** The open period at a glance: what was released, and each stage's or centre's lists against its capacity. */
export async function describeRoll(client: ApiClient, plant: string): Promise<string> {
  const [status, plan, { periods }] = await Promise.all([
    client.call(routes.getStatus, { plant }),
    client.call(routes.getPlan, { plant, query: { orders: false } }),
    client.call(routes.listPeriods, { plant, query: { limit: 1 } }),
  ]);
  const outlook = `${counted(plan.openOrders, 'order')} open, ${plan.lateOrders} expected late.`;
  const record = periods.at(0);
  if (!record) return `No period is open yet. ${outlook}`;
  const releases = await Promise.all(
    status.stages.map(({ id }) => client.call(routes.getRelease, { plant, stage: id })),
  );
  const rows = releases
    .flatMap((release) =>
      release.centres ? centresOf(release).map((id) => releaseAt(release, id)) : release,
    )
    .map((release) => stageRow(release, record));
  const head = ['stage', 'centre?', ...LISTS, 'load', 'capacity', 'plus?'];
  const released = `released ${counted(record.releasedLots, 'lot')}, ${counted(record.releasedUnits, 'unit')}.`;
  return `${periodTitle(status, status.timeZone)}: ${released} ${outlook}\n${sparseTable(head, rows, '  ')}`;
}
