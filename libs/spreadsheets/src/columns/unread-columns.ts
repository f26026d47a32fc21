import type { ImportKind, ImportQuestion } from '#contracts';
import { phrases } from '#language';
import { isPackUnit } from '../values/units.js';
import { meaningQuestion } from './column-questions.js';
import { detailNames } from './details.js';
import type { Table } from './find-table.js';
import type { Headers } from './headers.js';
import { isRowTotal, isTotal } from './order-columns.js';
import { holdsNumbers, roughNumber, valuesIn } from './sampling.js';
import { englishByKey, isOwnExport } from './translations.js';
import { fold, keyOf } from './vocabulary.js';

// Columns that would give a wrong plan in silence if they were passed over.

const ask = phrases('sheetQuestion');
const header = phrases('sheetHeader');

type Columns = ReadonlyMap<string, number[]>;
type Subject = 'quantity' | 'status' | 'priority' | 'unit' | 'share' | 'sizes' | 'dates';

const DELIVERED =
  /\b(delivered|shipped|produced|done|completed?|entregues?|(entregad|produ[zc]id|enviad|embarcad|surtid|despachad|expedid|atendid)[oa]s?)\b/;

const SUGGESTS: [Subject, RegExp][] = [
  ['priority', /\b(priority|prio|prioridade?|urgen(t|te|cy|cia)|rush|expedite)\b/],
  ['quantity', DELIVERED],
  [
    'quantity',
    /\b(qty|qtys|quantit(y|ies)|qt|qtde?|quant|quantidades?|cant|cantidad(es)?|units|pcs|pieces|pairs|pares|pecas|piezas|unidades|dozens?|duzias?|docenas?|box(es)?|cartons?|ctns?|packs|grades|caixas?|cajas?|balance|saldo|outstanding|remaining|restante|falta(m|n|ntes?)?|(to|a|por) (make|ship|produce|produzir|producir|fabricar|faturar)|back ?order(ed)?|pending|pendentes?|pendientes?|invoiced|returned|fa[ct]+urad[oa]s?|cancel(l?ed|ad[oa]s?))\b/,
  ],
  [
    'status',
    /^open$|\b(status|state|situacao|situacion|estado|estatus|hold|held|blocked|bloque(io|o|ad[oa])|suspen(ded|s[oa]|did[oa])|cancel(l?ed|ad[oa])|closed|completed?|encerrad[oa]|cerrad[oa]|delivered|shipped|entregue|entregad[oa])\b/,
  ],
];

/** Money, a date, an address or a person. */
const OTHER_MATTER =
  /\b(price|cost|amount|value|rate|tax|preco|precio|valor|vlr?|custo|costo|importe|monto|usd|eur|brl|payment|pagamento|pago|(?<!to )date|data|fecha|dt|address|province|(ship|bill|sold) to|by)\b|[$€£%]/;
const STATE_CODE = /^[A-Z]{2}$/;

const LIKELY_FIELDS: Record<Subject, Partial<Record<ImportKind, string[]>>> = {
  quantity: {
    orders: ['quantity', 'delivered', 'open', 'stockQuantity', 'made', 'factor'],
    reports: ['good', 'scrap'],
    stock: ['quantity'],
    receipts: ['quantity', 'received', 'open'],
    bills: ['quantity'],
  },
  status: { orders: ['status'], reports: [], stock: [], receipts: ['status'] },
  priority: { orders: ['priority'] },
  unit: { orders: ['unit'] },
  share: { orders: [] },
  sizes: { orders: ['sizes', 'quantity', 'factor'] },
  dates: { orders: [] },
};

/** A column of numbers at a grid's edge, or a total that is not its sum, where the grid alone gives the quantity. */
function gridBeside(column: number, columns: Columns, table: Table): Subject | undefined {
  const sizes = columns.has('quantity') ? undefined : columns.get('sizes');
  const grid = sizes ?? columns.get('quantityByDate');
  if (!grid) return undefined;
  const isNear = column >= Math.min(...grid) - 1 && column <= Math.max(...grid) + 1;
  if (!(isNear || isTotal(table.headers[column])) || !holdsNumbers(table, column)) return undefined;
  return sizes ? 'sizes' : 'dates';
}

function subjectOf(column: number, columns: Columns, table: Table): Subject | undefined {
  const written = table.headers[column];
  const words = fold(written);
  const values = valuesIn(table, column);
  if (written.includes('%') && DELIVERED.test(words) && !columns.has('delivered') && !columns.has('open'))
    return values.some((text) => roughNumber(text.replace('%', '').trim()) > 0) ? 'share' : undefined;
  if (OTHER_MATTER.test(words) || OTHER_MATTER.test(written)) return undefined;
  const isConverted = ['unit', 'factor', 'stockQuantity'].some((field) => columns.has(field));
  if (!isConverted && !isOwnExport(table.headers) && values.some(isPackUnit)) return 'unit';
  const fits = (subject: Subject): boolean =>
    subject === 'quantity'
      ? holdsNumbers(table, column)
      : !(/\b(state|estado)\b/.test(words) && values.every((text) => STATE_CODE.test(text)));
  return (
    SUGGESTS.find(([subject, pattern]) => pattern.test(words) && fits(subject))?.[0] ??
    gridBeside(column, columns, table)
  );
}

/** Asks about each unread column that suggests a quantity, a status or a priority. */
export function unreadQuestions(
  unread: readonly number[],
  columns: Columns,
  table: Table,
  known: Headers,
): ImportQuestion[] {
  // An export that is sent back has these.
  const listed = englishByKey(
    known.kind === 'reports' ? [header.remaining, header.operationsLeft] : [header.shortfall],
  );
  const detailNamedBy = detailNames();
  return unread.flatMap((column) => {
    const written = table.headers[column];
    if (listed.has(keyOf(written)) || detailNamedBy(written) || isRowTotal(written, columns)) return [];
    const subject = subjectOf(column, columns, table);
    const fields = subject && LIKELY_FIELDS[subject][known.kind];
    const doubt =
      subject === 'status' ? ask.mayBeStatus : subject === 'priority' ? ask.mayBePriority : ask.mayBeQuantity;
    return fields ? meaningQuestion(doubt, column, fields, table, known) : [];
  });
}
