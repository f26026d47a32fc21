import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserContextOptions } from 'playwright-core';
import portuguese from '../../libs/language/src/catalogues/pt-BR.js';
import { describeInBrowser, sees, useBrowser } from '../support/browser.js';
import { EnglishWatch } from '../support/english-watch.js';
import { type Server, startServer } from '../support/processes.js';
import { correctAReport, cutOnMonday, reportABreakdown, stitchOnTuesday } from './week/floor.js';
import { mendThePlan, takeOrders, tryTheBoard } from './week/planning.js';
import { meetRefusals } from './week/refusals.js';
import { exportTheOrders, seeTheResults } from './week/results.js';
import { type Factory, PlantToCheck } from './week/factory.js';
import { finish, roll, showsLots, tap } from './week/screens.js';
import { completeSettings, createPlant, grant, pairTablet } from './week/set-up.js';

const DESK = { locale: 'pt-BR', timezoneId: 'America/Sao_Paulo', viewport: { width: 1366, height: 768 } };
const PHONE = { ...DESK, hasTouch: true, viewport: { width: 390, height: 844 } };

/** Portuguese that the English catalogue has too: a stage, a verb, and short months such as “de out. de”. */
const NOT_ENGLISH = /\b[Cc]orte\b|\bse for\b|\bde \p{L}{3}\. de\b/gu;

/** It is a whole week, and the limit only guards against a hang. */
const WEEK_MS = 900_000;

describeInBrowser('a factory that speaks Portuguese', () => {
  const newProfile = useBrowser();
  let server: Server;
  let english: EnglishWatch;
  beforeAll(async () => void (server = await startServer({ env: { PBC_ADMIN_TOKEN: '' } })));
  beforeEach(() => void (english = new EnglishWatch(portuguese, NOT_ENGLISH)));

  async function open(link: string, options: BrowserContextOptions = DESK) {
    const { profile, open } = await newProfile(options);
    await english.watch(profile);
    return open(link);
  }

  async function setUp(): Promise<Factory> {
    // The token of the link that a first start prints.
    const token = readFileSync(join(server.data, 'admin-token'), 'utf8').trim();
    const plant = new PlantToCheck(server.url, 'calcados-aurora', token);
    const admin = await open(`${server.url}/#token=${token}`);
    await createPlant(admin, plant);
    await completeSettings(admin, plant);
    const planner = await open(await grant(admin, 'Planejamento', 'Planejador'));
    const wall = await open(await grant(admin, 'Televisão do galpão', 'Painel de parede'));
    const cutting = await open(await pairTablet(planner, 'Corte'), PHONE);
    const stitching = await open(await pairTablet(planner, 'Costura'), PHONE);
    return { plant, admin, planner, wall, cutting, stitching };
  }

  async function monday(factory: Factory) {
    await takeOrders(factory);
    await roll(factory.planner, 'seg. 05/03', ['PV-101', 'PV-104']);
    await tryTheBoard(factory);
    await cutOnMonday(factory);
    await correctAReport(factory);
  }

  async function tuesday(factory: Factory) {
    const { planner, cutting, plant } = factory;
    await roll(planner, 'ter. 06/03', ['PV-102'], async () => {
      await sees(planner, 'Seg. 05/03 ainda não acabou: vai até seg. 05/03, 17:00.');
      await showsLots(planner, ['PV-102', 'PV-105']);
      await tap(planner, 'Retirar PV-105');
    });
    expect(await plant.lines('corte')).toEqual([
      'express PV-104 40u 160min 40av',
      'normal PV-102 1000u 4000min 1000av',
    ]);
    await stitchOnTuesday(factory);
    await finish(cutting, '40', 'PV-104');
    await finish(cutting, '1.000', 'PV-102');
    await sees(cutting, '1.000 boas');
  }

  async function wednesday({ planner, cutting, stitching }: Factory) {
    await roll(planner, 'qua. 07/03', ['PV-103', 'PV-105']);
    await sees(stitching, '1 dia de atraso');
    await finish(stitching, '40', 'PV-104');
    await finish(cutting, '1.000', 'PV-103');
    await finish(stitching, '1.000', 'PV-102');
    await finish(cutting, '150', 'PV-105');
  }

  async function thursday(factory: Factory) {
    const { planner, cutting, stitching } = factory;
    await roll(planner, 'qui. 08/03', ['PV-107']);
    await reportABreakdown(factory);
    await mendThePlan(factory);
    await finish(stitching, '1.000', 'PV-103');
    await finish(cutting, '1.000', 'PV-107');
    await finish(stitching, '150', 'PV-105');
  }

  async function friday(factory: Factory) {
    await roll(factory.planner, 'sex. 09/03', ['PV-108']);
    await finish(factory.stitching, '1.000', 'PV-107');
    await seeTheResults(factory);
    english.shown.add(await exportTheOrders(factory));
    await meetRefusals(factory);
  }

  it(
    'goes from an empty server through a week, by its screens alone, and never meets English',
    async () => {
      const factory = await setUp();
      for (const day of [monday, tuesday, wednesday, thursday, friday]) await day(factory);
      expect(await english.found()).toEqual([]);
      // The watch has heard from a form's fault, a title, the wall and a phone.
      expect([...english.shown]).toEqual(
        expect.arrayContaining([
          'Preencha este campo.',
          'Quadro · PBC Planner',
          'do trabalho planejado',
          'Apagar um dígito',
        ]),
      );
    },
    WEEK_MS,
  );

  it('would notice an English page, and a raw value, a field or a fault that is shown for a moment', async () => {
    const page = await open(server.url);
    await sees(page, 'Cole seu link de acesso');
    expect(await english.found()).toEqual([]);
    await page.evaluate(() => {
      const note = document.body.appendChild(document.createElement('p'));
      note.textContent = 'Situação: awaiting-material';
      note.title = 'data.earliestStart';
      note.remove();
      const input = document.querySelector('input')!.cloneNode() as HTMLInputElement;
      document.body.append(input);
      input.setCustomValidity('Too long');
      input.reportValidity();
    });
    expect((await english.found()).sort()).toEqual([
      'awaiting: Situação: awaiting-material',
      'earliest, start: data.earliestStart',
      'too, long: Too long',
    ]);

    await sees(await open(server.url, { locale: 'en-GB' }), 'Sign in');
    expect(await english.found()).toEqual(
      expect.arrayContaining(['sign, in: Sign in', 'sign, in: Sign in · PBC Planner', 'language: Language']),
    );
  });
});
