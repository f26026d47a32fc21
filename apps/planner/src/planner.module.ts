import { Module } from '@nestjs/common';
import { Replanner } from './replanner.js';
import { Roller } from './roller.js';
import { Scheduler } from './scheduler.js';
import { Solvers } from './solvers.js';

@Module({ providers: [Solvers, Roller, Replanner, Scheduler] })
export class PlannerModule {}
