import { Controller, Get, Res } from '@nestjs/common';
import type { Response } from 'express';
import { asyncApiDocument, routes } from '#contracts';
import { Call, type CallTo, Route, Runtime } from '#hosting';
import { Store } from '#store';
import { plantMetrics } from './plant-metrics.js';

@Controller()
export class OperationsController {
  private document: object | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly store: Store,
  ) {}

  @Get('asyncapi.json')
  asyncApi(): object {
    return (this.document ??= asyncApiDocument(this.runtime.settings.kafka?.prefix ?? 'pbc'));
  }

  @Route(routes.getPlantMetrics)
  async metrics(
    @Call() { access }: CallTo<typeof routes.getPlantMetrics>,
    @Res() response: Response,
  ): Promise<void> {
    await (await plantMetrics(this.store, access.plant)).send(response);
  }
}
