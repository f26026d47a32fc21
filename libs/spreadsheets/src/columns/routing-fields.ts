import { phrases } from '#language';
import type { FieldSpec } from './vocabulary.js';

const label = phrases('sheetField');

/** On orders and on products: the centres that may do the work, and the size of its lots. */
export const ROUTING_FIELDS: FieldSpec[] = [
  {
    field: 'centres',
    label: label.centres,
    type: 'list',
    needsCentres: true,
    names:
      'centres, centers, allowed centres, allowed centers, work centres, work centers, centre, center, work centre, work center | centros, centros trabalho, centro, centro trabalho',
  },
  {
    field: 'lotSize.max',
    label: label.maxLot,
    type: 'whole',
    isQuantity: true,
    names:
      'max lot size, lot size max, maximum lot size, max lot, lot max, lot size | lote maximo, tamanho lote',
  },
  {
    field: 'lotSize.multiple',
    label: label.lotMultiple,
    type: 'whole',
    isQuantity: true,
    names: 'lot multiple, lot size multiple | multiplo lote, lote multiplo',
  },
];

export const isRoutingField = (field: string): boolean => /^(centres|lotSize)(\.|$)/.test(field);

export const OPERATION_HEADER = /^(operation|operacao|operacion)$/;
export const CENTRE_HEADER = /^((work)?cent(re|er)|centro(trabalho|trabajo)?)$/;
export const MACHINE_HEADER = /^(machine|maquina|resource|recurso|workstation)$/;
