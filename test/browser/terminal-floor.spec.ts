import type { Page } from 'playwright-core';
import {
  button,
  describeInBrowser,
  expectAccessible,
  field,
  pair,
  sees,
  showsItems,
  useBrowser,
} from '../support/browser.js';
import { eventually, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const WORK = { cut: 20, stitch: 20 };

/** A scanner's keys come 2 ms apart. They carry their times, so that a busy machine cannot stretch the gaps. */
async function scanAt(page: Page, code: string) {
  const session = await page.context().newCDPSession(page);
  const start = Date.now() / 1000 + 1;
  for (const [index, key] of [...code, 'Enter'].entries()) {
    const text = key === 'Enter' ? '\r' : key;
    await session.send('Input.dispatchKeyEvent', {
      type: 'keyDown',
      key,
      text,
      timestamp: start + index / 500,
    });
  }
}

/** Each button is whole on the screen with nothing over it, and nothing has to be scrolled. */
async function expectInView(page: Page, names: string[]) {
  for (const name of names) {
    const isInView = await button(page.getByRole('dialog'), name).evaluate((element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      const middle = (left + right) / 2;
      return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint(middle, y)));
    });
    expect({ name, isInView }).toEqual({ name, isInView: true });
  }
  const scrolls = (element: Element) =>
    element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight;
  for (const part of ['html', 'dialog']) expect(await page.locator(part).evaluate(scrolls)).toBe(false);
}

