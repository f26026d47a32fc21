import { runService } from '#hosting';
import { DispatchModule } from './dispatch.module.js';

await runService('dispatch', DispatchModule);
