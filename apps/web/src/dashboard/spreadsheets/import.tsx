import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { Upload } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { IMPORT_KINDS, type ImportKind, type ImportReport, routes, SHEET_LIMITS } from '#contracts';
import { randomId } from '../../browser/random-id.js';
import { number } from '../../language/format.js';
import { useLanguage } from '../../language/language.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Segments } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { Failure, Loading, Notice } from '../../ui/states.js';
import { useAction, useSession } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { Figures, Panel } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { withControlNames } from './field-names.js';
import { LeftOutRows, outcomeNames, Preview } from './preview.js';
import { ReadingOptions } from './reading-options.js';
import { queryOf, type Reading, UNTOUCHED, withOption } from './reading.js';

const text = screenText('import');

const ROUTES = {
  orders: routes.importOrders,
  products: routes.importProducts,
  reports: routes.importReports,
  stock: routes.importStock,
  receipts: routes.importReceipts,
  bills: routes.importBills,
};
const MEGABYTE = 1024 * 1024;

/** A copy of the file, so that what is imported is what was previewed, even if it is saved again meanwhile. */
interface Chosen {
  id: string;
  name: string;
  content: Blob;
}

async function copyOf(file: File): Promise<Chosen> {
  const { name, size } = file;
  if (size > SHEET_LIMITS.fileBytes) {
    throw new InputFault(
      text.tooLarge({ name, size: number(size / MEGABYTE, 1), limit: SHEET_LIMITS.fileBytes / MEGABYTE }),
    );
  }
  const bytes = await file
    .arrayBuffer()
    .catch(() => Promise.reject(new InputFault(text.unreadable({ name }))));
  return { id: randomId(), name, content: new Blob([bytes]) };
}

function Counts({ report }: { report: ImportReport }): ReactElement {
  const { created, changed, cancelled, unchanged } = report;
  const counts = {
    created,
    changed,
    cancelled,
    unchanged,
    skipped: report.skipped.length,
    rejected: report.rejected.length,
  };
  const figures = (Object.keys(counts) as (keyof typeof counts)[]).map((outcome) => ({
    label: outcomeNames[outcome],
    value: number(counts[outcome]),
    isAlarming: outcome === 'rejected' && counts.rejected > 0,
  }));
  return <Figures figures={figures} />;
}

function Review({
  kind,
  file,
  onClose,
}: {
  kind: ImportKind;
  file: Chosen;
  onClose: () => void;
}): ReactElement {
  const { client } = useSession();
  const { plant } = usePlant();
  const language = useLanguage();
  const [reading, setReading] = useState<Reading>(UNTOUCHED);
  const query = queryOf(reading);
  const send = (dryRun: boolean, signal?: AbortSignal): Promise<ImportReport> =>
    client.call(ROUTES[kind], { plant, body: file.content, query: { ...query, dryRun }, signal });
  const preview = useQuery({
    queryKey: ['preview', file.id, kind, query, language],
    queryFn: ({ signal }) => send(true, signal),
    // A live plant must not make the browser send the file again and again.
    staleTime: 'static',
    gcTime: 0,
    placeholderData: keepPreviousData,
  });
  const commit = useAction(() => send(false));

  if (commit.data) {
    return (
      <>
        <Notice tone={commit.data.rejected.length > 0 ? 'warn' : 'good'}>
          {text.done({ count: commit.data.imported, name: file.name })}
        </Notice>
        <Counts report={commit.data} />
        <LeftOutRows report={commit.data} />
      </>
    );
  }
  const report = preview.data;
  const settled = report?.questions.length === 0 ? report : undefined;
  const action = { ...commit, isPending: commit.isPending || preview.isFetching };
  return (
    <>
      <h3>{report ? text.rows({ name: file.name, count: report.file.rows }) : file.name}</h3>
      {preview.error && <Failure error={preview.error} />}
      {preview.isPending && <Loading />}
      {report?.questions.map(({ option, summary, choices }, index) => (
        <Notice key={index} tone="warn">
          <p>
            <strong>{text.question}</strong> {summary}
          </p>
          <div className="row choices">
            {choices.map(({ value, label }) => (
              <button key={value} onClick={() => setReading(withOption(reading, option, value))}>
                {label}
              </button>
            ))}
          </div>
        </Notice>
      ))}
      {settled && <Counts report={settled} />}
      {report && <Preview kind={kind} report={report} reading={reading} onChange={setReading} />}
      {report && report.notes.length > 0 && (
        <Notice tone="info">
          {report.notes.map((note, index) => (
            <p key={index}>{withControlNames(note)}</p>
          ))}
        </Notice>
      )}
      {settled && <LeftOutRows report={settled} />}
      <ReadingOptions kind={kind} file={report?.file} reading={reading} onChange={setReading} />
      {commit.error && <Failure error={commit.error} />}
      <Form action={action} className="row end form-foot">
        {settled?.imported === 0 && <span className="muted">{text.nothing}</span>}
        <button type="button" onClick={onClose}>
          {words.cancel}
        </button>
        {settled && settled.imported > 0 && (
          <Submit action={action}>{text.commit({ count: settled.imported })}</Submit>
        )}
      </Form>
    </>
  );
}

export function Import(): ReactElement {
  const [kind, setKind] = useState<ImportKind>('orders');
  const choose = useMutation({ mutationFn: copyOf });
  const file = choose.data;
  return (
    <Panel title={text.title} hint={text.hint}>
      <Segments
        label={text.kind}
        value={kind}
        options={IMPORT_KINDS.map((each) => [each, text[each]])}
        onValue={setKind}
      />
      <label className={file ? 'drop-zone small' : 'drop-zone'}>
        <Upload />
        {text.choose}
        <input
          type="file"
          accept=".csv,.tsv,.txt,.xlsx,.xlsm"
          // Emptied first, so that choosing the same file again, once it is mended, reads it again.
          onClick={({ currentTarget }) => (currentTarget.value = '')}
          onChange={({ target }) => target.files?.[0] && choose.mutate(target.files[0])}
        />
      </label>
      {choose.error && <Failure error={choose.error} />}
      {file && <Review key={`${file.id} ${kind}`} kind={kind} file={file} onClose={choose.reset} />}
    </Panel>
  );
}
