// flipcert/hunt: looks for inputs that a triangulator gets wrong. It uses no Node module.
export { arbitraries, families } from './arbitraries.js';
export type { HuntBaseline, KnownFault, SavedInput } from './baseline.js';
export { type HuntOptions, type HuntProgress, type HuntResult, hunt } from './hunt.js';
export { drawingOf, type HuntInput, KINDS, type Kind } from './input.js';
export { type Name, namesOf } from './selection.js';
export { type Answer, CannotStart, type Fault, Misbehaviour, type Triangulator } from './trial.js';
