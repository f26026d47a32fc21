import { closeSync, openSync, renameSync, writeSync } from 'node:fs';
import { codeOf, isHeldOpen } from './system-errors.js';

export const LOG_FILE = 'postgres.log';
export const LOG_LIMIT_BYTES = 2 * 1024 * 1024;
const TAIL_CHARACTERS = 8000;
const QUOTED_LINES = 6;

/** The server's log. Each start, and each time it is full, it replaces `<path>.1` and begins anew. */
export class ServerLog {
  private descriptor: number | undefined;
  private sizeBytes = 0;
  private tail = '';

  constructor(readonly path: string) {
    this.beginFile();
  }

  write(chunk: Buffer): void {
    this.tail = (this.tail + chunk.toString()).slice(-TAIL_CHARACTERS);
    if (this.descriptor === undefined) return;
    try {
      if (this.sizeBytes + chunk.length > LOG_LIMIT_BYTES) this.beginFile();
      this.sizeBytes += writeSync(this.descriptor, chunk);
    } catch {
      // A full disk must not end the program from here. The tail still holds the cause for the error message.
    }
  }

  /** The last lines written since the previous call. */
  takeLastLines(): string {
    const lines = this.tail.trim().split('\n').slice(-QUOTED_LINES);
    this.tail = '';
    return lines.join('\n');
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private beginFile(): void {
    let flags = 'wx';
    try {
      renameSync(this.path, `${this.path}.1`);
    } catch (error) {
      // Someone who is reading the log must not stop a start.
      if (isHeldOpen(error)) flags = 'w';
      else if (codeOf(error) !== 'ENOENT') throw error;
    }
    const descriptor = openSync(this.path, flags, 0o600);
    this.close();
    this.descriptor = descriptor;
    this.sizeBytes = 0;
  }
}
