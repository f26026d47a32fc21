import { Landmark, Users } from 'lucide-react';
import type { ReactElement } from 'react';
import type { PeriodRecord } from '#contracts';
import { NONE, number, signed } from '../../language/format.js';
import { isWithin, resourcesOf } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Empty } from '../../ui/states.js';
import { Badge, Loaded, Panel } from '../parts/layout.js';
import { PeriodName, Workers } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlan, usePlant, useSettings } from '../plant-context.js';

const text = screenText('flexibleCapacity');

export function FlexibleCapacity({ records }: { records: PeriodRecord[] }): ReactElement {
  const { plant, summary, placeName } = usePlant();
  const settings = useSettings().data;
  const plan = usePlan(plant);
  const posted = records
    .filter(({ stages }) => stages.some((cell) => cell.bankPostedMinutes !== null))
    .reverse();
  return (
    <>
      {settings?.polyvalent && (
        <Panel title={text.workers} hint={text.workersHint}>
          <Loaded query={plan}>
            {({ workers }) =>
              workers.length === 0 ? (
                <Empty icon={Users} title={text.noWorkers} />
              ) : (
                <Table
                  label={text.workers}
                  rows={[...new Set(workers.map(({ period }) => period))].sort((a, b) => a - b)}
                  pageSize={8}
                  columns={[
                    { head: words.period, cell: (period) => <PeriodName period={period} /> },
                    // Of what may be hundreds of centres, only those that get someone.
                    ...resourcesOf(summary)
                      .filter((place) => !place.centre || workers.some((each) => isWithin(each, place)))
                      .map((place) => ({
                        head: placeName(place),
                        isFigure: true,
                        cell: (period: number) => {
                          const placed = workers.find(
                            (each) => each.period === period && isWithin(each, place),
                          );
                          return <Workers workers={placed?.count ?? 0} people={placed?.people} />;
                        },
                      })),
                  ]}
                />
              )
            }
          </Loaded>
        </Panel>
      )}
      {(settings?.hoursBank || posted.length > 0) && (
        <Panel title={text.bank} hint={text.bankHint}>
          {posted.length === 0 ? (
            <Empty icon={Landmark} title={text.noBank} />
          ) : (
            <Table
              label={text.bank}
              rows={posted}
              pageSize={8}
              columns={[
                {
                  head: words.period,
                  cell: ({ period, bankSettled }) => (
                    <span className="marks">
                      <PeriodName period={period} />{' '}
                      {bankSettled && <Badge tone="good">{text.settled}</Badge>}
                    </span>
                  ),
                },
                ...resourcesOf(summary).map((place) => ({
                  head: placeName(place),
                  isFigure: true,
                  cell: ({ stages }: PeriodRecord) => {
                    const { bankBalanceMinutes = null, bankPostedMinutes = null } =
                      stages.find((cell) => isWithin(cell, place)) ?? {};
                    if (bankBalanceMinutes === null || bankPostedMinutes === null) return NONE;
                    return (
                      <>
                        {number(bankBalanceMinutes, 0)}{' '}
                        <small className="entry">{signed(bankPostedMinutes)}</small>
                      </>
                    );
                  },
                })),
              ]}
            />
          )}
        </Panel>
      )}
    </>
  );
}
