import { Book, read, STYLES, workbook } from '../sheets.fixture.js';

async function valueOf(header: string, cell: string, options = {}) {
  const cells = {
    Order: 'A',
    Product: 'boot',
    Quantity: '1',
    ...(!/due|semana/i.test(header) && { Due: '3' }),
    [header]: cell,
  };
  const { records, columns, notes, questions } = await read(
    `${Object.keys(cells).join(';')}\n${Object.values(cells).join(';')}`,
    options,
  );
  const { field } = columns.find((each) => each.header === header);
  return {
    value: questions.length > 0 ? 'asked' : (records[0].values[field] ?? 'rejected'),
    notes: notes.join('\n'),
  };
}

// Today is Monday 1 March 2027.
test.each([
  ['Due', '19/03', '2027-03-19', 'has no year'],
  ['Due', '3/19', '2027-03-19', 'has no year'],
  ['Due', '19.03.', '2027-03-19', 'has no year'],
  ['Due', '19-Mar', '2027-03-19', 'has no year'],
  ['Due', 'Mar 19', '2027-03-19', 'has no year'],
  ['Due', 'mar 23 mar', '2027-03-23', 'has no year'],
  ['Due', '20 de diciembre', '2026-12-20', 'has no year'],
  ['Due', '15-ago', '2027-08-15', 'has no year'],
  ['Due', '29/02', '2028-02-29', 'has no year'],
  ['Due', 'viernes, 15 de enero del 2027', '2027-01-15', ''],
  ['Due', '2027-W12', '2027-03-28', '2027-03-22'],
  ['Due', '2027-W12-3', '2027-03-24', ''],
  ['Due', 'Week 12', '2027-03-28', '2027-03-22'],
  ['Due', 'KW 53/26', '2027-01-03', '2026-12-28'],
  ['Due', 'sem. 52', '2026-12-27', '2026-12-21'],
  ['Due week', '12', '2027-03-28', '2027-03-22'],
  ['Semana de entrega', '202712', '2027-03-28', '2027-03-22'],
  ['Earliest start', '2027-W12', '2027-03-22', '2027-03-22'],
  ['Due', '02/03', 'asked', ''],
  ['Due', '2027-W53', 'rejected', ''],
  ['Due', 'Mar-19', 'rejected', ''],
  ['Due', '19.03', 'rejected', ''],
  ['cut minutes', '1:30', 90, 'read as 90 minutes'],
  ['cut (h)', '26:15', 1575, 'read as 1575 minutes'],
  ['cut', '0:01:30', 1.5, ''],
  ['cut', '1h30', 90, ''],
  ['cut', '2 h 5 min', 125, ''],
  ['cut', '1:75', 'rejected', ''],
  ['Quantity', '1949.000000000004', 1949, ''],
  ['Quantity', '1948,99999999', 1949, ''],
  ['Quantity', '1949,00001', 'rejected', ''],
  ['Quantity', '1:30', 'rejected', ''],
])('%s %s is %s', async (header, cell, value, note) => {
  expect(await valueOf(header, cell)).toEqual({ value, notes: expect.stringContaining(note) });
});

test('1:30 is minutes and seconds if the option says so, as text or as a time', async () => {
  const rows = [
    ['Product', 'cut', 'stitch'],
    ['a', '1:30', { value: 90 / 1440, style: STYLES.time }],
  ];
  for (const [durations, minutes] of [
    ['hours', 90],
    ['minutes', 1.5],
  ]) {
    const { records } = await read(workbook([{ rows }]), { durations }, {}, 'products');
    expect(records[0].values).toMatchObject({ 'minutes.cut': minutes, 'minutes.stitch': minutes });
  }
});

test.each([
  [
    'orders',
    'Nº de orden;Línea;Artículo;Cant.;Fecha de entrega;Razón social;Estatus;Prioridad',
    'order line product quantity due customer status priority',
  ],
  [
    'reports',
    'Orden de fabricación;Sección;Piezas buenas;Rechazos;Operario;Fecha',
    'order stage good scrap operator time',
  ],
  ['products', 'Artículo;Descripción;Unidad;cut', 'product name unit minutes.cut'],
  ['stock', 'Materia prima;Recuento;Fecha', 'part quantity time'],
  [
    'receipts',
    'Orden de compra;Artículo;Cantidad;Fecha prevista;Por recibir',
    'receipt part quantity due open',
  ],
  ['bills', 'Artículo padre;Componente;Cantidad por unidad;Sección', 'parent component quantity stage'],
])('Spanish headers of %s are known', async (kind, headers, fields) => {
  const { columns, questions } = await read(headers, {}, {}, kind);
  expect([columns.map(({ field }) => field).join(' '), questions]).toEqual([fields, []]);
});

test('a Spanish sheet with semicolons has the day first, and its colour, size and notes reach the floor', async () => {
  const book = new Book();
  await book.import(
    'Pedido;Producto;Cantidad;Fecha de entrega;Color;Talla;Observaciones;Precio\n1;boot;1.200;02/04/2027;rojo;38;#N/A;9,90',
  );
  expect(book.lines).toEqual(['1 boot 1200 2027-04-02']);
  expect(book.terms('1').details).toEqual({ Color: 'rojo', Talla: '38', Observaciones: '#N/A' });
});
