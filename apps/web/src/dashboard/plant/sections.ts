import type { ComponentType } from 'react';
import { screenText } from '../../language/text.js';
import { BankSection } from './bank-section.js';
import { CalendarSection } from './calendar-section.js';
import { CentresSection } from './centres-section.js';
import { FloorSection } from './floor-section.js';
import { MachinesSection } from './machines-section.js';
import { PartsSection } from './parts-section.js';
import { FlexibleSection, OperatorsSection, PolyvalentSection } from './people-sections.js';
import { PlanningSection } from './planning-section.js';
import type { SectionProps } from './plant-form.js';
import { PlantSection } from './plant-section.js';
import { ProductsSection } from './products-section.js';
import { QuestionsSection } from './questions-section.js';
import { StagesSection } from './stages-section.js';

export const sectionText = screenText('section');

interface Section {
  Fields: ComponentType<SectionProps>;
  /** The settings that it holds. */
  owns: RegExp;
}

export const SECTIONS = {
  plant: { Fields: PlantSection, owns: /^(id|name|timeZone|locale)/ },
  planning: { Fields: PlanningSection, owns: /^(max|moveCost|method|rollSeconds|replanSeconds)/ },
  stages: { Fields: StagesSection, owns: /^stages(?!\[\d+\]\.(centres|machines|aliases))/ },
  centres: { Fields: CentresSection, owns: /^stages\[\d+\]\.centres/ },
  machines: { Fields: MachinesSection, owns: /^stages\[\d+\]\.machines/ },
  calendar: { Fields: CalendarSection, owns: /^(calendar|periodMinutes|rollMode)/ },
  products: { Fields: ProductsSection, owns: /^products/ },
  parts: { Fields: PartsSection, owns: /^parts/ },
  polyvalent: { Fields: PolyvalentSection, owns: /^polyvalent/ },
  bank: { Fields: BankSection, owns: /^hoursBank/ },
  flexible: { Fields: FlexibleSection, owns: /^(polyvalent|hoursBank)/ },
  operators: { Fields: OperatorsSection, owns: /^operators/ },
  questions: { Fields: QuestionsSection, owns: /^(shortfallTolerance|flow)/ },
  floor: {
    Fields: FloorSection,
    owns: /^(unit|decimals|lotSize|dormantAfter|reasons|stages\[\d+\]\.aliases)/,
  },
} satisfies Record<string, Section>;

export type SectionId = keyof typeof SECTIONS;

/** The steps of a new plant. The defaults of the other sections suit it. */
export const STEPS: readonly SectionId[] = [
  'plant',
  'stages',
  'calendar',
  'questions',
  'products',
  'flexible',
];

/** The pages of Settings. Each one's name is also its segment of the address. */
export const GROUPS = {
  plant: ['plant', 'planning'],
  stages: ['stages', 'centres', 'machines'],
  calendar: ['calendar'],
  products: ['products', 'parts'],
  people: ['polyvalent', 'bank', 'operators'],
  floor: ['questions', 'floor'],
} satisfies Record<string, SectionId[]>;

export const sectionOwning = (field: string, among: readonly SectionId[]): SectionId | undefined =>
  among.find((id) => SECTIONS[id].owns.test(field));
