import { button, expectAccessible, field, fill, sees, showsItems } from '../../support/browser.js';
import type { Factory } from './factory.js';
import { chooseOperator, dialogOf, expectFits, finish, goTo, reads, sent, submit, tap } from './screens.js';
import { BOOT } from './set-up.js';

export async function cutOnMonday({ cutting: phone, plant }: Factory) {
  await reads(phone.locator('main li', { hasText: 'PV-101' }), `${BOOT} Cor: Café Numeração: 36 a 41`);
  await chooseOperator(phone, 'Operador 1');
  await fill(phone, { Buscar: 'bota cafe' });
  await showsItems(phone, ['Normal PV-101 1.000 pares 1.000']);

  await tap(phone, 'Parcial de PV-101', '6', '0', '0');
  await field(phone, 'Refugo').tap();
  await tap(phone, '1', '0', 'Apontar');
  await sees(phone, 'Qual o motivo do refugo?');
  await expectFits(phone);
  await tap(phone, 'Couro manchado');
  await finish(phone, '390', 'PV-101');
  await tap(phone, 'Limpar a busca');

  // Done by mistake: only 60 of them are cut.
  await finish(phone, '100', 'PV-104');
  await tap(phone, 'Feitos 3');
  await sees(phone, '600 boas, 10 de refugo');
  await tap(phone, /^Desfazer: PV-104, 100 boas/, 'Sim, desfazer', 'A fazer 1');
  await tap(phone, 'Parcial de PV-104', '6', '0', 'Apontar');
  await showsItems(phone, ['Normal PV-104 40 pares 40']);
  await sent(phone);
  expect(await plant.lines('corte')).toEqual(['normal PV-104 40u 160min 40av']);
}

export async function correctAReport({ planner: page, plant }: Factory) {
  await goTo(page, 'Pedidos');
  await fill(page, { Buscar: 'bota de couro' });
  await sees(page, '3 pedidos');
  await page.getByRole('link', { name: 'PV-101' }).click();
  await tap(page.getByRole('row', { name: 'Couro manchado' }), /^Corrigir o apontamento/);
  await fill(dialogOf(page), { Boas: 595, Refugo: 15, 'Motivo da correção': 'Recontado' });
  await expectAccessible(page);
  await submit(page, 'Salvar a correção');
  await sees(page, '15 pares de refugo');
  expect((await plant.order('PV-101')).lots).toMatchObject([
    { stages: [{ good: 985, scrap: 15 }, { remaining: 985 }] },
  ]);
}

export async function stitchOnTuesday({ stitching: phone, cutting, plant }: Factory) {
  await showsItems(phone, ['Normal PV-101 985 pares 985', 'Normal PV-104 100 pares 60']);
  await sees(phone, 'Materiais: Sola 985 pares');
  await chooseOperator(phone, 'Operador 2');
  await tap(phone, /^Pronto: 100 de PV-104/);
  await sees(phone, 'São 100 pares, mas os setores anteriores só entregaram 60.');
  expect((await plant.order('PV-104')).good).toBe(0);
  await tap(phone, 'Apontar só 60');

  await tap(phone, /^Parcial de PV-101/, 'Retrabalho', '5');
  await expectFits(phone);
  await tap(phone, 'Devolver', 'Corte torto');
  await showsItems(phone, ['Normal PV-101 985 pares 980', 'Normal PV-104 40 pares 0']);
  await sees(cutting, 'Retrabalho: 5');
  await finish(cutting, '5', 'PV-101');
  await showsItems(phone, ['Normal PV-101 985 pares 985', 'Normal PV-104 40 pares 0']);
  await finish(phone, '985', 'PV-101');
  expect(await plant.order('PV-101')).toMatchObject({ status: 'done', good: 985, periodsLate: 0 });
}

export async function reportABreakdown({ stitching: phone, plant }: Factory) {
  await button(phone, /^Pronto: 1.000 de PV-103/).waitFor();
  await tap(phone, 'Quebra', 'Linha 1', '50%', 'Informar: restam 2.400 min', 'Agulha quebrada');
  await sees(phone, 'Linha 1, quebra');
  await sent(phone);
  expect((await plant.release('costura')).centres).toMatchObject([
    { centre: 'linha-1', capacityMinutes: 2400 },
    { centre: 'linha-2', capacityMinutes: 2400 },
  ]);
}
