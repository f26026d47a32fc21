import { Inbox } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type PlanDocument, routes } from '#contracts';
import { minutes, number, units } from '../../language/format.js';
import { centresAt, isWithin } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Dialog } from '../../ui/dialog.js';
import { CentreChoice } from '../../ui/centre-choice.js';
import { Empty, Notice } from '../../ui/states.js';
import { useApi } from '../data.js';
import { Badge, Figures, Loaded } from '../parts/layout.js';
import { Lateness, OrderCell, PeriodName } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { CentreLoads } from './centre-loads.js';
import { loadOf, totalOf } from './stage-load.js';

const text = screenText('cellDialog');

interface Props {
  stage: string;
  period: number;
  plan: PlanDocument;
  onChangeCapacity: (centre: string | undefined) => void;
  onClose: () => void;
}

export function CellDialog({ stage, period, plan, onChangeCapacity, onClose }: Props): ReactElement {
  const { plant, summary, stageName, personName, when, mayPlan } = usePlant();
  const [centre, setCentre] = useState<string>();
  const query = useApi(routes.getCell, { plant, stage, period: String(period), query: { centre } });
  const centres = centresAt(summary, stage);
  const cells = plan.cells.filter((each) => each.period === period && isWithin(each, { stage, centre }));
  const cell = totalOf(cells);
  const { workers = 0, people = [], bankMinutes = 0, spillMinutes = 0 } = cell ?? {};
  return (
    <Dialog
      className="wide"
      title={text.title({ stage: stageName(stage), when: when.inTitle(period) })}
      subtitle={when.hasDate(period) && words.periodNumber({ period: String(period) })}
      onClose={onClose}
    >
      <div className="stack">
        {centres.length > 1 && (
          <div className="row">
            <CentreChoice centres={centres} nameOf={stageName} isBare value={centre} onValue={setCentre} />
          </div>
        )}
        {cell && (
          <Figures
            figures={[
              {
                label: text.load,
                value: minutes(loadOf(cell)),
                note:
                  cell.workedMinutes > 0
                    ? text.reported({ minutes: minutes(cell.workedMinutes) })
                    : undefined,
              },
              { label: words.capacity, value: minutes(cell.capacityMinutes) },
              {
                label: words.extraWorkers,
                value: minutes(cell.workerMinutes),
                note: people.map(personName).join(', ') || words.workers({ count: workers }),
              },
              { label: text.bank, value: minutes(bankMinutes) },
            ]}
          />
        )}
        {cells.length > 1 && <CentreLoads cells={cells} />}
        {spillMinutes > 0 && <Notice tone="warn">{text.spill({ minutes: minutes(spillMinutes) })}</Notice>}
        <Loaded query={query}>
          {({ lots }) =>
            lots.length === 0 ? (
              <Empty icon={Inbox} title={text.empty} />
            ) : (
              <Table
                label={words.orders}
                rows={lots}
                pageSize={12}
                columns={[
                  { head: words.order, cell: (lot) => <OrderCell {...lot} /> },
                  cells.length > 1 && { head: words.centre, cell: (lot) => stageName(lot.centre ?? stage) },
                  {
                    head: words.status,
                    cell: ({ state }) => (
                      <Badge tone={state === 'draft' ? 'outline' : 'info'}>{words[state]}</Badge>
                    ),
                  },
                  { head: words.quantity, isFigure: true, cell: (lot) => units(lot.quantity, lot.unit) },
                  { head: words.minutes, isFigure: true, cell: (lot) => number(lot.minutes, 0) },
                  { head: words.due, cell: (lot) => <PeriodName period={lot.due} /> },
                  {
                    head: words.finish,
                    cell: ({ finishPeriod, due }) => (
                      <>
                        <PeriodName period={finishPeriod} />{' '}
                        <Lateness periods={(finishPeriod ?? due) - due} />
                      </>
                    ),
                  },
                ]}
              />
            )
          }
        </Loaded>
        {mayPlan && (
          <div className="row end">
            <button onClick={() => onChangeCapacity(centre)}>{text.changeCapacity}</button>
          </div>
        )}
      </div>
    </Dialog>
  );
}
