import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { EXPORT_TABLES, type ExportTable, routes, type SheetFormat } from '#contracts';
import { download } from '../../browser/download.js';
import { defineText } from '../../language/text.js';
import { Failure } from '../../ui/states.js';
import { useSession } from '../data.js';
import { PageHead, Panel } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { Import } from './import.js';

const text = defineText({
  title: ['Spreadsheets', 'Planilhas'],
  export: ['Export', 'Exportar'],
  plan: ['Plan', 'Plano'],
  loads: ['Loads', 'Cargas'],
  releases: ['Releases', 'Liberações'],
  orders: ['Open orders', 'Pedidos abertos'],
  products: ['Products', 'Produtos'],
  all: ['Everything, in one workbook', 'Tudo, numa só pasta'],
});

function Exports(): ReactElement {
  const { client } = useSession();
  const { plant } = usePlant();
  const save = useMutation({
    mutationFn: async ({ table, format }: { table: ExportTable; format: SheetFormat }) => {
      const response = await client.call(routes.exportTable, { plant, table, query: { format } });
      const named = /filename="([^"]+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
      download(await response.blob(), named ?? `${table}.${format}`);
    },
  });
  return (
    <Panel title={text.export}>
      {save.error && <Failure error={save.error} />}
      <ul className="exports">
        {EXPORT_TABLES.map((table) => (
          <li key={table} className="row">
            <strong>{text[table]}</strong>
            {(table === 'all' ? (['xlsx'] as const) : (['csv', 'xlsx'] as const)).map((format) => (
              <button
                key={format}
                aria-label={`${text[table]}: ${format.toUpperCase()}`}
                onClick={() => save.mutate({ table, format })}
              >
                <Download />
                {format.toUpperCase()}
              </button>
            ))}
          </li>
        ))}
      </ul>
    </Panel>
  );
}

export function Spreadsheets(): ReactElement {
  return (
    <>
      <PageHead title={text.title} />
      {usePlant().mayPlan && <Import />}
      <Exports />
    </>
  );
}
