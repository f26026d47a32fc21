import type { Page } from 'playwright-core';
import { TestPlant } from '../../support/test-plant.js';

/** Reads what the screens did, and can change nothing. */
export class PlantToCheck extends TestPlant {
  constructor(
    url: string,
    id: string,
    private readonly token: string,
  ) {
    super(url, id);
  }

  override request(method: string, path: string) {
    expect(method).toBe('GET');
    return super.request(method, path, undefined, this.token);
  }
}

/** Each page is someone's own browser. */
export interface Factory {
  plant: TestPlant;
  admin: Page;
  planner: Page;
  wall: Page;
  cutting: Page;
  stitching: Page;
}
