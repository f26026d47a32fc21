import { EXPORT_TABLES, exportQuery, SHEET_MEDIA_TYPES } from '../spreadsheets/exports.js';
import { importQuery, importReportSchema } from '../spreadsheets/imports.js';
import { READERS, type RouteSpec } from './route.js';

const importing = {
  method: 'POST',
  query: importQuery,
  accepts: Object.values(SHEET_MEDIA_TYPES),
  reply: importReportSchema,
  refusals: {
    413: 'The file is past a limit of size, rows or columns.',
    422: 'The file cannot be read. If it is only ambiguous, the document also has `questions`.',
    429: 'Too many large files are waiting to be read.',
  },
} as const;

export const spreadsheetRoutes = {
  importOrders: {
    ...importing,
    path: '/plants/{plant}/imports/orders',
    summary: 'Place, change and cancel orders from a CSV or XLSX file',
    roles: ['planner', 'ingest'],
  },
  importProducts: {
    ...importing,
    path: '/plants/{plant}/imports/products',
    summary: 'Add and change products from a CSV or XLSX file',
    roles: ['planner'],
  },
  importReports: {
    ...importing,
    path: '/plants/{plant}/imports/reports',
    summary: 'Record floor reports from a CSV or XLSX file',
    roles: ['planner', 'ingest'],
  },
  importStock: {
    ...importing,
    path: '/plants/{plant}/imports/stock',
    summary: 'Record counts of stock from a CSV or XLSX file',
    roles: ['planner', 'ingest'],
  },
  importReceipts: {
    ...importing,
    path: '/plants/{plant}/imports/receipts',
    summary: 'Expect, move and withdraw purchases from a CSV or XLSX file',
    roles: ['planner', 'ingest'],
  },
  importBills: {
    ...importing,
    path: '/plants/{plant}/imports/bills',
    summary: 'Replace bills of materials from a CSV or XLSX file',
    roles: ['planner'],
  },
  exportTable: {
    method: 'GET',
    path: '/plants/{plant}/exports/{table}',
    summary: `Download a table: ${EXPORT_TABLES.join(', ')}`,
    roles: READERS,
    query: exportQuery,
    produces: Object.values(SHEET_MEDIA_TYPES),
  },
} as const satisfies Record<string, RouteSpec>;
