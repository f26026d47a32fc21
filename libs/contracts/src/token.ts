import { z } from 'zod';
import { phrases, rule } from '#language';
import { id, instant, plantId, stageId } from './fields.js';

const says = phrases('schema');

export const ROLES = ['admin', 'planner', 'ingest', 'viewer', 'terminal'] as const;

export const tokenRequestSchema = z
  .strictObject({
    role: z.enum(ROLES),
    name: id.optional(),
    plant: plantId.optional().describe('Binds the token to one plant.'),
    stage: stageId.optional(),
    centre: id.optional().describe("Binds a terminal to one of its stage's centres. Default: all of them."),
  })
  .refine(({ role, plant, stage }) => role !== 'terminal' || (plant && stage), {
    path: ['role'],
    error: rule(says.terminalNeedsStage),
  })
  .refine(({ role, stage }) => role === 'terminal' || !stage, {
    path: ['stage'],
    error: rule(says.onlyForTerminal),
  })
  .refine(({ role, centre }) => role === 'terminal' || !centre, {
    path: ['centre'],
    error: rule(says.onlyForTerminal),
  })
  .refine(({ role, plant }) => role !== 'admin' || !plant, {
    path: ['plant'],
    error: rule(says.notForAdmin),
  });

export const accessSchema = z.object({
  id: z.string(),
  name: z.string(),
  role: z.enum(ROLES),
  plant: z.string().nullable(),
  stage: z.string().nullable(),
  centre: z.string().nullable(),
});

export const tokenSchema = accessSchema
  .extend({ createdAt: instant, revokedAt: instant.nullable() })
  .meta({ id: 'Token' });

export const issuedTokenSchema = tokenSchema.extend({ token: z.string().describe('Shown only this once.') });

export type Role = (typeof ROLES)[number];
export type Access = z.output<typeof accessSchema>;
export type Token = z.output<typeof tokenSchema>;
export type TokenRequest = z.output<typeof tokenRequestSchema>;
export type IssuedToken = z.output<typeof issuedTokenSchema>;
