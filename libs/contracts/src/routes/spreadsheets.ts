import { z } from 'zod';
import { EXPORT_TABLES, exportQuery, SHEET_MEDIA_TYPES } from '../spreadsheets/exports.js';
import {
  importQuery,
  importReportSchema,
  orderImportQuery,
  reportImportQuery,
} from '../spreadsheets/imports.js';
import { layoutSchema } from '../spreadsheets/layouts.js';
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
    query: orderImportQuery,
    refusals: {
      ...importing.refusals,
      409: 'With `missing`: `confirm` is not that of a preview of the same orders. The document has `missing`.',
    },
    summary: 'Place, change, hold and end orders from a spreadsheet',
    roles: ['planner', 'ingest'],
  },
  importProducts: {
    ...importing,
    path: '/plants/{plant}/imports/products',
    summary: 'Add and change products from a spreadsheet',
    roles: ['planner'],
  },
  importReports: {
    ...importing,
    path: '/plants/{plant}/imports/reports',
    query: reportImportQuery,
    summary: 'Record floor reports from a spreadsheet',
    roles: ['planner', 'ingest'],
  },
  importStock: {
    ...importing,
    path: '/plants/{plant}/imports/stock',
    summary: 'Record counts of stock from a spreadsheet',
    roles: ['planner', 'ingest'],
  },
  importReceipts: {
    ...importing,
    path: '/plants/{plant}/imports/receipts',
    summary: 'Expect, move and withdraw purchases from a spreadsheet',
    roles: ['planner', 'ingest'],
  },
  importBills: {
    ...importing,
    path: '/plants/{plant}/imports/bills',
    summary: 'Replace bills of materials from a spreadsheet',
    roles: ['planner'],
  },
  listLayouts: {
    method: 'GET',
    path: '/plants/{plant}/layouts',
    summary: 'The layouts of files whose mappings and answers are remembered, the last used first',
    roles: ['planner', 'ingest'],
    reply: z.object({ layouts: z.array(layoutSchema) }),
  },
  forgetLayout: {
    method: 'DELETE',
    path: '/plants/{plant}/layouts/{id}',
    summary: "Forget a layout's mappings and answers",
    roles: ['planner'],
    reply: layoutSchema,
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

export const IMPORT_ROUTES = {
  orders: spreadsheetRoutes.importOrders,
  products: spreadsheetRoutes.importProducts,
  reports: spreadsheetRoutes.importReports,
  stock: spreadsheetRoutes.importStock,
  receipts: spreadsheetRoutes.importReceipts,
  bills: spreadsheetRoutes.importBills,
};
