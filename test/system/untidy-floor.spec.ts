import { ApiClient } from '#contracts';
import { ApiPlant, apiView, machineShop, runTrial, type TrialFigures } from '#simulation';
import { ADMIN_TOKEN, startServer } from '../support/processes.js';
import { TestPlant } from '../support/test-plant.js';

describe('an untidy floor with direct flow, over 120 periods', () => {
  let figures: TrialFigures;

  beforeAll(async () => {
    const { url } = await startServer();
    const design = machineShop('direct');
    const { id } = await TestPlant.create(url, design.plant);
    const client = new ApiClient(url, ADMIN_TOKEN);
    const settings = { seed: 1, periods: 120, searchEvery: 5 };
    figures = await runTrial(new ApiPlant(client, id), apiView(client, id), design, settings);
  }, 900_000);

  it('is as untidy as the machine shop that it is modelled on', () => {
    const near = (rate: number): unknown => expect.closeTo(rate, 1);
    expect(figures.rates).toMatchObject({
      short: near(0.62),
      severalOperations: near(0.31),
      rework: near(0.24),
      skipping: near(0.95),
    });
    expect(Math.abs(figures.rates.lostReports - 0.1)).toBeLessThan(0.02);
    expect(figures.goLive.inProgress).toBeGreaterThan(10);
  });

  it('has every order that the floor finished done or dormant', () => {
    expect(figures.neitherDoneNorDormant).toEqual([]);
    // Twice `dormantAfter` and a little: a make-up lot is first released, then overdue, and only then idle.
    expect(figures.longestToSettle).toBeLessThanOrEqual(14);
    expect(figures.dormant).toBeGreaterThan(figures.orders / 4);
    expect(figures.dormant).toBeLessThan(figures.orders / 2);
  });

  it('keeps no order waiting behind dormant work', () => {
    expect(figures.dormantMinutes).toBeGreaterThan(100_000);
    expect(figures).toMatchObject({ dormantLoad: 0, unfinished: [] });
  });

  it('seldom leaves an order in the draft that there is room to start', () => {
    // The solver may leave an order that is on time where it was, and its time limit makes that vary by run.
    expect(figures.passedOver.length).toBeLessThanOrEqual(2);
  });

  it("knows an order's finish to within a period on its last morning", () => {
    expect(figures.finishError.median).toBeLessThanOrEqual(1);
  });
});
