import type { Page } from 'playwright-core';
import { button, expectAccessible, fill, panel, sees, showsRows } from '../../support/browser.js';
import type { Factory } from './factory.js';
import { choose, dialogOf, faultOf, goTo, reads, showsBoard, submit, tap } from './screens.js';
import { BOOT, SANDAL } from './set-up.js';

/** An order of 1,000 pairs fills most of a day's cutting, so these due dates leave one good plan. */
const ORDERS = [
  'Pedido;Cliente;Produto;Quantidade;Prazo;Cor;Numeração',
  'PV-101;Lojas Maré;1020;1.000;06/03/2040;Café;36 a 41',
  'PV-102;Sapataria Ipê;3050;1.000;07/03/2040;Azul;34 a 39',
  'PV-103;Lojas Maré;1020;1.000;08/03/2040;Preto;38 a 43',
  'PV-104;Sapataria Ipê;3050;100;06/03/2040;Açaí;35 a 37',
  'PV-105;Lojas Maré;3050;150;16/03/2040;Verde;36 a 38',
  'PV-106;Lojas Maré;3050;mil;09/03/2040;Rosa;35 a 40',
];

const ON_MONDAY = {
  'ter. 06/03': ['PV-101', 'PV-104'],
  'qua. 07/03': ['PV-102', 'PV-105'],
  'qui. 08/03': ['PV-103'],
  'sex. 09/03': ['PV-107'],
  'sáb. 10/03': ['PV-108'],
};

export async function takeOrders({ planner: page, plant }: Factory) {
  const dialog = dialogOf(page);
  await goTo(page, 'Planilhas');
  await page
    .getByLabel('Escolha uma planilha')
    .setInputFiles({ name: 'carteira.csv', mimeType: 'text/csv', buffer: Buffer.from(ORDERS.join('\r\n')) });
  await tap(page, 'Importar 5 linhas');
  await sees(page, '5 linhas importadas de carteira.csv.');
  await showsRows(page, ['7 | Rejeitado | Quantidade (coluna D) deve ser um número inteiro, mas é "mil".']);
  expect(await plant.order('PV-101')).toMatchObject({ quantity: 1000, dueDate: '2040-03-06' });
  // A draft depends on the one before it, so each is awaited.
  await plant.plan();

  await tap(page, 'Novo pedido');
  await fill(dialog, {
    Pedido: 'PV-107',
    Cliente: 'Sapataria Ipê',
    Produto: '3050',
    Quantidade: '1.000',
    'Data de entrega': '2040-03-09',
  });
  await submit(page, 'Lançar pedido');
  await sees(page, '0 / 1.000 pares');
  await plant.plan();

  await goTo(page, 'Promessa');
  await fill(page, { Produto: '1020', Quantidade: 500, 'Data de entrega': '2040-03-09' });
  await tap(page, 'Calcular a data');
  await sees(panel(page, 'Término mais cedo'), '10 de mar. de 2040');
  await sees(page, 'Dá para cumprir sex. 09/03, mas o pedido PV-107 atrasaria');
  await tap(page, 'Lançar com prazo em sáb. 10/03');
  await fill(dialog, { Pedido: 'PV-108', Cliente: 'Lojas Maré' });
  await submit(page, 'Lançar pedido');
  await sees(page, '0 / 500 pares');
  expect(await plant.plan()).toMatchObject({ openOrders: 7, lateOrders: 0 });
}

async function undo(page: Page) {
  await tap(page, 'Desfazer');
  await sees(page, 'Desfeito.');
  await showsBoard(page, ON_MONDAY);
}

