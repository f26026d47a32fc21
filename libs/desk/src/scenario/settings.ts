import { type Fault, fault, quote, type Scenario } from '#contracts';
import { phrases } from '#language';
import {
  atStage,
  EPSILON,
  placeWithId,
  type Plant,
  plantFaults,
  resourcesAt,
  type Stage,
  tidy,
  unknownPlaceFaults,
  usualCapacity,
} from '#production';

const text = phrases('scenarioFault');

function withUsualCapacity<S extends Stage>(plant: Plant, stage: S, given: Scenario['usualCapacity']): S {
  const whole = atStage(given, stage.id);
  if (!stage.centres) return { ...stage, capacity: whole ?? stage.capacity };
  // Shares are rounded, so sharing the same minutes out again would not leave the plant as it is.
  const isShared =
    whole === undefined ||
    (Math.abs(usualCapacity(stage) - whole) <= EPSILON * stage.centres.length &&
      stage.centres.every(({ capacity }) => typeof capacity === 'number'));
  const resources = resourcesAt(plant, stage.id);
  const centres = stage.centres.map((centre, index) => ({
    ...centre,
    capacity:
      atStage(given, centre.id) ?? (isShared ? centre.capacity : tidy(whole * resources[index].share)),
  }));
  return { ...stage, centres };
}

export function editedPlant<P extends Plant>(plant: P, scenario: Scenario): P {
  const stages = plant.stages.map((stage) => withUsualCapacity(plant, stage, scenario.usualCapacity));
  const edited: P = { ...plant, stages };
  if (scenario.polyvalent === null) delete edited.polyvalent;
  else if (scenario.polyvalent) edited.polyvalent = scenario.polyvalent;
  if (scenario.hoursBank === null) delete edited.hoursBank;
  else if (scenario.hoursBank) edited.hoursBank = scenario.hoursBank;
  return edited;
}

/** @param plant as edited */
export function settingFaults(plant: Plant, scenario: Scenario): Fault[] {
  const ids = Object.keys(scenario.usualCapacity ?? {});
  const twice = ids.flatMap((id): Fault[] => {
    const { stage = '', centre } = placeWithId(plant, id) ?? {};
    const message = text.stageAndCentre({ stage, centre: quote(id) });
    return centre !== undefined && ids.includes(stage) ? [fault('usualCapacity', message)] : [];
  });
  return [
    ...unknownPlaceFaults(plant, 'usualCapacity', ids),
    ...twice,
    ...((scenario.hoursBank ?? scenario.polyvalent?.people) ? plantFaults(plant) : []),
  ];
}
