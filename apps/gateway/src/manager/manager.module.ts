import { Module } from '@nestjs/common';
import { ActivityController } from './activity.controller.js';
import { MonthsController } from './months.controller.js';

@Module({ controllers: [MonthsController, ActivityController] })
export class ManagerModule {}
