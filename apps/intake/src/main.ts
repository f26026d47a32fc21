import { runService } from '#hosting';
import { IntakeModule } from './intake.module.js';

await runService('intake', IntakeModule);