describeInBrowser('a terminal on an untidy floor', () => {
  const newProfile = useBrowser();
  let server: Server;
  beforeAll(async () => void (server = await startServer()));

  async function terminalOf(plant: TestPlant, stage: string, locale = 'en-GB') {
    const page = await (await newProfile({ hasTouch: true, locale })).open((await pair(plant, stage)).link);
    await sees(page, /Live|Ao vivo/);
    return page;
  }

  async function tap(page: Page, ...names: (string | RegExp)[]) {
    for (const name of names) await button(page, name).click();
  }

  /** What the screen expects while offline must be what the server then says. */
  async function offline(page: Page, deed: () => Promise<void>, items: string[]) {
    await page.context().setOffline(true);
    await deed();
    await sees(page, /to be sent/);
    await showsItems(page, items);
    const expected = await page.locator('main li').allInnerTexts();
    await page.context().setOffline(false);
    await sees(page, 'Live');
    expect(await page.locator('.messages').innerText()).toBe('');
    const withoutMinutes = (texts: string[]) => texts.map((each) => each.replace(/[\d.]+ min/, ''));
    expect(withoutMinutes(await page.locator('main li').allInnerTexts())).toEqual(withoutMinutes(expected));
  }

  const reportsOf = async (plant: TestPlant, order: string) =>
    (await plant.get(`/orders/${order}/events`)).events
      .filter(({ source }) => source.startsWith('terminal/'))
      .map(({ data }) => data);

  it("shows an item's product, details and marks, with expedited work first and dormant work last", async () => {
    const products = [{ id: 'boot', name: 'Work boot', minutes: { cut: 1, stitch: 1 }, unit: 'pairs' }];
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, products, dormantAfter: 1 });
    await plant.send(placed('old', 10, 2, WORK));
    await plant.roll(3);
    await plant.send(
      placed('rush', 5, 9, undefined, { product: 'boot', details: { Colour: '<b>red</b>' } }),
      event('order.expedited', { order: 'rush' }),
    );
    const page = await terminalOf(plant, 'cut');
    await showsItems(page, ['Express rush 5 pairs 5', 'Express old 10 10']);
    const notes = ['Expedited', 'Work boot', 'Product boot', 'Colour: <b>red</b>', 'Dormant'];
    for (const note of notes) await sees(page, note);
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Sheet' }).click();
    for (const note of notes) await sees(page, note);
  });

  it('takes an operator through a shift on a phone, and lets another tablet undo any of it', async () => {
    const long = 'PV-2027-000123456/ITEM-0010-REPOSIÇÃO-DE-MOSTRUÁRIO';
    const name = 'Sandália anabela de couro legítimo com tira trançada e fivela dourada';
    const plant = await TestPlant.create(server.url, {
      ...TWO_STAGES,
      products: [{ id: '1020', name, minutes: { cut: 1, stitch: 1 } }],
      operators: [{ id: '0017', name: 'Conceição <i>Araújo</i>' }, { id: '0042', name: 'Zé' }, { id: '17' }],
      reasons: { scrap: ['Costura <b>torta</b>'], breakdown: ['Agulha quebrada'] },
    });
    const customer = 'Comércio e Importação de Calçados São João da Boa Vista Ltda.';
    await plant.send(
      placed(long, 10, 2, undefined, { product: '1020', customer, details: { Cor: 'Açaí' } }),
      placed('B', 10, 2, WORK),
    );
    await plant.roll(2);
    await plant.send(completed(long, 'cut', 6), completed('B', 'cut', 10));
    const phone = await newProfile({
      hasTouch: true,
      locale: 'pt-BR',
      viewport: { width: 390, height: 844 },
    });
    const page = await phone.open((await pair(plant, 'stitch')).link);
    const scan = (code: string) => scanAt(page, code);
    await sees(page, name);
    expect(await page.locator('main').innerText()).not.toContain('Setup');

    await tap(page, 'Operador');
    await expectAccessible(page);
    await tap(page, 'Conceição <i>Araújo</i>');
    await field(page, 'Buscar').fill('ACAI sao joao');
    await showsItems(page, [`Normal ${long} 10 6`]);
    await scan('XX-9');
    await sees(page, '“XX-9” não está nestas listas.');
    await showsItems(page, ['Normal B 10 10', `Normal ${long} 10 6`]);

    // A badge over a keypad reports nothing, however short it is.
    await tap(page, `Parcial de ${long}`);
    await scan('17');
    await eventually(async () => expect(await page.locator('footer').innerText()).toContain('17'));
    expect(await field(page, 'Boas').inputValue()).toBe('');
    await tap(page, '7');
    await expectInView(page, ['Apontar', '1', 'Apagar um dígito', 'Fechar']);
    await tap(page, 'Apontar');
    await sees(page, 'São 7 unidades, mas os setores anteriores só entregaram 6.');
    await expectAccessible(page);
    await tap(page, 'Não, voltar');
    expect(await field(page, 'Boas').inputValue()).toBe('7');
    await tap(page, 'Limpar', '2');
    await field(page, 'Refugo').click();
    await tap(page, '1', 'Apontar');
    // Nor does one drop a report that waits for its reason.
    await scan('0017');
    await tap(page, 'Costura <b>torta</b>');
    await tap(page, 'Quebra', /^25/, /^Informar/, 'Agulha quebrada');
    await scan('0042');
    await button(page, 'Operador: Zé').waitFor();
    await tap(page, `Pronto: 7 de ${long}`, 'Apontar só 3', 'Pronto: 10 de B');
    await sees(page, 'Ao vivo');
    expect(await reportsOf(plant, encodeURIComponent(long))).toMatchObject([
      { operator: '0017', good: 2, scrap: 1, reason: 'Costura <b>torta</b>' },
      { operator: '0042', good: 3 },
    ]);

    const tablet = await terminalOf(plant, 'stitch');
    await tablet.reload();
    await sees(tablet, 'Live');
    await tablet.context().setOffline(true);
    await tap(tablet, 'Finished 4');
    const rows = (await tablet.locator('main li').allInnerTexts()).map((row) => row.replace(/\s+/g, ' '));
    expect(rows).toEqual(
      [
        /\d:\d\d Zé B 10 good/,
        /Zé PV-.* Sandália .* Açaí 3 good/,
        /Conceição <i>Araújo<\/i> Breakdown 25 min lost Agulha quebrada/,
        /2 good, 1 scrap Costura <b>torta<\/b>/,
      ].map((row) => expect.stringMatching(row)),
    );
    await tap(tablet, /^Undo: .* 2 good, 1 scrap/, 'Yes, undo it', /^Undo: breakdown/, 'Yes, undo it');
    await tap(tablet, /^Undo: B/, 'Yes, undo it');
    await expectAccessible(tablet);
    await tap(tablet, 'To do 2');
    await showsItems(tablet, ['Normal B 10 10', `Normal ${long} 7 3`]);
    await tablet.context().setOffline(false);
    await button(page, 'Feitos 1').waitFor();
    await showsItems(page, ['Normal B 10 10', `Normal ${long} 7 3`]);
    expect((await plant.release('stitch')).capacityMinutes).toBe(100);
    expect(await button(page, /^Desfazer/).count()).toBe(0);

    await tap(page, 'Feitos 1', `Retrabalho de ${long}`, '1');
    await expectInView(page, ['Devolver']);
    await tap(page, 'Devolver', 'Nenhum destes');
    await sees(page, 'Ao vivo');
    expect(await plant.release('cut')).toMatchObject({ express: [{ order: long, reworkQuantity: 1 }] });
    await button(page, /^Desfazer PV.* de volta para cut \d/).waitFor();
    await plant.roll();
    await sees(page, 'Nada apontado neste período');
    expect(await button(page, /^Desfazer/).count()).toBe(0);
  });

  it('marks what a breakdown would make late, and puts it first', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('A', 10, 9, { cut: 50 }), placed('R', 10, 2, { cut: 45 }, { weight: 100 }));
    await plant.roll();
    const page = await terminalOf(plant, 'cut');
    await showsItems(page, ['Normal A 10 10', 'Normal R 10 10']);
    await plant.send(event('capacity.changed', { stage: 'cut', from: 1, to: 1, minutes: 50 }));
    await showsItems(page, ['Normal R 10 10', 'Normal A 10 10']);
    const rows = await page.locator('main li').allInnerTexts();
    expect(rows.map((row) => row.includes('May be late'))).toEqual([true, false]);
    await expectAccessible(page);
  });

  it('marks a lot that got ahead', async () => {
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, flow: 'direct' });
    await plant.send(placed('A', 10, 2, WORK));
    await plant.roll();
    const page = await terminalOf(plant, 'stitch');
    await plant.send(completed('A', 'cut', 10));
    await sees(page, 'Ahead');
  });

  it('reports operation by operation, in the name of the operator that it remembers', async () => {
    const plant = await TestPlant.create(server.url);
    const operations = { cut: ['mark', 'trim'].map((id) => ({ id, minutes: 10 })) };
    await plant.send(placed('A', 10, 2, { stitch: 20 }, { operations }));
    await plant.roll();
    const page = await terminalOf(plant, 'cut');
    await tap(page, 'Operator');
    await expectAccessible(page);
    await page.keyboard.type('w12\n');
    await button(page, 'Operator: w12').waitFor();
    await page.reload();
    await sees(page, 'Live');
    await expectAccessible(page);

    const partWithScrap = async () => {
      await tap(page, 'Part of A', '3');
      await field(page, 'Scrap').click();
      await tap(page, '1', 'Report');
    };
    await offline(page, partWithScrap, ['Normal A 9 9']);
    await offline(page, () => tap(page, 'Done mark: all 6 of A'), ['Normal A 9 9']);
    await tap(page, 'Part of A');
    expect(await field(page, 'Operation').inputValue()).toBe('trim');
    await expectAccessible(page);
    await offline(page, () => tap(page, '4', 'Report'), ['Normal A 5 5']);

    await tap(page, 'Part of A', '1');
    await field(page, 'Operation').selectOption('mark');
    await tap(page, 'Report');
    await sees(page, '1 more than the 0 remaining');
    expect(await reportsOf(plant, 'A')).toMatchObject([
      { operator: 'w12', operation: 'mark', good: 3, scrap: 1 },
      { operator: 'w12', operation: 'mark', good: 6 },
      { operator: 'w12', operation: 'trim', good: 4 },
    ]);
  });

  it('takes decimals from the keypad and the keyboard, with the mark of its language', async () => {
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, decimals: 3, unit: 'kg' });
    await plant.send(placed('A', 0.925, 2, WORK));
    await plant.roll();
    const page = await terminalOf(plant, 'cut', 'pt-BR');
    await tap(page, 'Parcial de A', 'Vírgula decimal', '1', '2', '5', '9');
    expect(await field(page, 'Boas').inputValue()).toBe('0,125');
    await tap(page, 'Apontar');
    await showsItems(page, ['Normal A 0,8 kg 0,8']);
    await tap(page, 'Parcial de A');
    await page.keyboard.type('0,1\n', { delay: 60 });
    await showsItems(page, ['Normal A 0,7 kg 0,7']);
    await tap(page, 'Pronto: 0,7 de A');
    await eventually(async () =>
      expect(await reportsOf(plant, 'A')).toMatchObject([{ good: 0.125 }, { good: 0.1 }, { good: 0.7 }]),
    );
    expect(await plant.lines('cut')).toEqual([]);
  });

  it('sends units back for rework while offline, and undoes it', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('A', 10, 2, WORK));
    await plant.roll();
    await plant.send(completed('A', 'cut', 10));
    await plant.roll();
    await plant.send(completed('A', 'stitch', 4));
    const page = await terminalOf(plant, 'stitch');
    const sendBack = (digit: string, to: string) => async () => {
      await tap(page, 'Part of A', 'Rework', digit);
      await field(page, 'Back to').selectOption(to);
      await expectAccessible(page);
      await tap(page, 'Send back');
    };
    await offline(page, sendBack('2', 'cut'), ['Normal A 6 4']);
    expect((await plant.release('cut')).express).toMatchObject([{ order: 'A', quantity: 2, rework: true }]);
    await offline(page, () => tap(page, /^Undo A, 2 back to cut/), ['Normal A 6 6']);
    expect(await plant.lines('cut')).toEqual([]);

    await offline(page, sendBack('3', 'stitch'), ['Express A 9 9']);
    await sees(page, 'Rework: 3');
    await offline(page, () => tap(page, /^Undo A, 3 back to stitch/), ['Normal A 6 6']);

    await offline(page, sendBack('8', 'cut'), ['Express A 8 0']);
  });

  it.each([
    ['en-GB', ['Part of A', 'Rework', 'Send back', 'Seen'], /Parked, with no effect yet: A, 8 back to cut/],
    [
      'pt-BR',
      ['Parcial de A', 'Retrabalho', 'Devolver', 'Ciente'],
      /Em espera, ainda sem efeito: A, 8 de volta para cut/,
    ],
  ])('says in %s why a return was parked, until it is undone or seen', async (locale, names, notice) => {
    const [part, rework, sendBack, seen] = names;
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('A', 10, 2, WORK));
    await plant.roll();
    await plant.send(completed('A', 'cut', 3));
    await plant.roll();
    const page = await terminalOf(plant, 'stitch', locale);
    const messages = page.locator('.messages');
    const isQuiet = () => eventually(async () => expect(await messages.innerText()).toBe(''));
    const returnTooMany = async () => {
      await tap(page, part, rework, '8', sendBack);
      await sees(messages, notice);
      await sees(messages, locale === 'pt-BR' ? /mas .*cut .*3 / : 'cut had made only 3 good units');
    };

    await returnTooMany();
    await expectAccessible(page);
    await tap(page, /^(Undo|Desfazer) A, 8/);
    await isQuiet();
    expect((await plant.get('/parked')).total).toBe(0);

    await returnTooMany();
    await page.reload();
    await sees(messages, notice);
    await tap(page, seen);
    await isQuiet();
    expect((await plant.get('/parked')).total).toBe(1);
  });
});
