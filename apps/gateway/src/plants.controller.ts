import type { IncomingHttpHeaders } from 'node:http';
import { Controller, Headers, Res } from '@nestjs/common';
import type { Response } from 'express';
import {
  type Access,
  check,
  fault,
  fields,
  type FloorReports,
  type PlantDocument,
  type PlantSummary,
  quote,
  type Release,
  releaseAt,
  type ReplyOf,
  routes,
} from '#contracts';
import { Call, type CallTo, refusalFor, Route } from '#hosting';
import { terminalOf } from '#ingestion';
import { phrases } from '#language';
import { canWorkAt, type Operator, plantFaults, resourcesAt } from '#production';
import { type PlantReader, Store } from '#store';
import { askedCentre, requireStage } from './asked-place.js';
import { editPlant, isNewPlant } from './edit-plant.js';
import { listFloorReports } from './floor-reports.js';
import { requirePreconditions, tagOf } from './plant-tag.js';

const text = phrases('request');

/** People's names are for those who plan, and for the terminals where they can work. */
function summaryFor(reader: PlantReader, access: Access): PlantSummary {
  const summary = reader.summary();
  if (access.role === 'ingest') return { ...summary, people: undefined, operators: undefined };
  const terminal = terminalOf(access);
  if (!terminal) return summary;
  const { plant } = reader.context;
  const places = terminal.centre === undefined ? resourcesAt(plant, terminal.stage) : [terminal];
  const worksHere = ({ id, stages }: Operator): boolean =>
    !stages || places.some((place) => canWorkAt({ id, stages }, place));
  const people = plant.polyvalent?.people?.filter(worksHere).map(({ id, name }) => ({ id, name }));
  return { ...summary, people, operators: plant.operators?.filter(worksHere) };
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
      if ((access.plant ?? id) === id)
        plants.push(await this.store.read(id, (reader) => summaryFor(reader, access)));
    }
    return { plants };
  }

  @Route(routes.putPlant)
  put(
    @Call() { plant, body, access }: CallTo<typeof routes.putPlant>,
    @Headers() headers: IncomingHttpHeaders,
  ): Promise<PlantSummary> {
    const id = check(fields.plantId, plant, ['plant']);
    const faults = id.ok ? plantFaults(body) : id.faults;
    if ((body.id ?? plant) !== plant)
      faults.push(fault('id', text.otherPlantId({ id: quote(body.id), plant: quote(plant) })));
    if (faults.length > 0) throw refusalFor(422, faults.slice(0, 20));
    const document = { id: plant, ...body };
    return this.store.createOrWrite(plant, document, async (writer) => {
      requirePreconditions(headers, plant, isNewPlant(writer) ? undefined : writer.context.plant);
      await editPlant(writer, document, { actor: access.name, via: null });
      return writer.summary();
    });
  }

  @Route(routes.getPlant)
  async get(
    @Call() { plant }: CallTo<typeof routes.getPlant>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<PlantDocument> {
    const document = await this.store.read(plant, ({ context }) => context.plant);
    response.set({ ETag: tagOf(document), 'Cache-Control': 'private, no-cache' });
    return document;
  }

  @Route(routes.getStatus)
  status(@Call() { plant, access }: CallTo<typeof routes.getStatus>): Promise<PlantSummary> {
    return this.store.read(plant, (reader) => summaryFor(reader, access));
  }

  @Route(routes.getRelease)
  release(@Call() { plant, stage, query, access }: CallTo<typeof routes.getRelease>): Promise<Release> {
    return this.store.read(plant, async (reader) => {
      requireStage(reader.context.plant, stage);
      const centre = askedCentre(reader.context.plant, access, stage, query.centre);
      const release = await reader.release(stage);
      return centre === undefined ? release : releaseAt(release, centre);
    });
  }

  @Route(routes.listFloorReports)
  reports(
    @Call() { plant, stage, query, access }: CallTo<typeof routes.listFloorReports>,
  ): Promise<FloorReports> {
    return this.store.read(plant, (reader) => {
      requireStage(reader.context.plant, stage);
      const centre = askedCentre(reader.context.plant, access, stage, query.centre);
      return listFloorReports(reader, { stage, centre }, query.limit);
    });
  }
}
