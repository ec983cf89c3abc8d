// The library. It uses no Node module, so it runs in a browser too.
export type { Domain } from '../kernel/index.js';
export type { Certificate } from './base/certificate.js';
export { type ErrorCode, FlipcertError } from './base/errors.js';
export type { Growth } from './base/growth.js';
export type { Mesh, PointSet, TypedMesh } from './base/mesh.js';
export type { Fill, Plane, Requirement } from './base/option-table.js';
export type { CheckOptions, Numbering, Options, Progress, Snapped } from './base/options.js';
export type { Remark, Setting } from './base/remarks.js';
export type { Geometry, ListOrRows, MeshLike, PointLists, PointsLike } from './base/shapes.js';
export { decodeCertificate } from './codec/decode.js';
export { type CertificateForm, encodeCertificate } from './codec/encode.js';
export type {
  AddedPoint,
  AnyFinding,
  AnyFindingKind,
  ChangedHeight,
  Crossing,
  DegenerateTriangle,
  EncroachedEdge,
  Finding,
  FindingKind,
  FullFinding,
  FullFindingKind,
  Gap,
  HangingVertex,
  IllegalEdge,
  MissingConstraint,
  MissingPoint,
  Outside,
  Overlap,
  ReversedTriangle,
} from './diagnose/findings.js';
export {
  type AnyReport,
  type Counts,
  type FullReport,
  InvalidMeshError,
  type Report,
  type Verdict,
} from './diagnose/report.js';
export type { Terrain } from './diagnose/terrain.js';
export { assertDelaunay, NotDelaunayError } from './jobs/assert.js';
export { type AskOptions, check, type StrictAskOptions } from './jobs/check.js';
export { type Comparison, type DifferingEdge, type DiffOptions, diff } from './jobs/diff.js';
export { type Repaired, type RepairOptions, repair } from './jobs/repair.js';
export { CrossingError } from './jobs/steps/crossings.js';
export type { Drawing, DrawingLike } from './jobs/steps/drawing.js';
export type { Rebuilt } from './jobs/steps/rebuild.js';
export type { Result } from './jobs/steps/result.js';
export { type TriangulateOptions, triangulate } from './jobs/triangulate.js';
export { type Accepted, type Refused, type VerifyOptions, verify } from './jobs/verify.js';
