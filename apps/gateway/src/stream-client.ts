import type { Response } from 'express';
import { type Access, releaseChangeAt, type StreamMessage } from '#contracts';
import { inLanguage } from '#language';
import type { Place } from '#production';

/** A client that has let this much pile up is cut off. It resumes from its last id. */
const MOST_UNSENT_BYTES = 32 * 1024 * 1024;

/** One frame serves readers of every language. JSON holds no line break, so users' text cannot end the field. */
export const frameOf = (sequence: number, { type, data }: StreamMessage): string =>
  `id: ${sequence}\nevent: ${type}\ndata: ${JSON.stringify(inLanguage(data))}\n\n`;

/** One open connection for server-sent events. */
export class StreamClient {
  /**
   * @param place the only stage or centre that it hears of
   * @param cursor the last sequence that it has
   */
  constructor(
    private readonly response: Response,
    readonly access: Access,
    private readonly place: Place | undefined,
    public cursor: number,
  ) {
    response.writeHead(200, {
      'Content-Type': 'text/event-stream; charset=utf-8',
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
    });
    response.flushHeaders();
  }

  greet(type: 'ready' | 'reset'): void {
    this.write(frameOf(this.cursor, { type, data: {} }));
  }

  /**
   * A terminal hears only what its own screen shows.
   * @param whole the message's frame, which is made once for all clients
   */
  frameFor(sequence: number, message: StreamMessage, whole: string): string {
    if (!this.place) return whole;
    if (message.type !== 'release') return ['roll', 'plant'].includes(message.type) ? whole : '';
    const { stage, centre } = this.place;
    if (message.data.stage !== stage) return '';
    if (centre === undefined) return whole;
    return frameOf(sequence, { type: 'release', data: releaseChangeAt(message.data, centre) });
  }

  write(text: string): void {
    if (this.response.writableEnded) return;
    if (this.response.writableLength > MOST_UNSENT_BYTES) this.response.destroy();
    else this.response.write(text);
  }

  onClose(listener: () => void): void {
    if (this.response.closed || this.response.destroyed) listener();
    else this.response.once('close', listener);
  }

  end(): void {
    this.response.end();
  }
}
