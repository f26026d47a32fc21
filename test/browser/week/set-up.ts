import type { Page } from 'playwright-core';
import { expectAccessible, field, fill, panel, sees, showsRows } from '../../support/browser.js';
import type { TestPlant } from '../../support/test-plant.js';
import { choose, dialogOf, faultOf, goTo, inDialog, submit, takeLink, tap } from './screens.js';

export const BOOT = 'Bota de couro com cano alto e fivela dourada';
export const SANDAL = 'Sandália rasteira';

/** The week begins on Monday 5 March 2040, so no period is ever over. Cutting makes 1,200 pairs a day. */
export async function createPlant(page: Page, plant: TestPlant) {
  await sees(page, 'Configure sua fábrica');
  await tap(page, 'Avançar');
  expect(await faultOf(page, 'Nome')).toBe('Preencha este campo.');
  await fill(page, { Nome: 'Calçados Aurora' });
  await tap(page, 'Avançar');

  await fill(page, {
    'Nome, setor 1': 'Corte',
    'Capacidade, min, setor 1': '4.800',
    'Nome, setor 2': 'Costura',
    'Capacidade, min, setor 2': 'muito',
  });
  await tap(page, 'Avançar');
  expect(await faultOf(page, 'Capacidade, min, setor 2')).toBe(
    '“muito” não é um número. Escreva como em 1.234,5.',
  );
  await fill(page, { 'Capacidade, min, setor 2': '4.800' });
  await tap(page, 'Avançar');

  await fill(page, { 'Primeiro dia': '2040-03-05', Sábado: 'de manhã' });
  await choose(page, 'O período vira', 'Manualmente');
  await tap(page, 'Avançar');
  expect(await faultOf(page, 'Sábado')).toMatch(/^Isto não está no formato .* Por exemplo 07:00-11:30/);
  await fill(page, { Sábado: '' });
  await tap(page, 'Avançar');

  await sees(page, 'Um pedido de 100 sai com 98 boas. Ele está concluído?');
  await field(page, 'Sim. Um pouco de refugo não é reposto.').check();
  await fill(page, { 'Máximo que pode faltar, %': '2,5' });
  expect(await page.getByLabel(/^Não. O trabalho espera a sua leva/).isChecked()).toBe(true);
  await expectAccessible(page);
  await tap(page, 'Avançar', 'Adicionar produto', 'Adicionar produto');

  await fill(page, {
    'Nome, produto 1': BOOT,
    'Código, produto 1': '1020',
    'Corte, produto 1': 4,
    'Costura, produto 1': 4,
    'Nome, produto 2': SANDAL,
    'Código, produto 2': '3050',
    'Corte, produto 2': 4,
    'Costura, produto 2': '1,5',
  });
  await tap(page, 'Avançar', 'Criar a fábrica');
  await sees(page, 'Nenhum tablet pareado.');
  expect(await plant.get('')).toMatchObject({
    timeZone: 'America/Sao_Paulo',
    shortfallTolerance: 0.025,
    stages: [
      { id: 'corte', capacity: 4800 },
      { id: 'costura', capacity: 4800 },
    ],
    products: [{ id: '1020' }, { id: '3050', minutes: { corte: 4, costura: 1.5 } }],
  });
}

