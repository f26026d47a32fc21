import { type Access, type Fault, faultsPhrase, quote, Refusal } from '#contracts';
import { notThisCentre, refuseLostCentre, terminalOf } from '#ingestion';
import { joined, phrases } from '#language';
import { centreFaults, type Place, placeNamed, type Plant, unknownStageFaults } from '#production';

const request = phrases('request');
const notFound = phrases('notFound');

function notInPlant(fault: Fault): Refusal {
  const unnamed = faultsPhrase([{ ...fault, field: '' }], request.itself);
  return new Refusal(404, joined([unnamed, '.'], ''));
}

export function requireStage(plant: Plant, stage: string): void {
  const [fault] = unknownStageFaults(plant, 'stage', [stage]);
  if (fault) throw notInPlant(fault);
}

/** The id of the centre that a request is about: the one that it names, else its terminal's, else none. */
export function askedCentre(
  plant: Plant,
  access: Access,
  stage: string,
  name: string | undefined,
): string | undefined {
  const terminal = terminalOf(access);
  if (terminal) refuseLostCentre(plant, terminal);
  if (name === undefined) return terminal?.centre;
  const centre = placeNamed(plant, name)?.centre;
  if (terminal?.centre !== undefined && centre !== terminal.centre)
    throw notThisCentre(terminal.centre, name);
  const [fault] = centreFaults(plant, 'centre', name, stage);
  if (fault) throw notInPlant(fault);
  return centre;
}

/** For a route that has no stage in its path. Undefined stands for the whole plant. */
export function askedPlace(plant: Plant, access: Access, name: string | undefined): Place | undefined {
  const stage = access.stage ?? (name === undefined ? undefined : placeNamed(plant, name)?.stage);
  if (stage !== undefined) return { stage, centre: askedCentre(plant, access, stage, name) };
  if (name === undefined) return undefined;
  throw new Refusal(404, notFound.centre({ centre: quote(name) }));
}
