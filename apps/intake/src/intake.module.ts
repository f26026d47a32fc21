import { Module } from '@nestjs/common';
import { IngestionModule } from '#ingestion';

@Module({ imports: [IngestionModule] })
export class IntakeModule {}
