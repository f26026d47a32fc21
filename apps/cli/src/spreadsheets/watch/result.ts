/** What is left beside a file: a text for a person, and a record for programs, which is also the watcher's memory. */

import { join } from 'node:path';
import { z } from 'zod';
import type { ImportKind, ImportOptions, ImportQuestion, ImportReport } from '#contracts';
import { stamp } from '../../dates.js';
import { commandText } from '../../language.js';
import { asJson, printable } from '../../print.js';
import { countsOf, valueLines } from '../describe-import.js';
import { noteLines, rowLines } from '../reading.js';
import { parsedIfJson, textIfAny, writeAtomically } from './folder.js';
import { recordNameOf, textNameOf } from './names.js';

const text = commandText('importWatch');

export type Outcome =
  | { outcome: 'imported' | 'partial'; report: ImportReport }
  | {
      outcome: 'refused' | 'unclear' | 'unended';
      reason: string;
      code?: string;
      questions?: ImportQuestion[];
    };

export type Result = Outcome & {
  file: string;
  kind: ImportKind;
  plant: string;
  takenAt: string;
  modifiedAt: string;
  size: number;
  sha256: string;
  stamp: string;
};

const recordSchema = z.object({
  outcome: z.string(),
  sha256: z.string(),
  stamp: z.string(),
  modifiedAt: z.string().optional(),
});

export type Recorded = z.output<typeof recordSchema>;

export const readRecord = async (folder: string, name: string): Promise<Recorded | undefined> =>
  recordSchema.safeParse(parsedIfJson(await textIfAny(join(folder, recordNameOf(name))))).data;

export const summaryOf = (result: Result): string =>
  'report' in result ? countsOf(result.report) : `${text.nothingImported} ${result.reason}`;

export function textOf(result: Result, options: ImportOptions): string {
  const { file, kind, plant, takenAt, outcome } = result;
  const parts = [
    [printable(text.heading({ file, kind, plant, time: stamp(takenAt) })), ...summaryOf(result).split('\n')],
    ...('report' in result
      ? [
          rowLines('rejected', result.report.rejected, Infinity),
          valueLines(kind, result.report, options, Infinity),
          noteLines(result.report),
          rowLines('skipped', result.report.skipped, Infinity),
        ]
      : []),
    outcome === 'imported' ? [] : [printable(text.takeAgain({ record: recordNameOf(file) })), text.giveFlags],
  ];
  const lines = parts.filter((part) => part.length > 0).flatMap((part) => ['', ...part]);
  // For Notepad, wherever the watcher runs.
  return `\ufeff${lines.slice(1).join('\r\n')}\r\n`;
}

/** The record comes last, since it marks the file as taken. */
export async function writeResult(folder: string, result: Result, options: ImportOptions): Promise<void> {
  await writeAtomically(join(folder, textNameOf(result.file)), textOf(result, options));
  await writeAtomically(join(folder, recordNameOf(result.file)), `${asJson(result)}\n`);
}
