import { z } from 'zod';
import { loggedEventSchema } from '../events.js';
import { orderQuery, orderSchema, orderSummarySchema, pageQuery } from '../order.js';
import { READERS, type RouteSpec } from './route.js';

const eventPage = z.object({ total: z.int(), events: z.array(loggedEventSchema) });

export const orderRoutes = {
  listOrders: {
    method: 'GET',
    path: '/plants/{plant}/orders',
    summary: 'Search the orders',
    roles: READERS,
    query: orderQuery,
    reply: z.object({ total: z.int(), orders: z.array(orderSummarySchema) }),
  },
  getOrder: {
    method: 'GET',
    path: '/plants/{plant}/orders/{order}',
    summary: 'An order with its lots and their progress',
    roles: READERS,
    reply: orderSchema,
  },
  listOrderEvents: {
    method: 'GET',
    path: '/plants/{plant}/orders/{order}/events',
    summary: "An order's events as they arrived",
    roles: READERS,
    query: pageQuery,
    reply: eventPage,
  },
  listParked: {
    method: 'GET',
    path: '/plants/{plant}/parked',
    summary: 'Events that cannot take effect yet, each with the reason',
    roles: READERS,
    query: pageQuery,
    reply: eventPage,
  },
} as const satisfies Record<string, RouteSpec>;
