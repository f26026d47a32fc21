import { useMutation } from '@tanstack/react-query';
import { Download, LoaderCircle } from 'lucide-react';
import type { ReactElement } from 'react';
import { type ExportTable, routes, type SheetFormat } from '#contracts';
import { download } from '../../browser/download.js';
import { defineText } from '../../language/text.js';
import { Failure } from '../../ui/states.js';
import { useSession } from '../data.js';
import { usePlant } from '../plant-context.js';

export const tableNames = defineText({
  plan: ['Plan', 'Plano'],
  loads: ['Loads', 'Cargas'],
  releases: ['Releases', 'Liberações'],
  orders: ['Open orders', 'Pedidos abertos'],
  products: ['Products', 'Produtos'],
  purchases: ['Purchase list', 'Lista de compras'],
  stock: ['Stock', 'Estoque'],
  receipts: ['Expected receipts', 'Recebimentos previstos'],
  bills: ['Bills of materials', 'Listas de materiais'],
  all: ['Everything, in one workbook', 'Tudo, numa só pasta'],
});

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
