export * from './factory.js';
export { type FloorHabits, USUAL_HABITS } from './floor.js';
export * from './offline-plant.js';
export * from './plant-port.js';
export * from './random.js';
export * from './shoe-factory.js';
