import { Module } from '@nestjs/common';
import { BoardController } from './board.controller.js';
import { Boards } from './boards.js';
import { DeskWorkers } from './desk-workers.js';
import { DeskController } from './desk.controller.js';
import { Previews } from './previews.js';
import { Snapshots } from './snapshots.js';

@Module({
  controllers: [DeskController, BoardController],
  providers: [Snapshots, DeskWorkers, Previews, Boards],
  exports: [DeskWorkers, Previews],
})
export class DeskModule {}
