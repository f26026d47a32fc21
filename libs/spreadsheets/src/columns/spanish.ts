import type { ImportKind } from '#contracts';

const ORDER =
  'no pedido, nro pedido, num pedido, numero pedido, orden, no orden, numero orden, orden produccion, orden fabricacion, orden trabajo, orden venta, nota venta, of, ot';
const PRODUCT = 'producto, cod producto, codigo producto, articulo, cod articulo, codigo articulo';
const PART = `codigo material, materia prima, pieza, ${PRODUCT}`;
const QUANTITY = 'cantidad, cant, ctd, cantidad pedida, cantidad solicitada';
const DUE =
  'fecha entrega, plazo entrega, fecha compromiso, fecha requerida, fecha limite, vencimiento, plazo';
const STAGE = 'seccion, sector, departamento, area, operacion, centro trabajo';
const ORDER_LINE = 'linea pedido, renglon, posicion';
const LINE = `linea, ${ORDER_LINE}`;
const STATUS = 'estatus, situacion, estado pedido';
const UNIT = 'unidad, unidad medida, udm';

/** The usual Spanish headers of each field, besides those that Portuguese shares. The most telling come first. */
export const SPANISH_NAMES: Record<ImportKind, Record<string, string>> = {
  orders: {
    order: ORDER,
    line: LINE,
    product: PRODUCT,
    quantity: `${QUANTITY}, total unidades, cantidad total, unidades, piezas`,
    due: `${DUE}, semana entrega`,
    customer: 'nombre cliente, razon social',
    status: STATUS,
    priority: 'prioridad, urgencia',
    delivered: 'entregado, entregada, entregados, cantidad entregada, servido, cantidad servida, despachado',
    open: 'pendiente, pendientes, cantidad pendiente, por entregar, pendiente servir',
    unit: UNIT,
    factor: 'factor conversion',
    stage: 'seccion actual, etapa actual, fase actual, seccion',
    lastStage: 'ultima etapa terminada, ultima seccion terminada',
    made: 'producido, fabricado, cantidad producida, cantidad fabricada',
    earliestStart: 'fecha material',
  },
  products: { product: PRODUCT, name: 'nombre, descripcion', unit: UNIT },
  reports: {
    order: ORDER,
    // On the floor, a bare Línea is a production line.
    line: ORDER_LINE,
    product: PRODUCT,
    stage: `${STAGE}, linea`,
    operator: 'operario, operaria, trabajador',
    good: `buenas, piezas buenas, cantidad buena, producido, cantidad producida, ${QUANTITY}`,
    scrap: 'merma, mermas, desperdicio, rechazo, rechazos, rechazadas, defectuosas, cantidad rechazada',
    time: 'fecha hora, fecha y hora, fecha',
  },
  stock: {
    part: PART,
    quantity: `conteo, recuento, cantidad contada, existencia, existencias, ${QUANTITY}`,
    time: 'fecha conteo, fecha recuento, fecha',
  },
  receipts: {
    receipt: 'orden compra, no orden compra',
    line: LINE,
    part: PART,
    quantity: QUANTITY,
    due: `fecha prevista, fecha llegada, llegada, ${DUE}`,
    received: 'recibido, cantidad recibida',
    open: 'pendiente, cantidad pendiente, por recibir',
    status: STATUS,
  },
  bills: {
    parent: `articulo padre, producto padre, padre, ${PRODUCT}`,
    component: 'articulo hijo, hijo',
    quantity: `consumo por unidad, cantidad por unidad, ${QUANTITY}`,
    stage: STAGE,
    unit: UNIT,
  },
};
