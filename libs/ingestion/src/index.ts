export * from './apply-messages.js';
export * from './ingestion.module.js';
export * from './ingestor.js';
export * from './message.js';
export * from './revise-releases.js';
export { notThisCentre, refuseLostCentre, terminalOf } from './terminals.js';
