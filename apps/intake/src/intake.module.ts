import { Module } from '@nestjs/common';
import { IngestionModule } from '#ingestion';
import { KafkaIntake } from './kafka-intake.js';

@Module({ imports: [IngestionModule], providers: [KafkaIntake] })
export class IntakeModule {}
