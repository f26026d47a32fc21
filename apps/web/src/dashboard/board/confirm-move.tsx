import { LoaderCircle } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { type AppliedMove, type Move, type MovedOrder, type MoveEffect, Refusal, routes } from '#contracts';
import { NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Dialog } from '../../ui/dialog.js';
import { Choice } from '../../ui/field.js';
import { Failure, Notice } from '../../ui/states.js';
import { useAction } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { Badge } from '../parts/layout.js';
import { aboutOf } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlan, usePlant } from '../plant-context.js';
import { useBoard } from './board-context.js';
import { obstacleText, othersText, shiftText } from './effect-text.js';
import { useMoveEffect } from './use-move-effect.js';
import type { Wording } from './wording.js';

const text = screenText('confirmMove');

function Finish({
  order,
  at,
  wording,
}: {
  order: MovedOrder;
  at: number | null;
  wording: Wording;
}): ReactElement {
  if (at === null) return <>{NONE}</>;
  return (
    <span className="finish">
      <span>{wording.period(at)}</span>{' '}
      <Badge tone={at > order.due ? 'bad' : 'good'}>{wording.lateness(at - order.due)}</Badge>
    </span>
  );
}

function Outcome({ effect, wording }: { effect: MoveEffect; wording: Wording }): ReactElement {
  const { moved, before, after, orders, laterOrders, earlierOrders } = effect;
  return (
    <>
      <dl className="before-after">
        {(
          [
            [text.now, moved?.finishBefore, before],
            [text.after, moved?.finishAfter, after],
          ] as const
        ).map(([label, at, lateness]) => (
          <div key={label}>
            <dt>{label}</dt>
            {moved && (
              <dd>
                <Finish order={moved} at={at ?? null} wording={wording} />
              </dd>
            )}
            <dd className="muted">{wording.headline(lateness)}</dd>
          </div>
        ))}
      </dl>
      <Notice tone={effect.delayedOrders > 0 ? 'warn' : 'good'}>{othersText(effect)}</Notice>
      {orders.length > 0 && (
        <Table
          label={text.others}
          rows={orders}
          total={laterOrders + earlierOrders}
          pageSize={12}
          columns={[
            {
              head: words.order,
              cell: (order) => (
                <>
                  <strong>{order.order}</strong>
                  <p>
                    <small>{aboutOf(order)}</small>
                  </p>
                </>
              ),
            },
            { head: text.shift, cell: (order) => shiftText(order, wording) },
            {
              head: words.finish,
              cell: (order) => <Finish order={order} at={order.finishAfter} wording={wording} />,
            },
          ]}
        />
      )}
      {!effect.reversible && <Notice tone="warn">{text.final}</Notice>}
    </>
  );
}

interface Props {
  asked: Move;
  /** The last period that the board shows. */
  last: number;
  onClose: () => void;
  onDone: (applied: AppliedMove, move: Move) => void;
}

/** Shows who would slip, and does nothing but what it has shown. */
export function ConfirmMove({ asked, last, onClose, onDone }: Props): ReactElement {
  const names = usePlant();
  const { plant, summary } = names;
  const [pinned, setPinned] = useState(asked.pinned);
  const move = { order: asked.order, pinned };
  const preview = useMoveEffect(move);
  const effect = preview.isFetching ? undefined : preview.data;
  const planned = usePlan(plant).data?.periods ?? [];
  const wording = useBoard().wording.with([...planned, ...(effect?.periods ?? [])]);
  const apply = useAction(
    (client) => client.call(routes.applyMove, { plant, body: { ...move, digest: effect?.digest } }),
    (applied) => onDone(applied, move),
  );
  const choose = (period: number): void => {
    apply.reset();
    setPinned(period);
  };
  const isOvertaken = apply.error instanceof Refusal && apply.error.status === 409;
  const first = Math.min(summary.period + 1, pinned ?? Infinity);
  const length = Math.max(last, planned.at(-1)?.period ?? 0, pinned ?? 0) - first + 1;
  const obstacle = effect?.obstacle;
  const soonest = obstacle && 'earliestFinish' in obstacle ? obstacle.earliestFinish : undefined;
  const isReady = effect?.obstacle === null;
  return (
    <Dialog
      title={(pinned === null ? text.unpin : text.move)({ order: move.order })}
      subtitle={effect?.moved && aboutOf(effect.moved)}
      className="move-dialog"
      onClose={onClose}
    >
      <Form action={{ ...apply, mutate: () => isReady && apply.mutate() }}>
        {pinned === null ? (
          <p>{text.unpinHint}</p>
        ) : (
          <Choice
            label={text.finishIn}
            hint={text.pinHint}
            value={String(pinned)}
            options={Array.from({ length }, (_, index) => [
              String(first + index),
              wording.period(first + index),
            ])}
            onValue={(value) => choose(Number(value))}
          />
        )}
        {isOvertaken && <Notice tone="warn">{text.changed}</Notice>}
        {preview.isFetching ? (
          <div className="loading" role="status">
            <LoaderCircle className="spin" />
            {text.working}
          </div>
        ) : (
          preview.error && <Failure error={preview.error} onRetry={() => void preview.refetch()} />
        )}
        {obstacle && (
          <Notice tone="bad">
            <strong>{text.impossible}</strong> {obstacleText(obstacle, wording, names)}
          </Notice>
        )}
        {isReady && <Outcome effect={effect} wording={wording} />}
        <div className="stack dialog-foot">
          {apply.error !== null && !isOvertaken && <Failure error={apply.error} />}
          <div className="row end">
            <button type="button" onClick={onClose}>
              {words.cancel}
            </button>
            {soonest !== undefined && (
              <button type="button" onClick={() => choose(soonest)}>
                {text.soonest({ when: wording.period(soonest) })}
              </button>
            )}
            {isReady && <Submit action={apply}>{pinned === null ? text.confirmUnpin : text.confirm}</Submit>}
          </div>
        </div>
      </Form>
    </Dialog>
  );
}
