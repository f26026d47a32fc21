import { phrases } from '#language';
import type { FieldSpec } from './vocabulary.js';

const label = phrases('sheetField');

const amount = (field: string, spec: Pick<FieldSpec, 'label' | 'names'>): FieldSpec => ({
  field,
  type: 'whole',
  isQuantity: true,
  ...spec,
});

/** What an order sheet may say of a quantity besides the quantity itself. */
export const AMOUNT_FIELDS: FieldSpec[] = [
  amount('delivered', {
    label: label.delivered,
    names:
      'delivered qty (items), order_line/qty_delivered, order lines/delivered, order lines/delivered quantity, order lines/delivery quantity, delivered, delivered qty, delivered quantity, qty delivered, quantity delivered, shipped, shipped qty, shipped quantity, qty shipped, quantity shipped, shipped to date, delivered to date, dispatched, despatched | entregue, entregues, qtde entregue, qtd entregue, quantidade entregue, atendido, qtde atendida, qtd atendida, quantidade atendida, expedido, qtde expedida',
  }),
  amount('open', {
    label: label.open,
    names:
      'open qty, open quantity, qty open, quantity open, outstanding, outstanding qty, outstanding quantity, qty outstanding, remaining, remaining qty, remaining quantity, qty remaining, pending qty, qty to deliver, to deliver, balance qty, balance, open | saldo, saldo a entregar, qtde saldo, saldo qtde, a entregar, qtde pendente, qtd pendente, quantidade pendente, qtde em aberto, pendente, em aberto',
  }),
  {
    field: 'unit',
    label: label.sellingUnit,
    type: 'text',
    names:
      'uom (items), order_line/product_uom, order_line/product_uom_id, order lines/unit of measure, uom, unit, unit of measure, sales unit, selling unit, sales uom, order unit, unit of measure code, sales unit of measure | unidade, unidade medida, unid med, unidade venda, un, und, unid, um',
  },
  {
    field: 'factor',
    label: label.factor,
    type: 'number',
    names: 'uom conversion factor (items), uom conversion factor, conversion factor | fator conversao',
  },
  amount('stockQuantity', {
    label: label.stockQuantity,
    names:
      'qty as per stock uom (items), qty as per stock uom, qty in stock uom, quantity in stock units, base quantity, base qty, quantity (base), stock qty (items), stock qty, stock quantity | qtde estoque, quantidade estoque',
  }),
  amount('sizes', { label: label.sizes, names: '' }),
  amount('quantityByDate', { label: label.quantityByDate, names: '' }),
];

/** These may as well head what is on hand. */
export const DOUBTFUL_STOCK_HEADER = /^(stock(qty|quantity)|(qtde|quantidade)estoque)$/;

/** Each of their columns is read, and is told from the others by its header. */
export const hasManyColumns = (field: string): boolean => field === 'sizes' || field === 'quantityByDate';

/** How far an order has got, beside the columns `done.STAGE`. */
export const PROGRESS_FIELDS: FieldSpec[] = [
  {
    field: 'stage',
    label: label.stageReached,
    type: 'text',
    names:
      'current stage, stage reached, at stage, next stage, production stage, stage, current department | etapa atual, setor atual, fase atual, proxima etapa, etapa, setor, fase',
  },
  {
    field: 'lastStage',
    label: label.lastStage,
    type: 'text',
    names:
      'last stage done, last completed stage, stage completed, completed stage, stage done | ultima etapa concluida, etapa concluida, ultimo setor concluido, setor concluido',
  },
  amount('made', {
    label: label.made,
    names:
      'produced, produced qty, qty produced, produced quantity, quantity produced, made, finished qty, qty completed, completed qty | produzido, produzidos, qtde produzida, qtd produzida, quantidade produzida',
  }),
];

/** Beside a stage's name, or over it, these say that the column holds units and not minutes. */
export const DONE_WORDS =
  /^(?=.)(qty|quantity|units|pcs|pairs|qtde?|quantidade|pares|pecas|cant|cantidad|piezas|unidades)?(done|good|completed?|finished|produced|made|(feit|pront|produzid|realizad|concluid|apontad|hech|producid|terminad)[oa]s?)?(qty|quantity|units|pcs|pairs|pares)?$/;
