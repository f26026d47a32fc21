import { Module } from '@nestjs/common';
import { EventsController } from './events.controller.js';
import { Ingestor } from './ingestor.js';

/** Served by intake, and by the gateway too, so that terminals and scripts need only one address. */
@Module({ controllers: [EventsController], providers: [Ingestor], exports: [Ingestor] })
export class IngestionModule {}
