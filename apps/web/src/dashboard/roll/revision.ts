import type { BatchRevision } from '#contracts';

/** How the planner's batch differs from the one that the solver chose. */
export type Revision = Omit<BatchRevision, 'preview'>;

export const UNREVISED: Revision = { takeOut: [], putIn: [] };

export const isRevised = ({ takeOut, putIn }: Revision): boolean => takeOut.length + putIn.length > 0;

export const withOrder = ({ takeOut, putIn }: Revision, order: string): Revision =>
  takeOut.includes(order)
    ? { takeOut: takeOut.filter((each) => each !== order), putIn }
    : { takeOut, putIn: [...putIn, order] };

export const withoutOrder = ({ takeOut, putIn }: Revision, order: string): Revision =>
  putIn.includes(order)
    ? { takeOut, putIn: putIn.filter((each) => each !== order) }
    : { takeOut: [...takeOut, order], putIn };
