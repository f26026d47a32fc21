import type { ImportKind } from '#contracts';
import { type Phrase, phrases } from '#language';
import { AMOUNT_FIELDS, DONE_WORDS, PROGRESS_FIELDS } from './order-fields.js';
import { ROUTING_FIELDS } from './routing-fields.js';
import { STOCK_FIELDS } from './stock-fields.js';

const label = phrases('sheetField');

/** `when` and `start` are a date or a period. A week stands for its last day in one, and its first in the other. */
export type ValueType =
  'text' | 'remark' | 'whole' | 'number' | 'share' | 'when' | 'start' | 'time' | 'operations' | 'list';

export interface FieldSpec {
  field: string;
  label: Phrase;
  type: ValueType;
  required?: boolean;
  /** It counts units, so it is whole only in a plant where nothing has decimals. */
  isQuantity?: boolean;
  /** It is a field only in a plant that has centres. */
  needsCentres?: boolean;
  /** Headers, the most telling first. Those after `|` are in Portuguese. `spanish.ts` and `translations.ts` add more. */
  names: string;
}

/** Text without case, accents, punctuation and filler words, so that `Qtde.` and ` QTDE` are one header. */
export function fold(text: string): string {
  return text
    .replace(/[nN]\.?[º°]/g, 'no ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .replace(/ (de|do|da|of)(?= )/g, '')
    .trim();
}

/** The same without spaces, which also makes `due_date`, `DueDate` and `DUEDATE` one. */
export const keyOf = (text: string): string => fold(text).replaceAll(' ', '');

const ORDER_NAMES =
  'order, order id, order no, order number, order nr, order reference, order ref, sales order, work order, production order, job';
const PEDIDO_NAMES =
  'pedido, no pedido, n pedido, nr pedido, num pedido, numero pedido, cod pedido, codigo pedido, pedido no, ordem, ordem producao, op, encomenda';
const PRODUCT_NAMES = 'product, product id, product code, item code, sku, part number, part, article, model';
const PRODUTO_NAMES = 'produto, cod produto, codigo produto, referencia, ref, modelo, artigo';

const LINE: FieldSpec = {
  field: 'line',
  label: label.orderLine,
  type: 'text',
  names:
    'id (items), order_line/id, order lines/id, order line, line, line no, line number, line id | linha pedido, item pedido',
};

const FAMILY: FieldSpec = {
  field: 'family',
  label: label.family,
  type: 'text',
  names: 'family, setup family | familia, familia setup',
};

const TOLERANCE: FieldSpec = {
  field: 'shortfallTolerance',
  label: label.shortfallTolerance,
  type: 'share',
  names: 'shortfall tolerance | tolerancia falta',
};

export const FIELDS: Record<ImportKind, FieldSpec[]> = {
  ...STOCK_FIELDS,
  orders: [
    {
      field: 'order',
      label: label.order,
      type: 'text',
      required: true,
      names: `${ORDER_NAMES} | ${PEDIDO_NAMES} | id, number, numero, name`,
    },
    LINE,
    {
      field: 'product',
      label: label.product,
      type: 'text',
      names: `item code (items), order_line/product_id, order lines/product, order lines/product/internal reference, ${PRODUCT_NAMES} | ${PRODUTO_NAMES} | item, codigo`,
    },
    {
      field: 'quantity',
      label: label.quantity,
      type: 'whole',
      isQuantity: true,
      required: true,
      names:
        'quantity (items), qty (items), order_line/product_uom_qty, order lines/quantity, quantity, qty, order quantity, order qty, quantity ordered, qty ordered, ordered qty, ordered quantity, ordered, total quantity, total qty, total units, total pairs, total pcs, units, pairs, qty dozens | quantidade, qtde, qtd, quant, qtde pedida, qtd pedida, quantidade pedida, total pares, total pecas, qtde total, quantidade total, qtde pares, pares',
    },
    {
      field: 'due',
      label: label.due,
      type: 'when',
      required: true,
      names:
        'delivery date (items), due, due date, due period, commitment_date, delivery date, deadline, required date, promised date, ship date, delivery, due week, delivery week | data entrega, entrega, dt entrega, prazo entrega, previsao entrega, periodo entrega, prazo, vencimento, semana entrega',
    },
    {
      field: 'customer',
      label: label.customer,
      type: 'text',
      names: 'customer, customer name, client, partner_id | cliente, nome cliente, razao social',
    },
    {
      field: 'status',
      label: label.status,
      type: 'text',
      names: 'status, order status, state | situacao, status pedido, situacao pedido, estado',
    },
    { field: 'weight', label: label.weight, type: 'number', names: 'weight | peso atraso' },
    {
      field: 'priority',
      label: label.priority,
      type: 'text',
      names: 'priority, prio, urgency, urgent, rush | prioridade, urgencia, urgente',
    },
    {
      field: 'earliestStart',
      label: label.earliestStart,
      type: 'start',
      names: 'earliest start, material date, not before | inicio mais cedo, data material',
    },
    {
      field: 'pinned',
      label: label.pinned,
      type: 'when',
      names: 'pinned, pinned finish | termino fixado',
    },
    TOLERANCE,
    FAMILY,
    ...ROUTING_FIELDS,
    ...AMOUNT_FIELDS,
    ...PROGRESS_FIELDS,
  ],
  products: [
    {
      field: 'product',
      label: label.product,
      type: 'text',
      required: true,
      names: `id, code, ${PRODUCT_NAMES} | codigo, cod, ${PRODUTO_NAMES} | item`,
    },
    {
      field: 'name',
      label: label.name,
      type: 'text',
      names: 'name, product name, item name, description | nome, descricao',
    },
    FAMILY,
    {
      field: 'unit',
      label: label.unit,
      type: 'text',
      names: 'unit, uom, unit of measure | unidade, unidade medida',
    },
    {
      field: 'decimals',
      label: label.decimals,
      type: 'whole',
      names: 'decimals, decimal places | decimais, casas decimais',
    },
    { field: 'yield', label: label.yield, type: 'share', names: 'yield | rendimento' },
    TOLERANCE,
    ...ROUTING_FIELDS,
  ],
  reports: [
    {
      field: 'order',
      label: label.order,
      type: 'text',
      required: true,
      names: `${ORDER_NAMES} | ${PEDIDO_NAMES} | case id`,
    },
    LINE,
    { field: 'product', label: label.product, type: 'text', names: `${PRODUCT_NAMES} | ${PRODUTO_NAMES}` },
    {
      field: 'stage',
      label: label.stage,
      type: 'text',
      required: true,
      names:
        'stage, operation, work center, work centre, department | etapa, estagio, setor, fase, operacao | machine, maquina, centre, center, centro, centro trabalho, resource, recurso, workstation, activity',
    },
    // `CENTRE_HEADER` says which column this is, since its usual headers also name the stage.
    { field: 'centre', label: label.centre, type: 'text', needsCentres: true, names: 'centre id, center id' },
    // `OPERATION_HEADER` says which column this is, since its usual headers also name the stage.
    { field: 'operation', label: label.operation, type: 'text', names: 'operation id' },
    {
      field: 'operator',
      label: label.operator,
      type: 'text',
      names: 'operator, operator id, worker, worker id | operador, operadora',
    },
    {
      field: 'good',
      label: label.good,
      type: 'whole',
      isQuantity: true,
      required: true,
      names:
        'good, good units, good quantity, good qty, qty good, qty completed, completed qty, quantity completed, qty produced, produced qty, quantity produced, produced, completed, quantity, qty | boas, bons, pecas boas, qtde boa, quantidade boa, produzido, qtde produzida, quantidade produzida, quantidade, qtde, qtd',
    },
    {
      field: 'scrap',
      label: label.scrap,
      type: 'whole',
      isQuantity: true,
      names:
        'scrap, scrapped, scrap qty, scrap quantity, qty scrapped, qty rejected, rejected qty, quantity rejected, rejects, rejected | refugo, refugos, qtde refugo, sucata, perda, perdas',
    },
    { field: 'lot', label: label.lot, type: 'whole', names: 'lot | lote' },
    { field: 'period', label: label.period, type: 'whole', names: 'period | periodo' },
    {
      field: 'time',
      label: label.time,
      type: 'time',
      names:
        'date time, timestamp, date, time | data hora, data | complete timestamp, completed at, finished at, end date',
    },
    {
      field: 'report',
      label: label.report,
      type: 'text',
      names: 'report, report id | apontamento, no apontamento',
    },
  ],
};

export const PRODUCT_SETTINGS = ['unit', 'decimals', 'yield', 'shortfallTolerance'] as const;

export const ORDER_KEYS = new Set(`${ORDER_NAMES},${PEDIDO_NAMES}`.split(',').map(keyOf));

/** Fields that have a column for each stage, named `minutes.cut` and so on, with the words that mark them. */
export const STAGE_FIELDS = {
  minutes: { label: label.minutesAt, type: 'number', words: /^(work|total)?$/ },
  setupMinutes: {
    label: label.setupMinutesAt,
    type: 'number',
    words: /^(setup|changeover|preparacao|troca)$/,
  },
  leadMinutes: { label: label.leadMinutesAt, type: 'number', words: /^(lead|wait|curing|espera|cura)$/ },
  operations: { label: label.operationsAt, type: 'operations', words: /^(operations|operacoes)$/ },
  centres: { label: label.centresAt, type: 'list', words: /^(allowed)?(centres?|centers?|centros?)$/ },
  done: { label: label.doneAt, type: 'whole', words: DONE_WORDS },
} as const;

export const isMinutesField = (field: string): boolean => /^(minutes|setupMinutes|leadMinutes)\./.test(field);

/** These words fit the minutes of a product, but not those of an order, which are totals. */
export const PER_UNIT = /^((per|por)?(unit|piece|pair|un|unidade|peca|par)|unitario)$/;

export type StageField = keyof typeof STAGE_FIELDS;

export const STAGE_FIELDS_OF: Record<ImportKind, StageField[]> = {
  orders: ['minutes', 'leadMinutes', 'operations', 'centres', 'done'],
  products: ['minutes', 'setupMinutes', 'leadMinutes', 'operations', 'centres'],
  reports: [],
  stock: [],
  receipts: [],
  bills: [],
};

export const SHEET_NAMES: Record<ImportKind, RegExp> = {
  orders: /^((sales)?orders?|pedidos?)$/,
  products: /^(products?|produtos?)$/,
  reports: /^((floor)?reports?|apontamentos?)$/,
  stock: /^(stock|inventory|counts?|estoque|inventario|contagem)$/,
  receipts: /^(receipts?|purchaseorders?|recebimentos?|pedidoscompras?)$/,
  bills: /^(bills?(materials)?|boms?|estruturas?|fichas?tecnicas?|listas?materiais)$/,
};

/** The minutes in a unit of time, or undefined if the folded word is none. */
export function minutesIn(unit: string): number | undefined {
  if (/^(min|mins|minutes?|minutos?)$/.test(unit)) return 1;
  if (/^(h|hr|hrs|hs|hours?|horas?)$/.test(unit)) return 60;
  return /^(s|sec|secs|seg|seconds?|segundos?)$/.test(unit) ? 1 / 60 : undefined;
}

export const isOdoo = (headers: readonly string[]): boolean =>
  headers.some((header) => /^order[ _]lines?\//i.test(header));

export const COUNT_UNITS =
  /^(units?|u|un|uni|und|unid|uds?|unidad(es?)?|pcs?|pce|pieces?|pecas?|piezas?|pzas?|pz|pairs?|prs?|par|pares|ea|each|nos)$/;
