import type { ImportKind, ImportQuestion } from '#contracts';
import { type Phrase, phrases } from '#language';
import { columnLetter, type Row, textOf } from '../file/grid.js';
import { asking, choice } from '../question.js';
import type { Catalogue } from '../rows/catalogue.js';
import { columnLabel, meaningQuestion } from './column-questions.js';
import { detailNames } from './details.js';
import type { Table } from './find-table.js';
import type { GivenColumns } from './given-columns.js';
import type { Headers } from './headers.js';
import { isRowTotal } from './order-columns.js';
import { firstRowsOf, holdsNumbers, roughNumber, valuesIn } from './sampling.js';
import { englishByKey, isOwnExport } from './translations.js';
import { fold, keyOf } from './vocabulary.js';

// Columns that would give a wrong plan in silence if they were passed over, or taken at their word.

const ask = phrases('sheetQuestion');
const note = phrases('sheetNote');
const header = phrases('sheetHeader');

type Columns = ReadonlyMap<string, number[]>;
type Subject = 'quantity' | 'status' | 'priority';

const SUGGESTS: [Subject, RegExp][] = [
  ['priority', /\b(priority|prio|prioridade?|urgen(t|te|cy|cia)|rush|expedite)\b/],
  [
    'quantity',
    /\b(qty|qtys|quantit(y|ies)|qt|qtde?|quant|quantidades?|cant|cantidad(es)?|units|pcs|pieces|pairs|pares|pecas|piezas|unidades|dozens?|duzias?|docenas?|box(es)?|cartons?|caixas?|cajas?|balance|saldo|outstanding|remaining|restante|back ?order(ed)?|pending|pendentes?|pendientes?|delivered|shipped|invoiced|returned|produced|entregues?|entregad[oa]s?|fa[ct]+urad[oa]s?|produ[zc]id[oa]s?|cancel(l?ed|ad[oa]s?))\b/,
  ],
  [
    'status',
    /\b(status|state|situacao|situacion|estado|estatus|hold|held|blocked|bloque(io|o|ad[oa])|suspen(ded|s[oa]|did[oa])|cancel(l?ed|ad[oa])|closed|completed?|encerrad[oa]|cerrad[oa]|delivered|shipped|entregue|entregad[oa])\b/,
  ],
];

/** Money, a date, an address or a person. */
const OTHER_MATTER =
  /\b(price|cost|amount|value|rate|tax|preco|precio|valor|vlr?|custo|costo|importe|monto|usd|eur|brl|payment|pagamento|pago|date|data|fecha|dt|address|province|(ship|bill|sold) to|by)\b|[$€£%]/;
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
};

const DOUBTS = { quantity: ask.mayBeQuantity, status: ask.mayBeStatus, priority: ask.mayBePriority };

function subjectOf(table: Table, column: number): Subject | undefined {
  const written = table.headers[column];
  const words = fold(written);
  if (OTHER_MATTER.test(words) || OTHER_MATTER.test(written)) return undefined;
  const fits = (subject: Subject): boolean => {
    if (subject === 'quantity') return holdsNumbers(table, column);
    const isAddress =
      /\b(state|estado)\b/.test(words) && valuesIn(table, column).every((text) => STATE_CODE.test(text));
    return !isAddress;
  };
  return SUGGESTS.find(([subject, pattern]) => pattern.test(words) && fits(subject))?.[0];
}

/** Asks about each unread column whose header suggests a quantity, a status or a priority. */
export function unreadQuestions(
  unread: readonly number[],
  columns: Columns,
  table: Table,
  known: Headers,
): ImportQuestion[] {
  // A work list that is filled in and sent back has these.
  const listed = englishByKey(known.kind === 'reports' ? [header.remaining, header.operationsLeft] : []);
  const detailNamedBy = detailNames();
  return unread.flatMap((column) => {
    const written = table.headers[column];
    if (listed.has(keyOf(written)) || detailNamedBy(written) || isRowTotal(written, columns)) return [];
    const subject = subjectOf(table, column);
    const fields = subject && LIKELY_FIELDS[subject][known.kind];
    return fields ? meaningQuestion(DOUBTS[subject], column, fields, table, known) : [];
  });
}

