import { Controller } from '@nestjs/common';
import {
  check,
  fields,
  type PlantDocument,
  type PlantSummary,
  quote,
  Refusal,
  type Release,
  type ReplyOf,
  routes,
} from '#contracts';
import { Call, type CallTo, refusalFor, Route } from '#hosting';
import { plantFaults, unknownStageFaults } from '#production';
import { type PlantReader, Store } from '#store';
import { editPlant } from './edit-plant.js';

export function requireStage({ context }: PlantReader, stage: string): void {
  const [fault] = unknownStageFaults(context.plant, 'stage', [stage]);
  if (fault) throw new Refusal(404, `The request ${fault.message}.`);
}

@Controller()
export class PlantsController {
  constructor(private readonly store: Store) {}

  @Route(routes.listPlants)
  async list(
    @Call() { access }: CallTo<typeof routes.listPlants>,
  ): Promise<ReplyOf<typeof routes.listPlants>> {
    const plants: PlantSummary[] = [];
    for (const { id } of await this.store.plants()) {
      if ((access.plant ?? id) === id) plants.push(await this.store.read(id, (reader) => reader.summary()));
    }
    return { plants };
  }

  @Route(routes.putPlant)
  put(@Call() { plant, body }: CallTo<typeof routes.putPlant>): Promise<PlantSummary> {
    const id = check(fields.plantId, plant, ['plant']);
    const faults = id.ok ? plantFaults(body) : id.faults;
    if ((body.id ?? plant) !== plant)
      faults.push({ field: 'id', message: `is ${quote(body.id)}, but the URL names ${quote(plant)}` });
    if (faults.length > 0) throw refusalFor(422, faults.slice(0, 20));
    const document = { id: plant, ...body };
    return this.store.createOrWrite(plant, document, async (writer) => {
      await editPlant(writer, document);
      return writer.summary();
    });
  }

  @Route(routes.getPlant)
  get(@Call() { plant }: CallTo<typeof routes.getPlant>): Promise<PlantDocument> {
    return this.store.read(plant, ({ context }) => context.plant);
  }

  @Route(routes.getStatus)
  status(@Call() { plant }: CallTo<typeof routes.getStatus>): Promise<PlantSummary> {
    return this.store.read(plant, (reader) => reader.summary());
  }

  @Route(routes.getRelease)
  release(@Call() { plant, stage }: CallTo<typeof routes.getRelease>): Promise<Release> {
    return this.store.read(plant, (reader) => {
      requireStage(reader, stage);
      return reader.release(stage);
    });
  }
}
