import { type ApiClient, type AppliedMove, type Move, type OrderDetail, routes } from '#contracts';
import { screenText } from '../../language/text.js';
import { InputFault } from '../../ui/input-fault.js';
import { isOpen } from '../orders/order-status.js';
import { canRejoin, type Step, stepsRejoining, stepsUndoing, type Undoable } from '../orders/undo.js';
import type { Send, SentEvent } from '../send-event.js';
import { othersText } from './effect-text.js';
import type { Deed } from './undo-bar.js';
import type { Wording } from './wording.js';

const text = screenText('deeds');

async function sendAll(client: ApiClient, send: Send, steps: readonly Step[]): Promise<void> {
  for (const { type, data } of steps) await send(client, type, data);
}

export function moveDeed(
  plant: string,
  { order, pinned }: Move,
  { effect, undo }: AppliedMove,
  wording: Wording,
): Deed {
  const own = (): string =>
    pinned === null
      ? text.unpinned({ order })
      : text.moved({ order, when: wording.with(effect.periods).period(pinned) });
  return {
    say: () => `${own()} ${othersText(effect)}`,
    undo: undo
      ? async (client) => {
          // Orders that came since may have taken the room.
          const back = await client.call(routes.applyMove, { plant, body: undo });
          return () => othersText(back.effect);
        }
      : undefined,
  };
}

export const statusDeed = (plant: string, change: Undoable, before: OrderDetail, sent: SentEvent): Deed => ({
  say: () => text[change]({ order: before.order }),
  undo: async (client, send) => {
    await sendAll(client, send, stepsUndoing(change, before, sent));
    if (change !== 'expedited' || before.status === 'released') return undefined;
    const { order, status } = await client.call(routes.getOrder, { plant, order: before.order });
    return status === 'released' ? () => text.staysReleased({ order }) : undefined;
  },
});

export function splitDeed(plant: string, before: OrderDetail, into: string): Deed {
  let isBegun = false;
  const rejoin = async (client: ApiClient, send: Send): Promise<undefined> => {
    const [parent, part] = await Promise.all(
      [before.order, into].map((order) => client.call(routes.getOrder, { plant, order })),
    );
    // After a lost answer the units may be back already, and must not be added twice.
    if (part.status === 'cancelled' && parent.quantity === before.quantity) return;
    // Only an earlier try of this undo may have cancelled the new order.
    const areOpen = isOpen(parent) && (isOpen(part) || (isBegun && part.status === 'cancelled'));
    if (!areOpen || !canRejoin(parent) || !canRejoin(part)) throw new InputFault(text.tooLate);
    isBegun = true;
    await sendAll(client, send, stepsRejoining(parent, part));
  };
  return {
    say: () => text.split({ order: before.order, into }),
    undo: canRejoin(before) ? rejoin : undefined,
  };
}
