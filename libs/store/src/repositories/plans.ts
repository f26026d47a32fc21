import { PlanRow } from '../entities/plan.js';
import { PlantRepository } from './repository.js';

export type StoredPlan = Omit<PlanRow, 'plant'>;

export class Plans extends PlantRepository {
  /** Only the named parts: the lots and their loads run to megabytes. */
  async parts<Part extends keyof StoredPlan>(...parts: Part[]): Promise<Pick<StoredPlan, Part> | undefined> {
    const columns = parts.map((part) => `"${part}"`).join(', ');
    return (await this.rows<Pick<StoredPlan, Part>>(`SELECT ${columns} FROM plans WHERE plant = $1`)).at(0);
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
