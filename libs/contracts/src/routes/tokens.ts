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
