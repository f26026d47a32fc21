import type { BaseInstance } from './instance.js';

/** What the allocation rules and the published methods ask of a schedule, whichever engine it belongs to. */
export interface Placing {
  readonly instance: BaseInstance;
  readonly period: Int32Array;
  /** By cell. */
  readonly load: Float64Array;
  readonly uses: Int32Array;
  fits(order: number, period: number): boolean;
  earliestFit(order: number, from?: number): number;
  /** Follows a `fits` or `earliestFit` that found this period. */
  place(order: number, period: number): void;
  remove(order: number): void;
  debt(): number;
  minutesByStage(order: number): number[];
  /** Of a whole stage, with no further worker. */
  roomLeft(stage: number, period: number): number;
  clone(): this;
  copyFrom(other: this): this;
}
