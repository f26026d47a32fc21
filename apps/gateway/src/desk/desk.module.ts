import { Module } from '@nestjs/common';
import { DeskWorkers } from './desk-workers.js';
import { DeskController } from './desk.controller.js';
import { Previews } from './previews.js';
import { Snapshots } from './snapshots.js';

@Module({
  controllers: [DeskController],
  providers: [Snapshots, DeskWorkers, Previews],
  exports: [DeskWorkers, Previews],
})
export class DeskModule {}
