import { Module } from '@nestjs/common';
import { Clerks } from './clerks.js';
import { DeskController } from './desk.controller.js';
import { Snapshots } from './snapshots.js';

@Module({ controllers: [DeskController], providers: [Snapshots, Clerks], exports: [Clerks] })
export class DeskModule {}
