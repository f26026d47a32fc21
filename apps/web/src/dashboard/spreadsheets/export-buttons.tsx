import { useMutation } from '@tanstack/react-query';
import { Download, LoaderCircle } from 'lucide-react';
import type { ReactElement } from 'react';
import { type ExportTable, routes, type SheetFormat } from '#contracts';
import { download } from '../../browser/download.js';
import { screenText } from '../../language/text.js';
import { Failure } from '../../ui/states.js';
import { useSession } from '../data.js';
import { usePlant } from '../plant-context.js';

export const tableNames = screenText('tableNames');

export function ExportButtons({ table }: { table: ExportTable }): ReactElement {
  const { client } = useSession();
  const { plant } = usePlant();
  const save = useMutation({
    mutationFn: async (format: SheetFormat) => {
      const response = await client.call(routes.exportTable, { plant, table, query: { format } });
      const named = /filename="([^"]+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
      download(await response.blob(), named ?? `${table}.${format}`);
    },
  });
  const formats: SheetFormat[] = table === 'all' ? ['xlsx'] : ['csv', 'xlsx'];
  return (
    <>
      {formats.map((format) => (
        <button
          key={format}
          aria-label={`${tableNames[table]}: ${format.toUpperCase()}`}
          onClick={() => save.isPending || save.mutate(format)}
        >
          {save.isPending && save.variables === format ? <LoaderCircle className="spin" /> : <Download />}
          {format.toUpperCase()}
        </button>
      ))}
      {save.error && <Failure error={save.error} />}
    </>
  );
}
