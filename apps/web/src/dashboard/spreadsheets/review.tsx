import { type ReactElement, useState } from 'react';
import { type ImportQuestion, type ImportReport, Refusal } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Failure, Loading, Notice } from '../../ui/states.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { Badge } from '../parts/layout.js';
import { withControlNames } from './field-names.js';
import { BookOptions, MissingList } from './full-book.js';
import { Counts, LeftOutRows } from './outcomes.js';
import { Preview } from './preview.js';
import { ReadingOptions } from './reading-options.js';
import {
  fitsInRequest,
  leavesAnswers,
  type Reading,
  type ReadingProps,
  UNTOUCHED,
  withOption,
} from './reading.js';
import { hasOtherMissing, type Source, useImport } from './use-import.js';
import { Values } from './values.js';

const text = screenText('import');
const book = screenText('fullBook');

function Question({
  question,
  reading,
  onChange,
}: ReadingProps & { question: ImportQuestion }): ReactElement {
  return (
    <Notice tone="warn">
      <p>
        <strong>{text.question}</strong> {question.summary}
      </p>
      <div className="row question-choices">
        {question.choices.map(({ value, label }) => (
          <button key={value} onClick={() => onChange(withOption(reading, question.option, value))}>
            {label}
          </button>
        ))}
      </div>
    </Notice>
  );
}

function Result({
  name,
  report,
  reading,
}: {
  name: string;
  report: ImportReport;
  reading: Reading;
}): ReactElement {
  return (
    <>
      <Notice tone={report.rejected.length > 0 ? 'warn' : 'good'}>
        <p>{text.done({ count: report.imported, name })}</p>
        {leavesAnswers(reading) && <p>{text.answersSaved}</p>}
      </Notice>
      <Counts report={report} />
      <LeftOutRows report={report} />
      {report.missing && <MissingList missing={report.missing} isDone />}
    </>
  );
}

/** Says all that the import would do. Undefined if that is nothing. */
function commitLabel({ imported: count, missing }: ImportReport, reading: Reading): string | undefined {
  if (missing && missing.orders.length > 0) {
    const ending = { action: missing.action, orders: missing.orders.length };
    return count > 0 ? book.importAndEnd({ count, ...ending }) : book.end(ending);
  }
  if (count > 0) return text.commit({ count });
  return leavesAnswers(reading) || reading.saveAliases ? text.saveAnswers : undefined;
}

const inPageWords = (error: Error): Error =>
  error instanceof Refusal ? new Refusal(error.status, withControlNames(error.message)) : error;

export function Review({ onClose, ...source }: Source & { onClose: () => void }): ReactElement {
  const { kind, file } = source;
  const [[reading, ...earlier], setReadings] = useState<Reading[]>([UNTOUCHED]);
  const [isFull, setFull] = useState(false);
  const { preview, commit } = useImport(source, reading);
  if (commit.data) return <Result name={file.name} report={commit.data} reading={reading} />;

  const onChange = (next: Reading): void => {
    if (commit.isPending) return;
    commit.reset();
    const fits = fitsInRequest(next);
    setFull(!fits);
    if (fits) setReadings([next, reading, ...earlier]);
  };
  const controls = { kind, reading, onChange };
  // A preview that failed when it was asked for again must not be confirmed.
  const report = preview.error ? undefined : preview.data;
  const settled = report?.questions.length === 0 ? report : undefined;
  const action = { ...commit, isPending: commit.isPending || preview.isFetching };
  const label = settled && commitLabel(settled, reading);
  const ends = (settled?.missing?.orders.length ?? 0) > 0;
  return (
    <>
      <div className="row">
        <h3>{report ? text.rows({ name: file.name, count: report.file.rows }) : file.name}</h3>
        {report?.layout.remembered && <Badge tone="info">{text.remembered}</Badge>}
      </div>
      {preview.error && <Failure error={inPageWords(preview.error)} />}
      {preview.error && earlier.length > 0 && (
        <div className="row">
          <button onClick={() => setReadings(earlier)}>{text.undo}</button>
        </div>
      )}
      {preview.isPending && <Loading />}
      {report?.questions.map((question, index) => (
        <Question key={index} question={question} {...controls} />
      ))}
      {settled && <Counts report={settled} />}
      {report && report.values.length > 0 && <Values values={report.values} {...controls} />}
      {isFull && <Notice tone="bad">{text.tooManyAnswers}</Notice>}
      {report && <Preview report={report} {...controls} />}
      {report && report.notes.length > 0 && (
        <Notice tone="info">
          {report.notes.map((note, index) => (
            <p key={index}>{withControlNames(note)}</p>
          ))}
        </Notice>
      )}
      {settled && <LeftOutRows report={settled} />}
      <ReadingOptions report={report} {...controls} />
      {kind === 'orders' && <BookOptions {...controls} />}
      {settled?.missing && <MissingList key={settled.missing.confirm} missing={settled.missing} />}
      {commit.error &&
        (hasOtherMissing(commit.error) ? (
          <Notice tone="bad">{book.changed}</Notice>
        ) : (
          <Failure error={inPageWords(commit.error)} />
        ))}
      <Form action={action} className="row end form-foot">
        {settled?.imported === 0 && !ends && <span className="muted">{text.nothing}</span>}
        <button type="button" onClick={onClose}>
          {words.cancel}
        </button>
        {label && (
          <Submit action={action} isDangerous={ends}>
            {label}
          </Submit>
        )}
      </Form>
    </>
  );
}
