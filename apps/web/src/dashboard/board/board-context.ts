import { createContext, use, useMemo } from 'react';
import { type Board, type BoardCard, LIMITS } from '#contracts';
import { usePlant } from '../plant-context.js';
import { Wording } from './wording.js';

/** The search and the tick for late orders, as the board's route takes them. */
export type BoardFilters = { search: string | undefined; late: true | undefined };

/** A card, and the period under which it stands. */
export interface PlacedCard {
  card: BoardCard;
  period: number | null;
  /** It knows the dates of the page that the card came with. */
  wording: Wording;
}

export interface BoardView {
  wording: Wording;
  filters: BoardFilters;
  onOpen: (placed: PlacedCard) => void;
}

export const BoardContext = createContext<BoardView | undefined>(undefined);
export const useBoard = (): BoardView => use(BoardContext)!;

export function useWording(board: Board | undefined): Wording {
  const { timeZone } = usePlant().summary;
  return useMemo(
    () => new Wording(board?.periodKind ?? null, timeZone, board ? [...board.periods, ...board.columns] : []),
    [board, timeZone],
  );
}

/** The first period that an address asks for. */
export function fromIn(query: URLSearchParams): number | undefined {
  const from = Number(query.get('from') ?? NaN);
  return Number.isInteger(from) && from >= 0 && from <= LIMITS.period ? from : undefined;
}
