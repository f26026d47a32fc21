import { z } from 'zod';
import { boardQuery, boardSchema } from '../desk/board.js';
import { materialsQuery, materialsSchema } from '../desk/materials.js';
import { appliedMoveSchema, confirmedMoveSchema, moveEffectSchema, moveSchema } from '../desk/move.js';
import { enquirySchema, promiseSchema } from '../desk/promise.js';
import { studyDesignSchema, studySchema } from '../desk/study.js';
import { appliedScenarioSchema, comparisonSchema, scenarioSchema, whatIfQuery } from '../desk/what-if.js';
import { whyLateQuery, whyLateSchema } from '../desk/why-late.js';
import { stockReportSchema } from '../stock.js';
import { READERS, type RouteSpec } from './route.js';

/** The most rolls, over all its runs, of a study that a server makes. `pbc simulate` has no such limit. */
export const MOST_STUDY_ROLLS = 2_000;

const BUSY = { 503: 'Too many questions are waiting, or this one ran out of time.' };

export const deskRoutes = {
  promise: {
    method: 'POST',
    path: '/plants/{plant}/promises',
    summary: 'The earliest finish of a new order that adds no tardiness to any other. Stores nothing.',
    roles: [...READERS, 'ingest'],
    body: enquirySchema,
    reply: promiseSchema,
    refusals: { 422: 'The order is invalid, or no period can take it.', ...BUSY },
  },
  whyLate: {
    method: 'GET',
    path: '/plants/{plant}/why-late',
    summary: 'What holds back each late order, what would put it on time, and where one more hour helps most',
    roles: READERS,
    query: whyLateQuery,
    reply: whyLateSchema,
    refusals: BUSY,
  },
  whatIf: {
    method: 'POST',
    path: '/plants/{plant}/what-if',
    summary: 'Compare the plan with that of a changed plant. Stores nothing.',
    roles: READERS,
    query: whatIfQuery,
    body: scenarioSchema,
    reply: comparisonSchema,
    refusals: BUSY,
  },
  applyWhatIf: {
    method: 'POST',
    path: '/plants/{plant}/what-if/apply',
    summary: "Make a what-if's changes, all or none, as ordinary events and an edit of the plant",
    roles: ['planner'],
    body: scenarioSchema,
    reply: appliedScenarioSchema,
  },
  getBoard: {
    method: 'GET',
    path: '/plants/{plant}/board',
    summary: 'Some periods of the plan: the orders that finish in each, their units, and the loads',
    roles: READERS,
    query: boardQuery,
    reply: boardSchema,
  },
  previewMove: {
    method: 'POST',
    path: '/plants/{plant}/board/moves',
    summary: 'What pinning or unpinning an order would do to the others. Stores nothing.',
    roles: READERS,
    body: moveSchema,
    reply: moveEffectSchema,
    refusals: BUSY,
  },
  applyMove: {
    method: 'POST',
    path: '/plants/{plant}/board/moves/apply',
    summary: 'Pin or unpin an order, and keep the plan that its preview showed',
    roles: ['planner'],
    body: confirmedMoveSchema,
    reply: appliedMoveSchema,
    refusals: { 409: 'The move has an obstacle, or its effect is no longer that of the `digest`.', ...BUSY },
  },
  getMaterials: {
    method: 'GET',
    path: '/plants/{plant}/materials',
    summary: 'Components to make and materials to buy, by stage and period, and the purchase list',
    roles: READERS,
    query: materialsQuery,
    reply: materialsSchema,
    refusals: BUSY,
  },
  getStock: {
    method: 'GET',
    path: '/plants/{plant}/stock',
    summary: 'Each tracked part: what is on hand, reserved by released work, and expected',
    roles: [...READERS, 'ingest'],
    reply: stockReportSchema,
  },
  runStudy: {
    method: 'POST',
    path: '/plants/{plant}/studies',
    summary: "Roll a seeded demand through a copy of the plant's settings. Stores nothing.",
    roles: ['planner'],
    body: studyDesignSchema,
    reply: studySchema.extend({ report: z.string().describe('One self-contained HTML page.') }),
    refusals: { 422: `The study has more than ${MOST_STUDY_ROLLS} rolls.`, ...BUSY },
  },
} as const satisfies Record<string, RouteSpec>;