/** The cost of lateness is 1 by default. Weights that are all far from that, or as high as this, look like kilograms. */
const USUAL_WEIGHTS = { least: 10, most: 100 };

function weightDoubts(column: number, table: Table, known: Headers): Doubts {
  const weights = valuesIn(table, column).map(roughNumber).filter(Number.isFinite);
  if (weights.length === 0 || keyOf(table.headers[column]) !== 'weight') return NO_DOUBTS;
  if (Math.min(...weights) > USUAL_WEIGHTS.least || Math.max(...weights) > USUAL_WEIGHTS.most)
    return { questions: [meaningQuestion(ask.mayBeMass, column, ['weight'], table, known)], notes: [] };
  return { questions: [], notes: [note.weight({ column: columnLabel(table.headers, column) })] };
}

/** Products have their minutes already, and units fall from stage to stage, starting from the quantity. */
function looksLikeUnitsDone(
  stages: readonly number[],
  columns: Columns,
  table: Table,
  catalogue: Catalogue,
): boolean {
  const [product, quantity] = ['product', 'quantity'].map((field) => columns.get(field)?.[0] ?? -1);
  const rows = firstRowsOf(table).filter(({ cells }) => catalogue.find(textOf(cells[product])));
  const numbersIn = ({ cells }: Row): number[] =>
    [quantity, ...stages].map((column) => roughNumber(cells[column]) || 0);
  const falls = (numbers: number[]): boolean =>
    numbers.every((number, at) => Number.isInteger(number) && number <= (numbers[at - 1] ?? number));
  return (
    rows.map(numbersIn).every(falls) &&
    rows.map(numbersIn).some(([ordered, first]) => ordered > 0 && first === ordered)
  );
}

function unitsDoneQuestion(
  columns: Columns,
  table: Table,
  known: Headers,
  catalogue: Catalogue,
  given: GivenColumns,
): ImportQuestion[] {
  const stages = known.plant.stages.flatMap(({ id, name = id }) => {
    const column = columns.get(`minutes.${id}`)?.[0];
    if (column === undefined) return [];
    const isBare = !given.has(column) && [id, name].map(keyOf).includes(keyOf(table.headers[column]));
    return { id, column, isBare };
  });
  const own = stages.map(({ column }) => column);
  if (stages.length === 0 || !stages.every(({ isBare }) => isBare)) return [];
  if (!looksLikeUnitsDone(own, columns, table, catalogue)) return [];
  const [minutes, done] = ['minutes', 'done'].map((field) =>
    stages.map(({ id, column }) => `${columnLetter(column)}=${field}.${id}`).join(','),
  );
  const headers = own.map((column) => table.headers[column]).join(', ');
  return [
    {
      option: 'columns',
      row: table.headerRow,
      ...asking(ask.mayBeUnitsDone({ headers }), ask.setColumn({ examples: `${done}; ${minutes}` })),
      choices: [choice(done, ask.unitsDone), choice(minutes, ask.minutesOfWork)],
    },
  ];
}

interface Doubts {
  questions: ImportQuestion[];
  notes: Phrase[];
}

const NO_DOUBTS: Doubts = { questions: [], notes: [] };

/** Of an order sheet's columns that are read by their headers alone. */
export function orderDoubts(
  columns: Columns,
  table: Table,
  known: Headers,
  catalogue: Catalogue,
  given: GivenColumns,
): Doubts {
  if (known.kind !== 'orders' || isOwnExport(table.headers)) return NO_DOUBTS;
  const weight = columns.get('weight')?.[0];
  const { questions, notes } =
    weight === undefined || given.has(weight) ? NO_DOUBTS : weightDoubts(weight, table, known);
  return { questions: [...questions, ...unitsDoneQuestion(columns, table, known, catalogue, given)], notes };
}
