import {
  Bell,
  CalendarCheck,
  CalendarDays,
  ChartLine,
  ClipboardList,
  ClockAlert,
  FileSpreadsheet,
  FlaskConical,
  GitCompareArrows,
  History,
  Kanban,
  KeyRound,
  LayoutDashboard,
  type LucideIcon,
  Package,
  Settings,
  Tablet,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import { screenText } from '../language/text.js';
import { AccessTokens } from './access/access-tokens.js';
import { ActivityPage } from './activity/activity-page.js';
import { Attention } from './attention/attention.js';
import { BoardPage, BoardPrefetch } from './board/board-page.js';
import { Materials } from './desk/materials.js';
import { PromiseDate } from './desk/promise.js';
import { DesignStudy } from './desk/study.js';
import { WhatIf } from './desk/what-if.js';
import { WhyLate } from './desk/why-late.js';
import { MonthPage } from './month/month-page.js';
import { Orders } from './orders/orders.js';
import { Overview } from './overview/overview.js';
import { PlantSettings } from './plant/plant-settings.js';
import { Spreadsheets } from './spreadsheets/spreadsheets.js';
import { Terminals } from './terminals/terminals.js';

export const viewNames = screenText('viewNames');

export interface View {
  /** Also its segment of the address. */
  id: keyof typeof viewNames;
  group: 'operations' | 'desk' | 'results' | 'plant';
  icon: LucideIcon;
  Page: ComponentType;
  /** Starts the page's first read while the plant's status is still on its way. */
  Prefetch?: ComponentType<{ plant: string }>;
  isForPlanners?: boolean;
  isForAdmins?: boolean;
}

// The charts weigh as much as the rest of the dashboard.
const Performance = lazy(() => import('./performance/performance.js'));

export const VIEWS: readonly View[] = [
  { id: 'plan', group: 'operations', icon: LayoutDashboard, Page: Overview },
  { id: 'board', group: 'operations', icon: Kanban, Page: BoardPage, Prefetch: BoardPrefetch },
  { id: 'orders', group: 'operations', icon: ClipboardList, Page: Orders },
  { id: 'attention', group: 'operations', icon: Bell, Page: Attention },
  { id: 'promise', group: 'desk', icon: CalendarCheck, Page: PromiseDate },
  { id: 'why-late', group: 'desk', icon: ClockAlert, Page: WhyLate },
  { id: 'what-if', group: 'desk', icon: GitCompareArrows, Page: WhatIf },
  { id: 'materials', group: 'desk', icon: Package, Page: Materials },
  { id: 'spreadsheets', group: 'desk', icon: FileSpreadsheet, Page: Spreadsheets },
  { id: 'study', group: 'desk', icon: FlaskConical, Page: DesignStudy, isForPlanners: true },
  { id: 'month', group: 'results', icon: CalendarDays, Page: MonthPage },
  { id: 'performance', group: 'results', icon: ChartLine, Page: Performance },
  { id: 'activity', group: 'results', icon: History, Page: ActivityPage },
  { id: 'terminals', group: 'plant', icon: Tablet, Page: Terminals },
  { id: 'access', group: 'plant', icon: KeyRound, Page: AccessTokens, isForAdmins: true },
  { id: 'settings', group: 'plant', icon: Settings, Page: PlantSettings, isForPlanners: true },
];
