import type { ImportKind } from '#contracts';
import { ROUTING_FIELDS } from './routing-fields.js';
import { STOCK_FIELDS } from './stock-fields.js';

export type ValueType = 'text' | 'whole' | 'number' | 'share' | 'when' | 'time' | 'operations' | 'list';

export interface FieldSpec {
  field: string;
  label: string;
  type: ValueType;
  required?: boolean;
  /** It counts units, so it is whole only in a plant where nothing has decimals. */
  isQuantity?: boolean;
  /** It is a field only in a plant that has centres. */
  needsCentres?: boolean;
  /** Headers, the most telling first. Those after `|` are in Portuguese. */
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
  label: 'Order line',
  type: 'text',
  names:
    'id (items), order_line/id, order lines/id, order line, line, line no, line number, line id | linha pedido, item pedido',
};

const FAMILY: FieldSpec = {
  field: 'family',
  label: 'Set-up family',
  type: 'text',
  names: 'family, setup family | familia, familia setup',
};

const TOLERANCE: FieldSpec = {
  field: 'shortfallTolerance',
  label: 'Shortfall tolerance',
  type: 'share',
  names: 'shortfall tolerance | tolerancia falta',
};

export const FIELDS: Record<ImportKind, FieldSpec[]> = {
  ...STOCK_FIELDS,
  orders: [
    {
      field: 'order',
      label: 'Order',
      type: 'text',
      required: true,
      names: `${ORDER_NAMES} | ${PEDIDO_NAMES} | id, number, numero, name`,
    },
    LINE,
    {
      field: 'product',
      label: 'Product',
      type: 'text',
      names: `item code (items), order_line/product_id, order lines/product, order lines/product/internal reference, ${PRODUCT_NAMES} | ${PRODUTO_NAMES} | item, codigo`,
    },
    {
      field: 'quantity',
      label: 'Quantity',
      type: 'whole',
      isQuantity: true,
      required: true,
      names:
        'quantity (items), qty (items), order_line/product_uom_qty, order lines/quantity, quantity, qty, order quantity, order qty, quantity ordered, qty ordered, units, pairs | quantidade, qtde, qtd, quant, qtde pedida, quantidade pedida, pares',
    },
    {
      field: 'due',
      label: 'Due date or period',
      type: 'when',
      required: true,
      names:
        'delivery date (items), due, due date, due period, commitment_date, delivery date, deadline, required date, promised date, ship date, delivery | data entrega, entrega, dt entrega, prazo entrega, previsao entrega, periodo entrega, prazo, vencimento',
    },
    {
      field: 'customer',
      label: 'Customer',
      type: 'text',
      names: 'customer, customer name, client, partner_id | cliente, nome cliente, razao social',
    },
    {
      field: 'status',
      label: 'Status',
      type: 'text',
      names: 'status, order status, state | situacao, estado',
    },
    { field: 'weight', label: 'Cost of a period late', type: 'number', names: 'weight | peso atraso' },
    {
      field: 'priority',
      label: 'Priority (1 is the most urgent)',
      type: 'number',
      names: 'priority | prioridade',
    },
    {
      field: 'earliestStart',
      label: 'Earliest start',
      type: 'when',
      names: 'earliest start, material date, not before | inicio mais cedo, data material',
    },
    {
      field: 'pinned',
      label: 'Pinned finish',
      type: 'when',
      names: 'pinned, pinned finish | termino fixado',
    },
    TOLERANCE,
    FAMILY,
    ...ROUTING_FIELDS,
  ],
  products: [
    {
      field: 'product',
      label: 'Product',
      type: 'text',
      required: true,
      names: `id, code, ${PRODUCT_NAMES} | codigo, cod, ${PRODUTO_NAMES} | item`,
    },
    {
      field: 'name',
      label: 'Name',
      type: 'text',
      names: 'name, product name, item name, description | nome, descricao',
    },
    FAMILY,
    {
      field: 'unit',
      label: 'Unit',
      type: 'text',
      names: 'unit, uom, unit of measure | unidade, unidade medida',
    },
    {
      field: 'decimals',
      label: 'Decimals',
      type: 'whole',
      names: 'decimals, decimal places | decimais, casas decimais',
    },
    { field: 'yield', label: 'Yield', type: 'share', names: 'yield | rendimento' },
    TOLERANCE,
    ...ROUTING_FIELDS,
  ],
  reports: [
    {
      field: 'order',
      label: 'Order',
      type: 'text',
      required: true,
      names: `${ORDER_NAMES} | ${PEDIDO_NAMES}`,
    },
    LINE,
    { field: 'product', label: 'Product', type: 'text', names: `${PRODUCT_NAMES} | ${PRODUTO_NAMES}` },
    {
      field: 'stage',
      label: 'Stage',
      type: 'text',
      required: true,
      names:
        'stage, operation, work center, work centre, department | etapa, estagio, setor, fase, operacao | machine, maquina, centre, center, centro, centro trabalho',
    },
    // `CENTRE_HEADER` says which column this is, since its usual headers also name the stage.
    { field: 'centre', label: 'Centre', type: 'text', needsCentres: true, names: 'centre id, center id' },
    // `OPERATION_HEADER` says which column this is, since its usual headers also name the stage.
    { field: 'operation', label: 'Operation', type: 'text', names: 'operation id' },
    {
      field: 'operator',
      label: 'Operator',
      type: 'text',
      names: 'operator, operator id, worker, worker id | operador, operadora',
    },
    {
      field: 'good',
      label: 'Good units',
      type: 'whole',
      isQuantity: true,
      required: true,
      names:
        'good, good units, good quantity, good qty, produced, completed, quantity, qty | boas, bons, pecas boas, qtde boa, quantidade boa, produzido, qtde produzida, quantidade produzida, quantidade, qtde, qtd',
    },
    {
      field: 'scrap',
      label: 'Scrap',
      type: 'whole',
      isQuantity: true,
      names:
        'scrap, scrapped, scrap qty, scrap quantity, rejects, rejected | refugo, refugos, qtde refugo, sucata, perda, perdas',
    },
    { field: 'lot', label: 'Lot', type: 'whole', names: 'lot | lote' },
    { field: 'period', label: 'Period', type: 'whole', names: 'period | periodo' },
    {
      field: 'time',
      label: 'Date and time',
      type: 'time',
      names: 'date time, timestamp, date, time | data hora, data',
    },
    {
      field: 'report',
      label: 'Report id',
      type: 'text',
      names: 'report, report id | apontamento, no apontamento',
    },
  ],
};

