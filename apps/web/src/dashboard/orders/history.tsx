import { type ReactElement, useState } from 'react';
import { LIMITS, type LoggedEvent, type OrderDetail, routes } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { useApi } from '../data.js';
import { Loaded, Panel } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { CorrectDialog, mayBeUndone, MendButtons, type Mending, UndoDialog } from './correct-dialog.js';
import { EventTable } from './event-table.js';

const text = screenText('orderPage');

const DIALOGS = { correct: CorrectDialog, undo: UndoDialog };

/** An order's events, the latest first, from which a planner can mend a wrong report. */
export function History({ detail }: { detail: OrderDetail }): ReactElement {
  const { plant, mayPlan } = usePlant();
  const query = { limit: LIMITS.floorReports };
  const events = useApi(routes.listOrderEvents, { plant, order: detail.order, query });
  const [open, setOpen] = useState<{ mending: Mending; report: LoggedEvent }>();
  const withReason = (event: LoggedEvent): LoggedEvent => ({
    ...event,
    reason: detail.parked.find(({ source, id }) => source === event.source && id === event.id)?.reason,
  });
  const Dialog = open && DIALOGS[open.mending];
  return (
    <Panel title={text.history}>
      <Loaded query={events}>
        {(data) => (
          <EventTable
            total={data.total}
            events={data.events.map(withReason).reverse()}
            order={detail}
            actions={
              mayPlan &&
              data.events.some(mayBeUndone) && {
                head: words.actions,
                isQuiet: true,
                isFigure: true,
                cell: (report) => (
                  <MendButtons report={report} onPick={(mending) => setOpen({ mending, report })} />
                ),
              }
            }
          />
        )}
      </Loaded>
      {Dialog && <Dialog report={open.report} detail={detail} onClose={() => setOpen(undefined)} />}
    </Panel>
  );
}
