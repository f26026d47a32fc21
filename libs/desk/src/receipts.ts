import type { Desk } from './desk.js';
export const receiptsOf = (
  _desk: Desk,
  _part: string,
): { id: string; period: number; quantity: number }[] => [];
