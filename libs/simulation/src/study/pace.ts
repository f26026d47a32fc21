import { type PlantDocument, quote, Refusal } from '#contracts';
import { phrases } from '#language';
import { type Minutes, type Resource, resourcesAt, sumOf } from '#production';
import { isDoneAt, type Task, tasksOf } from '../tasks.js';
import { paidMinutesAt } from './variants.js';

const text = phrases('studyFault');

const ORDERS_A_PERIOD = 11;
const LEAST_MEAN_QUANTITY = 3;

/** Of a stage, or of some of its centres: what the mean order can have done nowhere else, and their paid minutes. */
interface Limit {
  unit: Minutes;
  setup: Minutes;
  paid: Minutes;
}

/** A stage limits the demand as a whole, and so does each choice of centres that a product is kept to. */
function limitsAt(plant: PlantDocument, stage: string, tasks: readonly Task[]): Limit[] {
  const resources = resourcesAt(plant, stage);
  const choiceOf = (task: Task): Resource[] => resources.filter((resource) => isDoneAt(task, resource));
  const own = tasks.filter((task) => task.stage === stage).map((task) => ({ task, choice: choiceOf(task) }));
  const groups = new Map(
    [resources, ...own.map(({ choice }) => choice)].map((group) => [group.map(({ id }) => id).join(), group]),
  );
  return [...groups.values()].flatMap((group) => {
    const kept = own.filter(({ choice }) => choice.every((resource) => group.includes(resource)));
    const meanOf = (name: 'unitMinutes' | 'setupMinutes'): Minutes =>
      sumOf(kept, ({ task }) => task[name]) / plant.products.length;
    const [unit, setup] = [meanOf('unitMinutes'), meanOf('setupMinutes')];
    if (unit + setup === 0) return [];
    const paid = sumOf(group, (resource) => paidMinutesAt(plant, resource));
    if (paid > 0) return { unit, setup, paid };
    throw new Refusal(
      422,
      group.length === resources.length
        ? text.stageWithoutCapacity({ stage: quote(stage) })
        : text.centreWithoutCapacity({ centre: quote(group[0].id) }),
    );
  });
}

/** The mean quantity and the orders a period that bring the busiest stage or centre to the load. */
export function paceOf(plant: PlantDocument, load: number): { quantity: number; orders: number } {
  const tasks = plant.products.flatMap(({ id }) => tasksOf(plant, { product: id, quantity: 1 }));
  const limits = plant.stages.flatMap(({ id }) => limitsAt(plant, id, tasks));
  if (limits.length === 0) throw new Refusal(422, text.noWork);
  const largest = limits.map(({ unit, setup, paid }) =>
    unit > 0 ? ((load * paid) / ORDERS_A_PERIOD - setup) / unit : 1e6,
  );
  const quantity = Math.max(LEAST_MEAN_QUANTITY, Math.min(1e6, ...largest));
  return {
    quantity,
    orders: Math.min(...limits.map(({ unit, setup, paid }) => (load * paid) / (setup + quantity * unit))),
  };
}
