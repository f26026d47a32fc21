import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { type AppliedScenario, type Doer, type PlantDocument, Refusal, type Scenario } from '#contracts';
import { type Changes, changesOf, ordersNamedIn, stepKeysOf } from '#desk';
import { applyMessages, readMessage, type ReadMessage } from '#ingestion';
import { phraseOf, phrases } from '#language';
import { differencesFrom } from '#production';
import { eventKey, type PlantReader, type PlantWriter } from '#store';
import { editPlant } from '../edit-plant.js';

const text = phrases('scenarioRefused');

const SOURCE = 'pbc/what-if';

const eventIdOf = (scenario: string, key: string): string => `${scenario}/${key}`;

export async function changesFor(reader: PlantReader, scenario: Scenario): Promise<Changes<PlantDocument>> {
  const capacityChanges = await reader.events.capacityChangesFrom(reader.counters.period);
  const known = await reader.orders.withSplitOrders(ordersNamedIn(scenario));
  const keyOf = (key: string): string => eventKey({ source: SOURCE, id: eventIdOf(scenario.id ?? '', key) });
  const logged =
    scenario.id === undefined ? [] : await reader.events.concerning(stepKeysOf(scenario).map(keyOf));
  const applied = new Set(logged.map(({ key }) => key));
  return changesOf(
    { ...reader.context, capacityChanges },
    scenario,
    known,
    (key) => applied.size > 0 && applied.has(keyOf(key)),
  );
}

/** A revision, and the minutes that overtime comes to, follow from the plant, so a true repeat has others. */
async function differsFromLog(
  { context, events }: PlantReader,
  id: string,
  steps: readonly ReadMessage[],
): Promise<boolean> {
  const sent = steps.flatMap(({ event }) => (event.ok ? [event.value] : []));
  const logged = new Map((await events.concerning(sent.map(eventKey))).map((entry) => [entry.key, entry]));
  return sent.some((event) => {
    const first = logged.get(eventKey(event));
    const derived = event.id.startsWith(eventIdOf(id, 'overtime/')) ? 'data.minutes' : 'data.revision';
    return (
      first && differencesFrom(context.plant, first, event, 'pbc').some(({ field }) => field !== derived)
    );
  });
}

/** A refusal rolls the writer's transaction back, so that nothing of the scenario stays. */
export async function applyScenario(
  writer: PlantWriter,
  scenario: Scenario,
  by: Doer,
): Promise<AppliedScenario> {
  const { plant, events } = await changesFor(writer, scenario);
  const plantEdited = !isDeepStrictEqual(plant, writer.context.plant);
  if (plantEdited) await editPlant(writer, plant, by);

  const id = scenario.id ?? randomUUID();
  const messages = events.map(({ key, type, data }) =>
    readMessage({
      origin: 'what-if',
      by,
      value: { specversion: '1.0', source: SOURCE, id: eventIdOf(id, key), type, data },
    }),
  );
  const outcomes = await applyMessages(writer, messages);
  for (const [index, outcome] of outcomes.entries()) {
    if (outcome.kind === 'rejected')
      throw new Refusal(422, text.step({ step: events[index].key, reason: phraseOf(outcome, 'reason') }));
  }
  const accepted = outcomes.filter(({ kind }) => kind === 'accepted').length;
  const duplicates = outcomes.length - accepted;
  if (duplicates > 0 && (accepted > 0 || plantEdited || (await differsFromLog(writer, id, messages)))) {
    throw new Refusal(409, text.idInUse);
  }
  return { plantEdited, accepted, duplicates };
}
