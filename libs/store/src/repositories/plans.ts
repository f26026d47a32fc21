import { PlanRow } from '../entities/plan.js';
import { PlantRepository } from './repository.js';

export type StoredPlan = Omit<PlanRow, 'plant'>;

export class Plans extends PlantRepository {
  /** Only the named parts: the lots and their loads run to megabytes. */
  async parts<Part extends keyof StoredPlan>(...parts: Part[]): Promise<Pick<StoredPlan, Part> | undefined> {
    const columns = parts.map((part) => `"${part}"`).join(', ');
    return (await this.rows<Pick<StoredPlan, Part>>(`SELECT ${columns} FROM plans WHERE plant = $1`)).at(0);
  }

  /** Each part is a parameter of its own, so that the database scans its megabytes only once. */
  async save({
    head,
    body,
    lots,
    loads,
    flex,
    documentId,
    problemHash,
    contentHash,
  }: StoredPlan): Promise<void> {
    await this.rows(
      `INSERT INTO plans (plant, head, body, lots, loads, flex, "documentId", "problemHash", "contentHash")
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)
       ON CONFLICT (plant) DO UPDATE SET head = $2, body = $3, lots = $4, loads = $5, flex = $6,
         "documentId" = $7, "problemHash" = $8, "contentHash" = $9`,
      ...[head, body, lots, loads, flex].map((part) => JSON.stringify(part)),
      documentId,
      problemHash,
      contentHash,
    );
  }

  async saveProblemHash(problemHash: string): Promise<void> {
    await this.manager.update(PlanRow, { plant: this.plant }, { problemHash });
  }

  async saveHashes({
    documentId,
    problemHash,
  }: Pick<StoredPlan, 'documentId' | 'problemHash'>): Promise<void> {
    await this.manager.update(PlanRow, { plant: this.plant }, { documentId, problemHash });
  }
}
