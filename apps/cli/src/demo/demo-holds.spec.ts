import { OfflinePlant, UntidyFactory } from '#simulation';
import { useLanguage } from '../language.js';
import { demoFactory } from './demo-factory.js';

test.each([
  ['pt-BR', /mudança de modelo|análise de crédito|dúvida sobre o material/],
  ['es', /cambio de diseño|revisión de crédito|duda sobre el material/],
])("the demo's office gives its reasons for holds in %s", async (language, reason) => {
  await useLanguage(language);
  const design = demoFactory();
  const plant = new OfflinePlant(design.plant, { iterations: 1, seed: 1 });
  const factory = new UntidyFactory(plant, { ...design, habits: { ...design.habits, holdChance: 1 } }, 1);
  await factory.goLive();
  const holds: string[] = [];
  while ((await plant.roll()) <= 3) {
    await factory.takeOrders((await factory.releases())[0].period);
    holds.push(...(await factory.work()).incidents.filter((line) => line.startsWith('held')));
  }
  expect(holds.length).toBeGreaterThan(0);
  expect(holds.filter((line) => !reason.test(line))).toEqual([]);
});
