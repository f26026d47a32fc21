import { useRef } from 'react';
import {
  type ApiClient,
  type EventData,
  type EventType,
  faultsPhrase,
  firstOf,
  parseEvent,
  Refusal,
  routes,
} from '#contracts';
import { say } from '#language';
import { isFinal } from '../api/session.js';
import { randomId } from '../browser/random-id.js';
import { language } from '../language/language.js';
import { InputFault } from '../ui/input-fault.js';
import { plainText } from './parts/server-text.js';
import { usePlant } from './plant-context.js';

const REASONS_SHOWN = 5;
const SOURCE = 'dashboard';

function eventOf(id: string, type: EventType, data: object): object {
  const event = { specversion: '1.0', source: SOURCE, id, type, data };
  const checked = parseEvent(event);
  if (!checked.ok) throw new InputFault(plainText(say(faultsPhrase(checked.faults), language())));
  return event;
}

/** What `pbc.work.reversed` names an event by. */
export interface SentEvent {
  source: string;
  id: string;
}

export type Send = <T extends EventType>(
  client: ApiClient,
  type: T,
  data: EventData<T>,
) => Promise<SentEvent>;

/**
 * Sends a form's event. A repeat after a lost answer has the same id, so it counts once. So has a correction of
 * a rejected event, which thereby clears its dead letter.
 */
export function useSend(): Send {
  const { plant } = usePlant();
  const last = useRef({ id: '', json: '', wasRejected: false });
  return async (client, type, data) => {
    const json = JSON.stringify([type, data]);
    const id = last.current.wasRejected || last.current.json === json ? last.current.id : randomId();
    const body = eventOf(id, type, data);
    last.current = { id, json, wasRejected: false };
    await client.call(routes.postEvents, { plant, body }).catch((error: unknown) => {
      last.current.wasRejected = isFinal(error);
      throw error;
    });
    return { source: SOURCE, id };
  };
}

type SendEach = <T extends EventType>(client: ApiClient, type: T, list: EventData<T>[]) => Promise<void>;

/** Sends many events in one request. Each keeps its id through a repeat. If any is rejected, the rest still count. */
export function useSendEach(): SendEach {
  const { plant } = usePlant();
  const ids = useRef(new Map<string, string>());
  return async (client, type, list) => {
    if (list.length === 0) return;
    const body = list.map((data) => {
      const json = JSON.stringify([type, data]);
      const id = ids.current.get(json) ?? randomId();
      ids.current.set(json, id);
      return eventOf(id, type, data);
    });
    const { rejected } = await client.call(routes.postEvents, { plant, body });
    const reasons = rejected.map(({ reason }) => reason);
    if (reasons.length > 0) throw new Refusal(422, say(firstOf(reasons, REASONS_SHOWN), language()));
  };
}
