import { fill, sees } from '../../support/browser.js';
import type { Factory } from './factory.js';
import { choose, dialogOf, goTo, reads, submit, tap } from './screens.js';

export async function meetRefusals({ admin, planner: page, plant }: Factory) {
  const alert = page.getByRole('alert');
  const before = await plant.get('');
  await goTo(page, 'Configuração');
  await tap(page, 'Calendário');
  await choose(page, 'Um período é', 'Só um número, sem calendário');
  await tap(page, 'Salvar');
  await reads(alert, /PV-108/);
  await tap(page, 'Descartar alterações');
  expect(await plant.get('')).toEqual(before);

  await goTo(page, 'Pedidos');
  await page.getByRole('link', { name: 'PV-108' }).click();
  await tap(page, 'Dividir');
  await fill(dialogOf(page), { 'Novo pedido': 'PV-101', Quantidade: 100 });
  await tap(dialogOf(page), 'Dividir');
  await reads(alert, /^O servidor recusou\. “novo pedido” é "PV-101", que já pertence a outro pedido/);
  await submit(page, 'Cancelar');
  expect((await plant.order('PV-108')).quantity).toBe(500);

  const home = `${plant.url}/plants/${plant.id}`;
  await page.goto(`${home}/orders/PV-999`);
  await reads(alert, /^O servidor recusou\. .*PV-999/);
  await page.goto(`${home}/nenhuma`);
  await sees(page, 'Esta página não existe');
  await admin.goto(`${plant.url}/plants/filial`);
  await reads(admin.getByRole('alert'), 'Esta fábrica não existe. Confira o endereço.');
  await admin.getByRole('link', { name: 'Ir para a página inicial' }).click();

  await goTo(admin, 'Acessos');
  await tap(admin, 'Revogar o acesso de Planejamento');
  await submit(admin, 'Revogar');
  await sees(page, 'Cole seu link de acesso');
  await reads(alert, /^O servidor recusou\. .*revogado/);
}
