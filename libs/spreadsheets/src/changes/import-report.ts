import { firstOf, type ImportReport, Refusal, type RowOutcome } from '#contracts';
import { joined, type Phrase, phraseOf, phrases, worded } from '#language';
import { groupBy } from '#production';
import type { Sheet } from '../read-sheet.js';
import type { SheetRecord } from '../rows/records.js';
import { defined, type Verdict } from './verdict.js';

const note = phrases('sheetNote');

const NAMED_ROWS = 5;
const REMARKS = 50;

/** What an import finds besides its rows' verdicts. */
export interface Findings extends Pick<ImportReport, 'missing'> {
  notes?: Phrase[];
}

function remarksIn(verdicts: readonly Verdict[]): Phrase[] {
  const keys = new Map<Phrase, string>();
  const byRemark = new Map<string, { remark: Phrase; rows: Set<number> }>();
  for (const { row, remarks = [] } of verdicts) {
    for (const remark of remarks) {
      const key = keys.get(remark) ?? JSON.stringify(remark);
      keys.set(remark, key);
      byRemark.set(key, { remark, rows: (byRemark.get(key)?.rows ?? new Set<number>()).add(row) });
    }
  }
  // Those that quote a cell may be many, and must not crowd out the others.
  const quotes = ({ remark }: { remark: Phrase }): boolean => 'values' in remark;
  const all = [...byRemark.values()];
  const kept = new Set(all.toSorted((a, b) => Number(quotes(a)) - Number(quotes(b))).slice(0, REMARKS));
  return all
    .filter((each) => kept.has(each))
    .map(({ remark, rows }) =>
      joined([note.rows({ count: rows.size, rows: firstOf([...rows], NAMED_ROWS) }), remark], ': ', remark),
    );
}

/** With its phrase, and without wording it again. */
const reasonIn = ({
  row,
  column,
  outcome,
  events,
  memories,
  understood,
  remarks,
  ...reason
}: Verdict): { reason?: string } => reason;

/** @param judged a verdict for each record, or none while the sheet has questions */
export function reportOf(
  sheet: Sheet,
  judged: readonly Verdict[],
  dryRun: boolean,
  { missing, notes = [] }: Findings = {},
): ImportReport {
  const { file, columns, fields, questions, records, values, layout } = sheet;
  const verdicts = judged.toSorted((a, b) => a.row - b.row);
  const byOutcome = groupBy(verdicts, ({ outcome }) => outcome);
  const count = (outcome: RowOutcome): number => byOutcome.get(outcome)?.length ?? 0;
  const reasons = (outcome: RowOutcome): ImportReport['rejected'] =>
    (byOutcome.get(outcome) ?? []).map((verdict) => ({ row: verdict.row, reason: '', ...reasonIn(verdict) }));
  const [created, changed, cancelled] = [count('created'), count('changed'), count('cancelled')];
  return {
    imported: created + changed + cancelled,
    unchanged: count('unchanged'),
    rejected: [
      ...questions.map((question) => ({
        row: question.row,
        ...worded({ reason: phraseOf(question, 'message') }),
      })),
      ...reasons('rejected'),
    ],
    skipped: reasons('skipped'),
    created,
    changed,
    cancelled,
    dryRun,
    questions,
    ...worded({
      notes: [
        ...(records.length === 0 ? [note.noRows] : []),
        ...phraseOf(sheet, 'notes'),
        ...remarksIn(verdicts),
        ...notes,
      ],
    }),
    file,
    columns,
    fields,
    values,
    layout,
    ...(missing && { missing }),
    samples: sheet.sampleCells.map((cells, index) => {
      const { row, column, values } = records[index];
      const verdict = verdicts.find((each) => each.row === row && each.column === column);
      const { outcome = null, understood } = verdict ?? {};
      return {
        row,
        ...(column && { column }),
        cells,
        values: { ...values, ...defined(understood ?? {}) } as SheetRecord['values'],
        outcome,
        ...(verdict && reasonIn(verdict)),
      };
    }),
  };
}

/** An ambiguous file is never imported in part. */
export function refuseIfUnsettled({ questions }: Sheet): void {
  if (questions.length > 0)
    throw new Refusal(
      422,
      joined(
        questions.map((question) => phraseOf(question, 'message')),
        '\n',
      ),
      { questions },
    );
}
