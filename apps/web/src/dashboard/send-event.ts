import { useRef } from 'react';
import {
  type ApiClient,
  describeFaults,
  type EventData,
  type EventType,
  parseEvent,
  routes,
} from '#contracts';
import { isFinal } from '../api/session.js';
import { randomId } from '../browser/random-id.js';
import { InputFault } from '../ui/states.js';
import { usePlant } from './plant-context.js';

export type Send = <T extends EventType>(client: ApiClient, type: T, data: EventData<T>) => Promise<void>;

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
    const body = { specversion: '1.0', source: 'dashboard', id, type, data };
    const checked = parseEvent(body);
    if (!checked.ok) throw new InputFault(describeFaults(checked.faults));
    last.current = { id, json, wasRejected: false };
    await client.call(routes.postEvents, { plant, body }).catch((error: unknown) => {
      last.current.wasRejected = isFinal(error);
      throw error;
    });
  };
}
