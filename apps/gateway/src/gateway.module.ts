import { Module } from '@nestjs/common';
import { IngestionModule } from '#ingestion';
import { AttentionController } from './attention/attention.controller.js';
import { DeskModule } from './desk/desk.module.js';
import { ManagerModule } from './manager/manager.module.js';
import { SpreadsheetsModule } from './spreadsheets/spreadsheets.module.js';
import { OperationsModule } from './operations/operations.module.js';
import { WebModule } from './web/web.module.js';
import { FirstAdmin } from './first-admin.js';
import { NetworkController } from './network.controller.js';
import { OpenApiController } from './openapi.controller.js';
import { OrdersController } from './orders.controller.js';
import { PlansController } from './plans.controller.js';
import { PlantsController } from './plants.controller.js';
import { RollsController } from './rolls.controller.js';
import { StreamController } from './stream.controller.js';
import { StreamHub } from './stream-hub.js';
import { TokensController } from './tokens.controller.js';

@Module({
  imports: [IngestionModule, DeskModule, ManagerModule, SpreadsheetsModule, OperationsModule, WebModule],
  controllers: [
    PlantsController,
    RollsController,
    PlansController,
    OrdersController,
    AttentionController,
    StreamController,
    TokensController,
    NetworkController,
    OpenApiController,
  ],
  providers: [StreamHub, FirstAdmin],
})
export class GatewayModule {}
