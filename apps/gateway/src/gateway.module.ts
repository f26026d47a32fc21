import { Module } from '@nestjs/common';
import { IngestionModule } from '#ingestion';
import { FirstAdmin } from './first-admin.js';
import { OpenApiController } from './openapi.controller.js';
import { OrdersController } from './orders.controller.js';
import { PlansController } from './plans.controller.js';
import { PlantsController } from './plants.controller.js';
import { RollsController } from './rolls.controller.js';
import { StreamController } from './stream.controller.js';
import { StreamHub } from './stream-hub.js';
import { TokensController } from './tokens.controller.js';

@Module({
  imports: [IngestionModule],
  controllers: [
    PlantsController,
    RollsController,
    PlansController,
    OrdersController,
    StreamController,
    TokensController,
    OpenApiController,
  ],
  providers: [StreamHub, FirstAdmin],
})
export class GatewayModule {}
