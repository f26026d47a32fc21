import { LoaderCircle, RefreshCw } from 'lucide-react';
import type { MouseEvent, ReactElement } from 'react';
import { routes } from '#contracts';
import { clockTime } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Dialog } from '../../ui/dialog.js';
import { Failure, Notice } from '../../ui/states.js';
import { useAction, useApi } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { usePlant } from '../plant-context.js';
import { NextBatch } from './next-batch.js';

const text = defineText({
  title: ['Open period {period}?', 'Abrir o período {period}?'],
  confirm: ['Open period {period}', 'Abrir período {period}'],
  unseen: ['Open it without a review', 'Abrir sem revisar'],
  closes: [
    'Period {period} closes, and unfinished work goes to express.',
    'O período {period} fecha, e o que ficou por fazer vai para o expresso.',
  ],
  releases: [
    'The batch below is released and every terminal gets new lists. A roll cannot be undone.',
    'A leva abaixo é liberada e todos os terminais recebem novas listas. Uma virada não pode ser desfeita.',
  ],
  byClock: ['This plant also rolls by the clock.', 'Esta fábrica também vira pelo relógio.'],
  choosing: ['Choosing the next batch…', 'Escolhendo a próxima leva…'],
  chosen: [
    'Chosen at {time}. Orders placed since then wait for the next roll, and any that were cancelled, closed or held stay out.',
    'Escolhida às {time}. Pedidos feitos depois esperam a próxima virada, e os cancelados, encerrados ou suspensos ficam de fora.',
  ],
  again: ['Choose again', 'Escolher de novo'],
  opened: [
    'Period {period} has been opened meanwhile.',
    'O período {period} já foi aberto nesse meio-tempo.',
  ],
});

/** What is on the screen is what goes out, so only the planner replaces it. */
const AS_REVIEWED = { staleTime: 'static', gcTime: 0 } as const;

/** `open` is fixed when the dialog opens, so that a roll made meanwhile is not followed by a second. */
export function RollDialog({ open, onClose }: { open: number; onClose: () => void }): ReactElement {
  const { plant, summary } = usePlant();
  const next = useApi(routes.getNextRoll, { plant }, AS_REVIEWED);
  const shown = next.isFetching ? undefined : next.data;
  const roll = useAction(
    (client) => client.call(routes.roll, { plant, body: { open, preview: shown?.preview } }),
    onClose,
  );
  const period = String(open);
  const isOvertaken = !roll.isPending && Math.max(summary.period, (shown?.period ?? 0) - 1) >= open;
  const chooseAgain = (): void => {
    roll.reset();
    void next.refetch();
  };
  // A link that the app has followed would else open its page behind the dialog.
  const closeAfterLink = ({ defaultPrevented, target }: MouseEvent): void => {
    if (defaultPrevented && (target as Element).closest('a')) onClose();
  };
  return (
    <Dialog title={text.title({ period })} className="wide" onClose={onClose}>
      <Form action={roll} onClick={closeAfterLink}>
        {isOvertaken ? (
          <Notice tone="warn">{text.opened({ period })}</Notice>
        ) : (
          <>
            <p>
              {open > 1 && text.closes({ period: String(open - 1) })} {text.releases}
            </p>
            {summary.rollMode === 'clock' && <Notice tone="warn">{text.byClock}</Notice>}
            {next.isFetching ? (
              <div className="loading" role="status">
                <LoaderCircle className="spin" />
                {text.choosing}
              </div>
            ) : (
              next.error && <Failure error={next.error} onRetry={chooseAgain} />
            )}
            {shown && (
              <>
                <Notice tone="info">
                  {text.chosen({ time: clockTime(shown.madeAt, summary.timeZone) })}
                </Notice>
                <NextBatch next={shown} />
              </>
            )}
          </>
        )}
        <div className="stack dialog-foot">
          {roll.error !== null && <Failure error={roll.error} />}
          <div className="row end">
            <button type="button" onClick={onClose}>
              {isOvertaken ? words.close : words.cancel}
            </button>
            {!isOvertaken && shown && (
              <button type="button" disabled={roll.isPending} onClick={chooseAgain}>
                <RefreshCw />
                {text.again}
              </button>
            )}
            {!isOvertaken && !next.isFetching && (
              <Submit action={roll}>{shown ? text.confirm({ period }) : text.unseen}</Submit>
            )}
          </div>
        </div>
      </Form>
    </Dialog>
  );
}
