import { readFileSync } from 'node:fs';
import { button, expectAccessible, panel, sees, showsRows } from '../../support/browser.js';
import type { Factory } from './factory.js';
import { choose, goTo, reads } from './screens.js';

/** PV-104 was a day late, PV-101 lost 15 pairs, and PV-108 is still on the floor. */
export async function seeTheResults({ admin: page, wall }: Factory) {
  await reads(wall.locator('aside'), /Pedidos concluídos 1 .* No prazo 83% em 5 dias Vão atrasar 0/i);
  await sees(wall, 'sex. 09/03');
  await expectAccessible(wall);

  await goTo(page, 'Mês');
  await sees(page, 'Março de 2040');
  await reads(page.locator('.figures'), /Produzido 4\.235 pares .* 83% 5 de 6 pedidos concluídos/i);
  await reads(panel(page, 'Produção por dia, em pares'), /5 0 .*6 1\.045 .*7 1\.040 .*8 1\.150 .*9 1\.000/);
  await showsRows(panel(page, 'Refugo por motivo'), ['Couro manchado Corte | 15 pares | 100%']);
  await reads(panel(page, 'Produção por operador'), /Operador 2 Costura 4\.235 pares/);
  await expectAccessible(page);

  await goTo(page, 'Desempenho');
  await sees(panel(page, 'Por setor'), 'Linha 2');
  await goTo(page, 'Plano');
  await sees(page, 'Nenhum pedido atrasado');

  await goTo(page, 'Atividade');
  await sees(page, 'Planejamento fez a virada (sex. 09/03), e 1 lote foi liberado.');
  await sees(page, 'Operador 2 mudou a capacidade de Costura · Linha 1 para 2.400 min (qui. 08/03).');
  await sees(page, 'Operador 2 devolveu 5 pares do pedido PV-101 de Costura');
  await expectAccessible(page);
  await choose(page, 'O quê', 'Configuração');
  await sees(page, 'Primeiro administrador criou a fábrica.');
  await choose(page, 'O quê', 'Acessos');
  await sees(page, 'deu acesso a “Planejamento” (Planejador).');
  await sees(page, 'Planejamento deu acesso a “Terminal de Corte”');
  await choose(page, 'O quê', 'Mudanças no quadro');
  await page.getByText('deu acesso').first().waitFor({ state: 'detached' });
  await sees(page, 'Planejamento moveu o pedido PV-103 no quadro (término: qua. 07/03).');
}

/** @returns the file's name and text */
export async function exportTheOrders({ planner: page }: Factory) {
  await goTo(page, 'Planilhas');
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Pedidos abertos: CSV').click(),
  ]);
  const csv = readFileSync(await file.path(), 'utf8');
  expect(csv.trim().split(/\r?\n/)).toEqual([
    expect.stringMatching(/^Pedido;.*Quantidade;/),
    expect.stringMatching(/^PV-108;1020;500;2040-03-10;Lojas Maré;.*;pares/),
  ]);
  return `${file.suggestedFilename()} ${csv}`;
}
