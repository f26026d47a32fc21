import { Module } from '@nestjs/common';
import { EventsController } from './events.controller.js';
import { Ingestor } from './ingestor.js';
import { StraysController } from './strays.controller.js';

/** Served by intake, and by the gateway too, so that terminals and scripts need only one address. */
@Module({ controllers: [EventsController, StraysController], providers: [Ingestor], exports: [Ingestor] })
export class IngestionModule {}
