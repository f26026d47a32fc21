import { runService } from '#hosting';
import { GatewayModule } from './gateway.module.js';

await runService('gateway', GatewayModule);
