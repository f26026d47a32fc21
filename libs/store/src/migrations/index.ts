import type { MigrationInterface } from 'typeorm';
import { FirstSchema1797750000000 } from './1797750000000-first-schema.js';
import { LifeOfAnOrder1797840000000 } from './1797840000000-life-of-an-order.js';
import { RollPreviews1798090000000 } from './1798090000000-roll-previews.js';
import { CentresAndPeople1798150000000 } from './1798150000000-centres-and-people.js';
import { Stock1798160000000 } from './1798160000000-stock.js';
import { FloorReports1798210000000 } from './1798210000000-floor-reports.js';
import { Phrases1798220000000 } from './1798220000000-phrases.js';
import { Activity1798230000000 } from './1798230000000-activity.js';
import { Standings1798240000000 } from './1798240000000-standings.js';
import { UndoneBreakdowns1798250000000 } from './1798250000000-undone-breakdowns.js';
import { Senders1798260000000 } from './1798260000000-senders.js';
import { Sheets1798270000000 } from './1798270000000-sheets.js';

/** Oldest first. A migration that has been released is never edited: add another. */
export const MIGRATIONS: (new () => MigrationInterface)[] = [
  FirstSchema1797750000000,
  LifeOfAnOrder1797840000000,
  RollPreviews1798090000000,
  CentresAndPeople1798150000000,
  Stock1798160000000,
  FloorReports1798210000000,
  Phrases1798220000000,
  Activity1798230000000,
  Standings1798240000000,
  UndoneBreakdowns1798250000000,
  Senders1798260000000,
  Sheets1798270000000,
];
