import { z } from 'zod';
import { accessSchema, issuedTokenSchema, tokenRequestSchema, tokenSchema } from '../token.js';
import { EVERYONE, type RouteSpec } from './route.js';

export const tokenRoutes = {
  getAccess: {
    method: 'GET',
    path: '/me',
    summary: 'The role, plant, stage and centre of the calling token',
    roles: EVERYONE,
    reply: accessSchema,
  },
  getNetwork: {
    method: 'GET',
    path: '/network',
    summary: 'Where other devices can reach this gateway',
    roles: ['planner'],
    reply: z.object({
      localOnly: z.boolean().describe('It listens only for its own machine.'),
      urls: z.array(z.string()).describe('Its addresses on the local network. Only its own machine is told.'),
    }),
  },
  createToken: {
    method: 'POST',
    path: '/tokens',
    summary: 'Make a token. A planner may make terminal tokens only.',
    roles: ['planner'],
    body: tokenRequestSchema,
    reply: issuedTokenSchema,
  },
  listTokens: {
    method: 'GET',
    path: '/tokens',
    summary: 'The tokens that the caller may manage, without their secrets',
    roles: ['planner'],
    reply: z.object({ tokens: z.array(tokenSchema) }),
  },
  revokeToken: {
    method: 'DELETE',
    path: '/tokens/{id}',
    summary: 'Revoke a token and close its streams',
    roles: ['planner'],
    reply: tokenSchema,
  },
} as const satisfies Record<string, RouteSpec>;
