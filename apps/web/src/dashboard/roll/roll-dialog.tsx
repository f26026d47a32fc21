import { LoaderCircle, RefreshCw } from 'lucide-react';
import { type MouseEvent, type ReactElement, useState } from 'react';
import { type NextRoll, routes } from '#contracts';
import { useNow } from '../../browser/clock.js';
import { clockTime, dayAndTime } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Dialog } from '../../ui/dialog.js';
import { Failure, Notice } from '../../ui/states.js';
import { useAction, useApi } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { FormFailure } from '../parts/form-failure.js';
import { capitalised } from '../parts/period-words.js';
import { usePlant } from '../plant-context.js';
import { BatchChanges } from './batch-changes.js';
import { NextBatch } from './next-batch.js';
import { isRevised, type Revision, UNREVISED, withoutOrder } from './revision.js';

const text = screenText('rollDialog');

/** What is on the screen is what goes out, so only the planner replaces it. */
const AS_REVIEWED = { staleTime: 'static', gcTime: 0 } as const;

/** `open` is fixed when the dialog opens, so that a roll made meanwhile is not followed by a second. */
export function RollDialog({ open, onClose }: { open: number; onClose: () => void }): ReactElement {
  const { plant, summary, when } = usePlant();
  const next = useApi(routes.getNextRoll, { plant }, AS_REVIEWED);
  const chosen = next.isFetching ? undefined : next.data;
  const [revised, setRevised] = useState<{ revision: Revision; next: NextRoll }>();
  const shown = chosen && (revised?.next ?? chosen);
  const revision = revised?.revision ?? UNREVISED;
  const revise = useAction(async (client, wanted: Revision) => {
    if (!chosen || !isRevised(wanted)) return setRevised(undefined);
    const body = { preview: chosen.preview, ...wanted };
    setRevised({ revision: wanted, next: await client.call(routes.reviseNextRoll, { plant, body }) });
  });
  const now = useNow();
  const roll = useAction(
    (client) => client.call(routes.roll, { plant, body: { open, preview: shown?.preview } }),
    onClose,
  );
  const [period, last] = [when.say('named', open), when.say('named', open - 1)];
  const isOvertaken = !roll.isPending && Math.max(summary.period, (shown?.period ?? 0) - 1) >= open;
  const chooseAgain = (): void => {
    roll.reset();
    revise.reset();
    setRevised(undefined);
    void next.refetch();
  };
  const isBusy = roll.isPending || revise.isPending;
  const onRevise = (wanted: Revision): void => void (isBusy || revise.mutate(wanted));
  const rolling = { ...roll, isPending: isBusy };
  const { endsAt, timeZone } = summary;
  // A link that the app has followed would else open its page behind the dialog.
  const closeAfterLink = ({ defaultPrevented, target }: MouseEvent): void => {
    if (defaultPrevented && (target as Element).closest('a')) onClose();
  };
  return (
    <Dialog
      title={text.title({ period })}
      subtitle={when.hasDate(open) && words.periodNumber({ period: String(open) })}
      className="wide"
      onClose={onClose}
    >
      <Form action={rolling} onClick={closeAfterLink}>
        {isOvertaken ? (
          <Notice tone="warn">{capitalised(text.opened({ period }))}</Notice>
        ) : (
          <>
            <p>
              {open > 1 && capitalised(text.closes({ period: last }))} {text.releases}
            </p>
            {open > 1 && endsAt !== null && now < Date.parse(endsAt) && (
              <Notice tone="warn">
                {capitalised(text.notOver({ period: last, end: dayAndTime(endsAt, timeZone) }))}
              </Notice>
            )}
            {summary.rollMode === 'clock' && <Notice tone="warn">{text.byClock}</Notice>}
            {next.isFetching ? (
              <div className="loading" role="status">
                <LoaderCircle className="spin" />
                {text.choosing}
              </div>
            ) : (
              next.error && <Failure error={next.error} onRetry={chooseAgain} />
            )}
            {chosen && shown && (
              <>
                <Notice tone="info">{text.chosen({ time: clockTime(chosen.madeAt, timeZone) })}</Notice>
                <NextBatch next={shown} onTakeOut={(order) => onRevise(withoutOrder(revision, order))}>
                  <BatchChanges lots={shown.lots} revision={revision} onRevise={onRevise} />
                </NextBatch>
              </>
            )}
          </>
        )}
        <div className="stack dialog-foot">
          {revise.isPending && <p role="status">{text.revising}</p>}
          {revise.error !== null && <FormFailure error={revise.error} />}
          {roll.error !== null && <FormFailure error={roll.error} />}
          <div className="row end">
            <button type="button" onClick={onClose}>
              {isOvertaken ? words.close : words.cancel}
            </button>
            {!isOvertaken && shown && (
              <button type="button" disabled={isBusy} onClick={chooseAgain}>
                <RefreshCw />
                {text.again}
              </button>
            )}
            {!isOvertaken && !next.isFetching && (
              <Submit action={rolling}>
                {shown ? text.confirm({ period: when.inTitle(open) }) : text.unseen}
              </Submit>
            )}
          </div>
        </div>
      </Form>
    </Dialog>
  );
}
