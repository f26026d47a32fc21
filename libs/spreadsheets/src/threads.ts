import { type ImportKind, type ReadOptions, Refusal, SHEET_LIMITS, type SheetFormat } from '#contracts';
import { phrases, type Text } from '#language';
import { type Instant, type OpenedPeriod, sumOf } from '#production';
import { ThreadError, ThreadPool } from '#threads';
import { isQuickToRead } from './file/open-file.js';
import type { OutTable } from './out/table.js';
import { writeTables } from './out/write.js';
import { type Background, type LocalShop, readSheet, type Sheet } from './read-sheet.js';

const text = phrases('sheetFile');

export type Job =
  | {
      task: 'read';
      kind: ImportKind;
      bytes: Uint8Array;
      options: ReadOptions;
      background: Background;
      plant: LocalShop['plant'];
      opened: readonly OpenedPeriod[];
      anchoredAt: Instant;
    }
  | { task: 'write'; tables: readonly OutTable[]; format: SheetFormat; locale: string | undefined };

export type Answer<T> = { result: T } | { status: number; detail: Text };

/** Below this, starting a thread costs more than the work. */
const SMALL_TABLE_ROWS = 500;
const MOST_WAITING = 8;
const HEAP_MEGABYTES = 1_536;

/** Reads and writes large files off the main thread, one at a time, so that memory stays bounded. */
export class SheetThreads {
  private readonly pool = new ThreadPool<Job, Answer<unknown>>({
    script: new URL('./thread-main.js', import.meta.url),
    mostJobs: MOST_WAITING,
    heapMegabytes: HEAP_MEGABYTES,
    // A thread that ends gives all of a large file's memory back.
    idleMs: 0,
  });

  read(
    kind: ImportKind,
    bytes: Uint8Array,
    context: LocalShop,
    options: ReadOptions,
    background: Background,
  ): Promise<Sheet> {
    if (isQuickToRead(bytes)) return readSheet(kind, bytes, context, options, background);
    const { opened, anchoredAt } = context.timeline;
    return this.queue({
      task: 'read',
      kind,
      bytes,
      options,
      background,
      plant: context.plant,
      opened,
      anchoredAt,
    });
  }

  write(tables: readonly OutTable[], format: SheetFormat, locale: string | undefined): Promise<Uint8Array> {
    if (sumOf(tables, ({ rows }) => rows.length) < SMALL_TABLE_ROWS)
      return writeTables(tables, format, locale);
    return this.queue({ task: 'write', tables, format, locale });
  }

  private async queue<T>(job: Job): Promise<T> {
    const answer = await this.pool
      .run({ request: () => job, timeLimitMs: SHEET_LIMITS.threadSeconds * 1000 })
      .catch((error: unknown) => {
        throw error instanceof ThreadError ? explain(error) : error;
      });
    if ('result' in answer) return answer.result as T;
    throw new Refusal(answer.status, answer.detail);
  }
}

function explain(error: ThreadError): Error {
  const { failure } = error;
  switch (failure.kind) {
    case 'full':
      return new Refusal(429, text.busy({ count: MOST_WAITING }));
    case 'overran':
      return new Refusal(413, text.tooSlow({ limit: SHEET_LIMITS.threadSeconds }));
    case 'outOfMemory':
      return new Refusal(413, text.outOfMemory);
    case 'crashed':
      return failure.error;
    default:
      return error;
  }
}
