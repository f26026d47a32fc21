import { Module } from '@nestjs/common';
import { PlannerMetrics } from './planner-metrics.js';
import { Replanner } from './replanner.js';
import { Roller } from './roller.js';
import { Scheduler } from './scheduler.js';
import { Solvers } from './solvers.js';

@Module({ providers: [PlannerMetrics, Solvers, Roller, Replanner, Scheduler] })
export class PlannerModule {}
