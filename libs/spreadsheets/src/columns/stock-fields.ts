import { phrases } from '#language';
import type { FieldSpec } from './vocabulary.js';

const label = phrases('sheetField');

const PART_NAMES =
  'part, part id, part number, part no, material, material code, component, item code, sku, product, product code, product id | codigo material, cod material, insumo, materia prima, componente, peca, cod produto, codigo produto, produto, referencia | item, code, codigo, id';

const PART: FieldSpec = { field: 'part', label: label.part, type: 'text', required: true, names: PART_NAMES };

export const STOCK_FIELDS: Record<'stock' | 'receipts' | 'bills', FieldSpec[]> = {
  stock: [
    PART,
    {
      field: 'quantity',
      label: label.onHand,
      type: 'number',
      required: true,
      names:
        'counted, counted quantity, count, on hand, quantity on hand, qty on hand, on hand quantity, in stock, stock, actual qty, balance qty, balance, quantity, qty | contagem, quantidade contada, qtde contada, estoque, em estoque, estoque atual, saldo, saldo estoque, saldo atual, quantidade, qtde, qtd',
    },
    {
      field: 'time',
      label: label.countTime,
      type: 'time',
      names:
        'counted at, counted on, count date, date time, timestamp, date | data contagem, data hora, data',
    },
  ],
  receipts: [
    {
      field: 'receipt',
      label: label.receipt,
      type: 'text',
      required: true,
      names:
        'receipt, receipt id, purchase order, purchase order no, po, po no, po number, purchase, order, order no | pedido compra, ordem compra, oc, no pedido, pedido, compra, recebimento',
    },
    {
      field: 'line',
      label: label.line,
      type: 'text',
      names: 'line, line no, line number, po line | linha, item pedido',
    },
    PART,
    {
      field: 'quantity',
      label: label.ordered,
      type: 'number',
      required: true,
      names:
        'ordered, quantity ordered, ordered quantity, qty ordered, ordered qty, order qty, quantity, qty | quantidade pedida, qtde pedida, quantidade, qtde, qtd',
    },
    {
      field: 'due',
      label: label.due,
      type: 'when',
      required: true,
      names:
        'due, due date, due period, expected arrival, expected date, expected, eta, delivery date, required by, delivery | previsao entrega, data entrega, data prevista, previsao, entrega, prazo entrega, prazo, chegada',
    },
    {
      field: 'received',
      label: label.received,
      type: 'number',
      names:
        'received, quantity received, received quantity, qty received, received qty, delivered | recebido, quantidade recebida, qtde recebida, entregue, qtde entregue',
    },
    {
      field: 'open',
      label: label.toCome,
      type: 'number',
      names:
        'open quantity, open qty, outstanding, remaining, pending qty, balance | saldo, pendente, qtde pendente, a receber',
    },
    { field: 'status', label: label.status, type: 'text', names: 'status, state | situacao' },
  ],
  bills: [
    {
      field: 'parent',
      label: label.parent,
      type: 'text',
      required: true,
      names:
        'parent, parent item, parent part, assembly, product, product id, product code, finished good | item pai, produto pai, codigo pai, pai, conjunto, produto, cod produto, codigo produto, referencia, modelo',
    },
    {
      field: 'component',
      label: label.component,
      type: 'text',
      required: true,
      names:
        'component, component id, component code, child, child item, material, part, part number, item code | componente, cod componente, codigo componente, item filho, filho, insumo, materia prima | item',
    },
    {
      field: 'quantity',
      label: label.perUnit,
      type: 'number',
      required: true,
      names:
        'quantity per, qty per, quantity per unit, qty per unit, usage, quantity, qty | consumo, consumo unitario, consumo por par, quantidade, qtde, qtd',
    },
    {
      field: 'stage',
      label: label.usingStage,
      type: 'text',
      names: 'stage, operation, work center, work centre, department | etapa, estagio, setor, fase, operacao',
    },
    {
      field: 'name',
      label: label.componentName,
      type: 'text',
      names: 'component name, component description | nome componente, descricao componente',
    },
    {
      field: 'unit',
      label: label.componentUnit,
      type: 'text',
      names: 'unit, uom, unit of measure | unidade, unidade medida, un',
    },
    {
      field: 'leadPeriods',
      label: label.leadPeriods,
      type: 'whole',
      names: 'lead periods, lead time periods | periodos reposicao, prazo em periodos',
    },
  ],
};
