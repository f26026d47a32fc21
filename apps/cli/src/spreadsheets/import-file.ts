import { createInterface } from 'node:readline';
import {
  IMPORT_ROUTES,
  type ImportKind,
  type ImportOptions,
  type ImportReport,
  type MissingOrders,
  Refusal,
} from '#contracts';
import { connectToPlant } from '../connection.js';
import { commandText } from '../language.js';
import { show } from '../print.js';
import { countsOf, missingLines, valueLines } from './describe-import.js';
import { readSheetFile } from './files.js';
import { type ImportFlags, queryOf, type Target } from './import-flags.js';
import { flagWith } from './read-flags.js';
import { aboutFile, noteLines, previewOf, questionLines, rowLines } from './reading.js';

const text = commandText('importCommand');

function outcomeLines(report: ImportReport): string[] {
  const { dryRun, skipped, questions, missing } = report;
  const isSettled = questions.length === 0;
  return [
    ...noteLines(report),
    ...rowLines('skipped', skipped),
    ...(isSettled && missing ? missingLines(missing, !dryRun) : []),
    ...(isSettled ? [countsOf(report)] : []),
  ];
}

function faultLines(kind: ImportKind, report: ImportReport, flags: ImportFlags): string[] {
  const { questions, rejected, dryRun } = report;
  if (questions.length > 0) return questionLines(questions);
  return [
    ...rowLines('rejected', rejected),
    ...(rejected.length > 0 && !dryRun ? [text.mend] : []),
    ...valueLines(kind, report, flags),
  ];
}

const confirmLine = ({ action, confirm }: MissingOrders): string =>
  text.confirmWith({ action, flag: flagWith('confirm', confirm) });

const endsOrders = ({ missing, questions }: ImportReport): boolean =>
  questions.length === 0 && missing !== undefined && missing.orders.length > 0;

function tell(kind: ImportKind, report: ImportReport, flags: ImportFlags): void {
  const { dryRun, missing, rejected } = report;
  show(flags, report, () =>
    [
      ...(flags.dryRun ? [previewOf(report), ''] : []),
      ...outcomeLines(report),
      ...(dryRun ? [text.nothingStored] : []),
      ...(flags.dryRun && missing && endsOrders(report) ? [confirmLine(missing)] : []),
    ].join('\n'),
  );
  const faults = flags.json ? [] : faultLines(kind, report, flags);
  if (faults.length > 0) console.error(faults.join('\n'));
  if (rejected.length > 0) process.exitCode = 1;
}

/** Anything but a yes, such as Enter or the end of input, is a no. */
function agrees(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  return new Promise((resolve) => {
    terminal.once('close', () => resolve(false));
    terminal.question(`${question} `, (answer) => {
      resolve(text.yes.split(' ').includes(answer.trim().toLowerCase()));
      terminal.close();
    });
  });
}

/** Shows the orders that would be ended, and fails unless a person at a terminal agrees. */
async function confirmEnding(
  { kind, path }: Target,
  preview: ImportReport,
  missing: MissingOrders,
  flags: ImportFlags,
): Promise<void> {
  if (flags.json || path === '-' || !process.stdin.isTTY || !process.stdout.isTTY) {
    tell(kind, preview, flags);
    throw new Error(confirmLine(missing));
  }
  console.log([...outcomeLines(preview), ...faultLines(kind, preview, flags)].join('\n'));
  if (!(await agrees(text.askToEnd({ action: missing.action, count: missing.orders.length }))))
    throw new Error(text.nothingStored);
}

function withOtherOrders(error: unknown): never {
  if (!(error instanceof Refusal) || error.status !== 409 || !error.extensions.missing) throw error;
  const missing = error.extensions.missing as MissingOrders;
  const lines = [text.otherOrders, ...missingLines(missing, false), confirmLine(missing)];
  throw new Error(lines.join('\n'), { cause: error });
}

export async function importFile(target: Target, flags: ImportFlags): Promise<void> {
  const { kind, path } = target;
  const body = new Blob([await readSheetFile(path)]);
  const { client, plant } = await connectToPlant(flags);
  const send = (more: ImportOptions): Promise<ImportReport> =>
    aboutFile(path, () =>
      client.call(IMPORT_ROUTES[kind], { plant, body, query: { ...queryOf(flags), ...more } }),
    );

  let { confirm } = flags;
  if (flags.missing && !flags.dryRun && confirm === undefined) {
    const preview = await send({ dryRun: true });
    if (preview.missing && endsOrders(preview)) {
      await confirmEnding(target, preview, preview.missing, flags);
      confirm = preview.missing.confirm;
    }
  }
  tell(kind, await send({ confirm }).catch(withOtherOrders), flags);
}
