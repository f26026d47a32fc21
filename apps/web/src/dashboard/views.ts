import {
  Bell,
  ChartLine,
  ClipboardList,
  LayoutDashboard,
  type LucideIcon,
  Settings,
  Tablet,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import { defineText } from '../language/text.js';
import { Attention } from './attention/attention.js';
import { Orders } from './orders/orders.js';
import { Overview } from './overview/overview.js';
import { PlantSettings } from './plant/plant-settings.js';
import { Terminals } from './terminals/terminals.js';

export const viewNames = defineText({
  plan: ['Plan', 'Plano'],
  orders: ['Orders', 'Pedidos'],
  attention: ['Attention', 'Atenção'],
  performance: ['Performance', 'Desempenho'],
  terminals: ['Terminals', 'Terminais'],
  settings: ['Settings', 'Configuração'],
});

export interface View {
  /** Also its segment of the address. */
  id: keyof typeof viewNames;
  group: 'operations' | 'desk' | 'plant';
  icon: LucideIcon;
  Page: ComponentType;
  isForPlanners?: boolean;
}

// The charts weigh as much as the rest of the dashboard.
const Performance = lazy(() => import('./performance/performance.js'));

export const VIEWS: readonly View[] = [
  { id: 'plan', group: 'operations', icon: LayoutDashboard, Page: Overview },
  { id: 'orders', group: 'operations', icon: ClipboardList, Page: Orders },
  { id: 'attention', group: 'operations', icon: Bell, Page: Attention },
  { id: 'performance', group: 'operations', icon: ChartLine, Page: Performance },
  { id: 'terminals', group: 'plant', icon: Tablet, Page: Terminals },
  { id: 'settings', group: 'plant', icon: Settings, Page: PlantSettings, isForPlanners: true },
];