export async function tryTheBoard({ planner: page, plant }: Factory) {
  const dialog = dialogOf(page);
  await goTo(page, 'Quadro');
  await showsBoard(page, ON_MONDAY);
  await reads(
    page.locator('.order-card', { hasText: 'PV-103' }),
    `${BOOT} Lojas Maré 1.000 pares Prazo qui. 08/03`,
  );

  await button(page, 'PV-103').hover();
  await page.mouse.down();
  const wednesday = (await panel(page, 'qua. 07/03').boundingBox())!;
  await page.mouse.move(wednesday.x + wednesday.width / 2, wednesday.y + wednesday.height / 2, { steps: 4 });
  await sees(page, '1 outro pedido é adiado e fica atrasado. PV-102: 1 dia depois');
  await page.mouse.up();
  await showsRows(dialog, [`PV-102 ${SANDAL} · Sapataria Ipê | 1 dia depois | qui. 08/03 1 dia de atraso`]);
  await submit(page, 'Mover e fixar');
  await showsBoard(page, { ...ON_MONDAY, 'qua. 07/03': ['PV-103', 'PV-105'], 'qui. 08/03': ['PV-102'] });
  await sees(page, '1 pedido atrasado, em 1 dia');
  await undo(page);

  const act = async (order: string, action: string, values = {}) => {
    await tap(page, order);
    await tap(dialog, action);
    await fill(dialog, { Motivo: 'O cliente pediu', ...values });
    await submit(page, action);
  };
  const { 'sáb. 10/03': _, ...withoutSaturday } = ON_MONDAY;
  await act('PV-108', 'Suspender');
  await showsBoard(page, { 'Fora do plano': ['PV-108'], ...withoutSaturday });
  await undo(page);
  await act('PV-108', 'Encerrar pedido');
  await showsBoard(page, withoutSaturday);
  await undo(page);
  await act('PV-108', 'Dividir', { 'Novo pedido': 'PV-108-B', Quantidade: 240 });
  await showsBoard(page, { ...ON_MONDAY, 'sáb. 10/03': ['PV-108', 'PV-108-B'] });
  await sees(page.locator('.order-card', { hasText: 'PV-108-B' }), '240 pares');
  await undo(page);
  await act('PV-104', 'Tornar urgente');
  await page.getByRole('img', { name: 'Urgente' }).waitFor();
  expect((await plant.release('corte')).express).toMatchObject([{ order: 'PV-104' }]);
  await undo(page);
  expect(await plant.order('PV-108')).toMatchObject({ status: 'planned', quantity: 500 });
  expect((await plant.release('corte')).express).toEqual([]);

  await page.getByRole('link', { name: 'Programa semanal' }).click();
  await showsRows(page.getByRole('group', { name: 'sáb. 10/03' }), [
    `PV-108 | ${BOOT} | Lojas Maré | 500 pares | sex. 09/03 | sáb. 10/03 | Rascunho`,
  ]);
  await sees(page, '1.150 pares');
}

/** Line 1 has lost half of Thursday, and a count finds too few soles for Saturday's boots. */
export async function mendThePlan({ planner: page, plant }: Factory) {
  const dialog = dialogOf(page);
  await goTo(page, 'Materiais');
  await tap(page, 'Contar material');
  await fill(dialog, { Material: 'sola', Quantidade: '1.200' });
  await sees(dialog, 'No registro: 2.015 pares.');
  await submit(page, 'Registrar a contagem');
  await plant.plan();

  await goTo(page, 'Atenção');
  await showsRows(panel(page, 'Quebras e perdas de capacidade'), [
    expect.stringMatching(
      /^Costura · Linha 1 \| qui\. 08\/03 Agora \| Agulha quebrada \| 2\.400 min \| .* Operador 2$/,
    ),
  ]);
  await reads(panel(page, 'Pedidos aguardando material'), /PV-108 .* 300 pares de Sola/);
  const changes = panel(page, 'O que mudou desde ontem');
  await reads(
    changes.getByRole('row', { name: 'PV-103' }),
    /Passou a atrasar.* sex\. 09\/03.* Era qui\. 08\/03/,
  );
  await reads(changes.getByRole('row', { name: 'PV-102' }), 'Concluído');
  await expectAccessible(page);

  await goTo(page, 'Por que atrasa');
  const late = panel(page, 'Pedidos atrasados');
  await reads(
    late.getByRole('row', { name: 'PV-103' }),
    /1 dia de atraso Capacidade\. .* Costura · Linha 1 em qui\. 08\/03/,
  );
  await reads(
    late.getByRole('row', { name: 'PV-108' }),
    /Material\. .* comprar 300 pares de Sola com urgência/,
  );

  await goTo(page, 'E se');
  await tap(page, 'Hora extra');
  await choose(dialog, 'Setor ou centro', 'Costura · Linha 1');
  await fill(dialog, { 'Minutos extras por período': '1.600', De: '2040-03-07' });
  await tap(dialog, 'Adicionar');
  expect(await faultOf(dialog, 'De')).toBe('Escolha 8 de mar. de 2040 ou depois.');
  await fill(dialog, { De: '2040-03-08', Até: '2040-03-08' });
  await submit(page, 'Adicionar');
  await sees(page, '1.600 min a mais em Costura · Linha 1, em qui. 08/03');
  await tap(page, 'Comparar');
  await reads(panel(page, 'Lado a lado'), 'Pedidos atrasados 2 1 -1');
  await tap(page, 'Aplicar as mudanças');
  await submit(page, 'Aplicar');

  await goTo(page, 'Materiais');
  await tap(page, 'Registrar chegada');
  await fill(dialog, { Material: 'sola', Quantidade: '1.000' });
  await submit(page, 'Dar entrada no estoque');
  expect(await plant.plan()).toMatchObject({ lateOrders: 0 });
}
