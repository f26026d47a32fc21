import { runService } from '#hosting';
import { PlannerModule } from './planner.module.js';

await runService('planner', PlannerModule);
