import { Module } from '@nestjs/common';
import { DeskWorkers } from './desk-workers.js';
import { DeskController } from './desk.controller.js';
import { Snapshots } from './snapshots.js';

@Module({ controllers: [DeskController], providers: [Snapshots, DeskWorkers], exports: [DeskWorkers] })
export class DeskModule {}
