import { createParser } from 'eventsource-parser';
import { type ApiClient, routes, STREAM_DATA, type StreamMessage } from '#contracts';
import { setClockBy } from '../browser/clock.js';
import { StreamSlot } from './stream-slot.js';

const TICK_MS = 2_500;
/** The gateway writes at least every 15 s, so a longer silence is a connection that has died. */
const SILENCE_MS = 35_000;

/**
 * Passes on a plant's live events until `signal` aborts. Each connection begins with `ready`. While there is
 * none, a `reset` comes every few seconds, so that the listener polls, and so finds out what is wrong.
 */
export function followPlant(
  client: ApiClient,
  plant: string,
  listener: (message: StreamMessage) => void,
  signal: AbortSignal,
): void {
  const slot = new StreamSlot();
  let connection: AbortController | undefined;
  let heardAt = 0;

  async function read(own: AbortController): Promise<void> {
    const parser = createParser({
      onEvent: ({ event: type = '', data }) => {
        if (Object.hasOwn(STREAM_DATA, type))
          listener({ type, data: JSON.parse(data) as unknown } as StreamMessage);
      },
    });
    const response = await client.call(routes.stream, { plant, signal: own.signal });
    setClockBy(response);
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      heardAt = performance.now();
      parser.feed(chunk.value);
    }
  }

  function poll(): void {
    if (!signal.aborted && !document.hidden) listener({ type: 'reset', data: {} });
  }

  function connect(): void {
    const own = (connection = new AbortController());
    heardAt = performance.now();
    const onEnd = (): void => {
      own.abort();
      if (connection === own) connection = undefined;
      poll();
    };
    read(own).then(onEnd, onEnd);
  }

  function hangUp(): void {
    connection?.abort();
    connection = undefined;
    slot.release();
  }

  function tick(): void {
    if (document.hidden) return hangUp();
    if (!slot.hold()) {
      hangUp();
      poll();
    } else if (!connection) connect();
    else if (performance.now() - heardAt > SILENCE_MS) connection.abort();
  }

  const timer = setInterval(tick, TICK_MS);
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    hangUp();
  });
  addEventListener('online', tick, { signal });
  addEventListener('offline', () => connection?.abort(), { signal });
  addEventListener('pagehide', hangUp, { signal });
  document.addEventListener('visibilitychange', tick, { signal });
  tick();
}
