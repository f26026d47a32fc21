import type {
  Comparison,
  DeliveryPromise,
  Enquiry,
  Materials,
  Move,
  PlantDocument,
  Study,
  StudyDesign,
  WhyLate,
  WhyLateQuery,
} from '#contracts';
import type { Changes, Decided } from '#desk';
import type { Text } from '#language';
import type { PlacedOrder, PlantState, Timeline } from '#production';
import type { Preview, PreviewInput } from './make-preview.js';

/** What a desk thread can be asked, and what it answers. */
export interface Questions {
  promise: [Enquiry, DeliveryPromise];
  whyLate: [WhyLateQuery, WhyLate];
  materials: [{ through?: number | string }, Materials];
  whatIf: [{ changes: Changes; seconds: number } & Pick<PlantState, 'bank' | 'absences'>, Comparison];
  moveEffect: [Move, Decided['effect']];
  decideMove: [Move, Omit<Decided, 'planning'> & { problemHash: string }];
  nextRoll: [PreviewInput, Preview];
  study: [{ plant: PlantDocument; design: StudyDesign }, Study];
}

export type Question = {
  [Kind in keyof Questions]: { kind: Kind; input: Questions[Kind][0] };
}[keyof Questions];

/** What brings a thread's copy of a plant up to date. */
export interface Update {
  /** Given when the thread has to start afresh. */
  context?: { plant: PlantDocument } & Pick<Timeline, 'opened' | 'anchoredAt'>;
  rest: Omit<PlantState, 'plant' | 'timeline' | 'orders'>;
  changed: PlacedOrder[];
  closed: string[];
  isPlanned: boolean;
}

export interface Request {
  question: Question;
  /** The plant, if the question is about its state. No update means no change. */
  about?: { plant: string; update?: Update; mayDefer: boolean };
}

export type Reply =
  | { kind: 'answer'; answer: unknown }
  /** The owed replan may change the answer. */
  | { kind: 'deferred' }
  | { kind: 'refusal'; status: number; detail: Text; extensions: Record<string, unknown> };