/** Boots are stitched on line 1 and take a sole each, sandals on line 2. Saturday morning is worked. */
export async function completeSettings(page: Page, plant: TestPlant) {
  const dialog = dialogOf(page);
  await goTo(page, 'Configuração');
  await tap(page, 'Setores e centros', 'Adicionar centro a Costura', 'Adicionar centro a Costura');
  await fill(page, {
    'Nome, centro 1 de Costura': 'Linha 1',
    'Nome, centro 2 de Costura': 'Linha 2',
    'Capacidade, min, centro 2 de Costura': '2.400',
  });

  await tap(page, 'Calendário');
  const saturday = { Data: '2040-03-10', 'Horário de trabalho': '08:00-12:00' };
  await inDialog(page, 'Adicionar dia extra ou mais curto', saturday, 'Pronto');

  await tap(page, 'Produtos e materiais');
  const sole = { Código: '77', Nome: 'Sola', Unidade: 'pares', 'Prazo de reposição, em períodos': 4 };
  await inDialog(page, 'Adicionar material', sole, 'Pronto');
  await tap(page, 'Materiais, operações e centros, produto 1', 'Adicionar linha');
  await fill(dialog, { 'Material, linha 1': 'sola', 'Quantidade, linha 1': 1 });
  await choose(dialog, 'Usado em, linha 1', 'Costura');
  await field(dialog, 'Linha 2').uncheck();
  await submit(page, 'Pronto');
  await tap(page, 'Materiais, operações e centros, produto 2');
  await field(dialog, 'Linha 1').uncheck();
  await submit(page, 'Pronto');

  await tap(page, 'Pessoas', 'Adicionar pessoas pelo nome', 'Adicionar operador', 'Adicionar operador');
  await fill(page, {
    'Minutos que cada um soma por período': 480,
    'Nome, pessoa 1': 'Polivalente 1',
    'Nome, operador 1': 'Operador 1',
    'Crachá, operador 1': '0017',
    'Nome, operador 2': 'Operador 2',
    'Crachá, operador 2': '0042',
  });
  await tap(page, /^Pode trabalhar em, pessoa 1/);
  await field(dialog, 'Linha 2').check();
  await submit(page, 'Pronto');

  await tap(page, 'O chão de fábrica', 'Adicionar motivos de refugo e de quebra');
  await fill(page, {
    Unidade: 'pares',
    'Motivo de refugo 1': 'Couro manchado',
    'Motivo de refugo 2': 'Corte torto',
    'Motivo de quebra 1': 'Agulha quebrada',
  });
  await tap(page, 'Salvar');
  await sees(page, 'Salvo.');
  expect(await plant.get('')).toMatchObject({
    stages: [{}, { centres: [{ capacity: 4800 }, { name: 'Linha 2', capacity: 2400 }] }],
    calendar: { overrides: [{ date: '2040-03-10', hours: ['08:00-12:00'] }] },
    products: [
      { centres: { costura: ['linha-1'] }, components: { costura: [{ id: '77', quantity: 1 }] } },
      { centres: { costura: ['linha-2'] } },
    ],
    polyvalent: { people: [{ name: 'Polivalente 1', stages: ['linha-2'] }] },
    operators: [{ id: '0017' }, { id: '0042' }],
    reasons: { scrap: ['Couro manchado', 'Corte torto'], breakdown: ['Agulha quebrada'] },
  });

  await goTo(page, 'Materiais');
  await inDialog(page, 'Contar material', { Material: 'sola', Quantidade: '3.000' }, 'Registrar a contagem');
  await tap(page, 'Estoque');
  await showsRows(page, [expect.stringMatching(/^Sola 77 \| 3\.000 pares \| 0 pares \| 0 pares \| 4 dias/)]);
}

/** @returns the sign-in link */
export async function grant(page: Page, name: string, role: string) {
  await goTo(page, 'Acessos');
  await tap(page, 'Conceder acesso');
  await fill(dialogOf(page), { Nome: name });
  await choose(dialogOf(page), 'Papel', role);
  await tap(dialogOf(page), 'Conceder acesso');
  const link = await takeLink(page, 'Link de acesso');
  await page.getByRole('row', { name }).waitFor();
  return link;
}

/** @returns the pairing link */
export async function pairTablet(page: Page, stage: string) {
  await goTo(page, 'Terminais');
  await tap(panel(page, stage), 'Parear tablet');
  await sees(dialogOf(page), 'Nenhum outro aparelho alcança este servidor');
  const link = await takeLink(page, 'Link de pareamento');
  await sees(panel(page, stage), 'Pareado em');
  return link;
}