export const PRODUCT_SETTINGS = ['unit', 'decimals', 'yield', 'shortfallTolerance'] as const;

const ORDER_KEYS = new Set(`${ORDER_NAMES},${PEDIDO_NAMES}`.split(',').map(keyOf));

export const isOrderHeader = (header: string): boolean => ORDER_KEYS.has(keyOf(header));

export const OPERATION_HEADER = /^(operation|operacao)$/;

/** Fields that have a column for each stage, named `minutes.cut` and so on, with the words that mark them. */
export const STAGE_FIELDS = {
  minutes: { label: 'Minutes', type: 'number', words: /^(work|total)?$/ },
  setupMinutes: { label: 'Set-up minutes', type: 'number', words: /^(setup|changeover|preparacao|troca)$/ },
  leadMinutes: { label: 'Lead minutes', type: 'number', words: /^(lead|wait|curing|espera|cura)$/ },
  operations: { label: 'Operations', type: 'operations', words: /^(operations|operacoes)$/ },
  centres: { label: 'Allowed centres', type: 'list', words: /^(allowed)?(centres?|centers?|centros?)$/ },
} as const;

export const isMinutesField = (field: string): boolean => /^(minutes|setupMinutes|leadMinutes)\./.test(field);

/** These words fit the minutes of a product, but not those of an order, which are totals. */
export const PER_UNIT = /^((per|por)?(unit|piece|pair|un|unidade|peca|par)|unitario)$/;

export type StageField = keyof typeof STAGE_FIELDS;

export const STAGE_FIELDS_OF: Record<ImportKind, StageField[]> = {
  orders: ['minutes', 'leadMinutes', 'operations', 'centres'],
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

export const isOwnExport = (headers: readonly string[]): boolean =>
  ['Status', 'Shortfall'].every((name) => headers.includes(name));

export const COUNT_UNITS = /^(units?|un|und|unid|unidades?|pcs?|pieces|pecas|pairs|pares|ea|each)$/;
