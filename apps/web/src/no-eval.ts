import { config } from 'zod';

// Zod otherwise probes for eval as it builds each schema, which the content security policy reports.
config({ jitless: true });
