import { useMutation } from '@tanstack/react-query';
import { Upload } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { fileLimitOf, IMPORT_KINDS, type ImportKind } from '#contracts';
import { randomId } from '../../browser/random-id.js';
import { number } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Segments } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { Failure } from '../../ui/states.js';
import { Panel } from '../parts/layout.js';
import { Review } from './review.js';
import type { Chosen } from './use-import.js';

const text = screenText('import');

const ENDINGS = '.csv,.tsv,.txt,.xlsx,.xlsm,.xls,.xlsb,.ods,.fods,.html,.htm,.mht,.mhtml,.xml,.slk,.dif,.dbf';
const MEGABYTE = 1024 * 1024;

async function copyOf(file: File): Promise<Chosen> {
  const { name, size } = file;
  const read = (part: Blob): Promise<ArrayBuffer> =>
    part.arrayBuffer().catch(() => Promise.reject(new InputFault(text.unreadable({ name }))));
  const limit = fileLimitOf(new Uint8Array(await read(file.slice(0, 256))));
  if (size > limit)
    throw new InputFault(text.tooLarge({ name, size: number(size / MEGABYTE, 1), limit: limit / MEGABYTE }));
  const bytes = await read(file);
  return { id: randomId(), name, content: new Blob([bytes]) };
}

export function Import({ forgotten }: { forgotten: number }): ReactElement {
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
          accept={ENDINGS}
          // Emptied first, so that choosing the same file again, once it is mended, reads it again.
          onClick={({ currentTarget }) => (currentTarget.value = '')}
          onChange={({ target }) => target.files?.[0] && choose.mutate(target.files[0])}
        />
      </label>
      {choose.error && <Failure error={choose.error} />}
      {/* The key starts each file afresh: no choice, least of all to end orders, passes to the next. */}
      {file && <Review key={`${file.id} ${kind}`} {...{ kind, file, forgotten }} onClose={choose.reset} />}
    </Panel>
  );
}
