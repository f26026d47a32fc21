import { keepPreviousData } from '@tanstack/react-query';
import { CircleCheckBig, Clock } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type HelpfulCell, routes } from '#contracts';
import { NONE, number } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Empty } from '../../ui/states.js';
import { COSTLY, useApi } from '../data.js';
import { useOutlook } from '../overview/use-outlook.js';
import { Facts, Loaded, PageHead, Panel } from '../parts/layout.js';
import { Lateness, OrderCell, PeriodName } from '../parts/names.js';
import { usePlaceLabel } from '../parts/place-fields.js';
import { type Column, Table } from '../parts/table.js';
import { TardinessNote } from '../parts/tardiness.js';
import { usePlant } from '../plant-context.js';
import { LateReason } from './late-reason.js';
import { TryScenario } from './remedy.js';

const text = screenText('whyLate');

const PAGE_ORDERS = 50;
const MOST_ORDERS = 1_000;

function HelpfulCells({ cells, tardiness }: { cells: HelpfulCell[]; tardiness: number }): ReactElement {
  const { placeName } = usePlant();
  const where: Column<HelpfulCell>[] = [
    { head: usePlaceLabel(), cell: (cell) => <strong>{placeName(cell)}</strong> },
    { head: text.when, cell: ({ period }) => <PeriodName period={period} /> },
  ];
  return (
    <>
      {cells.length === 0 ? (
        <Empty icon={Clock} title={text.noCells} />
      ) : (
        <Table
          label={text.cells}
          rows={cells}
          pageSize={5}
          columns={[
            ...where,
            { head: text.held, isFigure: true, cell: ({ lateOrders }) => number(lateOrders) },
            {
              head: words.actions,
              isQuiet: true,
              isFigure: true,
              cell: ({ stage, centre, period }) => (
                <TryScenario
                  scenario={{ overtime: [{ stage, centre, from: period, to: period, minutes: 60 }] }}
                />
              ),
            },
          ]}
        />
      )}
      <TardinessNote>
        <Facts facts={[[words.tardiness, number(tardiness)]]} />
        {cells.length > 0 && (
          <Table
            label={words.tardiness}
            rows={cells}
            pageSize={5}
            columns={[
              ...where,
              {
                head: text.saved,
                isFigure: true,
                cell: ({ savedTardiness }) => (savedTardiness > 0 ? number(savedTardiness) : NONE),
              },
              {
                head: text.perHour,
                isFigure: true,
                cell: ({ tardinessPerHour }) => number(tardinessPerHour),
              },
            ]}
          />
        )}
      </TardinessNote>
    </>
  );
}

export function WhyLate(): ReactElement {
  const { plant, when } = usePlant();
  const lateness = useOutlook(0)?.lateness;
  const [limit, setLimit] = useState(PAGE_ORDERS);
  const query = useApi(
    routes.whyLate,
    { plant, query: { limit } },
    { ...COSTLY, placeholderData: keepPreviousData },
  );
  return (
    <>
      <PageHead title={text.title} hint={text.hint} />
      <Loaded query={query}>
        {({ total, tardiness, orders, cells }) =>
          total === 0 ? (
            <div className="card">
              <Empty icon={CircleCheckBig} title={text.none} />
            </div>
          ) : (
            <>
              <Panel title={text.cells}>
                <HelpfulCells cells={cells} tardiness={tardiness} />
              </Panel>
              <Panel
                title={text.orders}
                hint={lateness && lateness.lateOrders > 0 && when.headline(lateness)}
              >
                <Table
                  label={text.orders}
                  rows={orders}
                  total={total}
                  pageSize={MOST_ORDERS}
                  keyOf={({ order }) => order}
                  onMore={limit < MOST_ORDERS ? () => setLimit(limit + PAGE_ORDERS) : undefined}
                  columns={[
                    {
                      head: words.order,
                      cell: (late) => <OrderCell {...late} />,
                    },
                    { head: words.due, cell: ({ due }) => <PeriodName period={due} /> },
                    {
                      head: words.finish,
                      cell: ({ finishPeriod, periodsLate }) => (
                        <>
                          <PeriodName period={finishPeriod} />
                          <p>
                            <Lateness periods={periodsLate} />
                          </p>
                        </>
                      ),
                    },
                    { head: text.reason, isProse: true, cell: (late) => <LateReason late={late} /> },
                    {
                      head: words.actions,
                      isQuiet: true,
                      isFigure: true,
                      cell: ({ remedy }) => remedy && <TryScenario scenario={remedy.scenario} />,
                    },
                  ]}
                />
              </Panel>
            </>
          )
        }
      </Loaded>
    </>
  );
}
