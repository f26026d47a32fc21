import type { ImportField, ImportKind } from '#contracts';
import { defineText } from '../../language/text.js';

const fieldNames = defineText({
  order: ['Order', 'Pedido'],
  line: ['Order line', 'Linha do pedido'],
  product: ['Product', 'Produto'],
  quantity: ['Quantity', 'Quantidade'],
  due: ['Due', 'Prazo'],
  customer: ['Customer', 'Cliente'],
  status: ['Status', 'Situação'],
  weight: ['Weight', 'Peso do atraso'],
  priority: ['Priority', 'Prioridade'],
  earliestStart: ['Earliest start', 'Início mínimo'],
  family: ['Set-up family', 'Família de setup'],
  name: ['Name', 'Nome'],
  stage: ['Stage', 'Setor'],
  good: ['Good units', 'Unidades boas'],
  scrap: ['Scrap', 'Refugo'],
  lot: ['Lot', 'Lote'],
  period: ['Period', 'Período'],
  time: ['Date and time', 'Data e hora'],
  report: ['Report id', 'Código do apontamento'],
  minutes: ['Minutes', 'Minutos'],
  setupMinutes: ['Set-up minutes', 'Minutos de setup'],
  leadMinutes: ['Lead minutes', 'Minutos de espera'],
  centre: ['Centre', 'Centro'],
  centres: ['Allowed centres', 'Centros permitidos'],
  'lotSize.max': ['Largest lot', 'Lote máximo'],
  'lotSize.multiple': ['Lots in multiples of', 'Lotes em múltiplos de'],
  part: ['Part', 'Material'],
  receipt: ['Receipt or purchase order', 'Recebimento ou pedido de compra'],
  received: ['Quantity received', 'Quantidade recebida'],
  open: ['Quantity still to come', 'Quantidade a receber'],
  parent: ['Product or made part', 'Produto ou peça fabricada'],
  component: ['Component', 'Componente'],
  leadPeriods: ['Component’s lead time in periods', 'Prazo do componente, em períodos'],
  'stock quantity': ['Quantity on hand', 'Quantidade em estoque'],
  'receipts quantity': ['Quantity ordered', 'Quantidade comprada'],
  'bills quantity': ['Quantity for one unit', 'Quantidade por unidade'],
  'bills name': ['Component’s name', 'Nome do componente'],
  'bills unit': ['Component’s unit', 'Unidade do componente'],
});

const known = (key: string): string | undefined =>
  Object.hasOwn(fieldNames, key) ? fieldNames[key as keyof typeof fieldNames] : undefined;

/** In the reader's language, or else as the server labels it. A field may end in the id of a stage or centre. */
export function fieldNameOf(
  kind: ImportKind,
  { field, label }: ImportField,
  stageName: (id: string) => string,
): string {
  const [head, ...place] = field.split('.');
  const atPlace = known(head) && `${known(head)}: ${stageName(place.join('.'))}`;
  return known(`${kind} ${field}`) ?? known(field) ?? atPlace ?? label;
}
