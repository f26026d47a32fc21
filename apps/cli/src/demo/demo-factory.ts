import {
  twoLineFactory,
  UNTIDY_HABITS,
  type UntidyDesign,
  type UntidyHabits,
  USUAL_HABITS,
} from '#simulation';
import { commandText } from '../language.js';
import { demoPlant } from './demo-plant.js';

const text = commandText('demoPlant');

const COLOURS = ['black', 'tan', 'navy', 'oxblood', 'sand'] as const;
const SIZES = ['35–40', '37–42', '39–44'];

/** A few mishaps a day, and an office that closes an order on the day that the floor finishes with it. */
const HABITS: UntidyHabits = {
  ...UNTIDY_HABITS,
  pace: USUAL_HABITS.pace,
  rounds: 5,
  lossChance: 0.12,
  lossShare: 0.08,
  reworkChance: 0.06,
  reworkShare: 0.15,
  lostReportChance: 0,
  closeChance: 1,
  closeAfter: [0, 0],
  holdChance: 0.03,
  holdFor: [1, 3],
  expediteChance: 0.03,
  begunChance: 0.3,
  absenceChance: 0.04,
  lateDeliveryChance: 0.3,
};

export function demoFactory(): UntidyDesign {
  const { demand, stock } = twoLineFactory();
  return {
    plant: demoPlant(),
    demand: (period, random) =>
      demand(period, random).map((order) => ({
        ...order,
        details: { [text.colour]: text[random.pick(COLOURS)], [text.sizes]: random.pick(SIZES) },
      })),
    habits: HABITS,
    holdReasons: (['design', 'credit', 'material'] as const).map((key) => commandText('demoHolds')[key]),
    stock,
  };
}
