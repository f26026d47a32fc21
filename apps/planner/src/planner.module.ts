import { Module } from '@nestjs/common';
import { PlannerMetrics } from './planner-metrics.js';
import { Scheduler } from './scheduler.js';
import { TaskRunner } from './task-runner.js';

@Module({ providers: [PlannerMetrics, TaskRunner, Scheduler] })
export class PlannerModule {}
