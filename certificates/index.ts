// The library. It uses no Node module, so it runs in a browser too.
export type { Domain } from '../kernel/index.js';
export { assertDelaunay, NotDelaunayError } from './assert.js';
export { check } from './check.js';
export type { Certificate } from './codec/certificate.js';
export { decodeCertificate } from './codec/decode.js';
export { type CertificateForm, encodeCertificate } from './codec/encode.js';
export type {
  DegenerateTriangle,
  Finding,
  FindingKind,
  Gap,
  HangingVertex,
  IllegalEdge,
  MissingConstraint,
  MissingPoint,
  Overlap,
} from './diagnose/findings.js';
export { type Comparison, type DifferingEdge, type DiffOptions, diff } from './diff.js';
export type { Fill } from './engine/fill.js';
export { type ErrorCode, FlipcertError } from './errors.js';
export type { Mesh, PointSet, TypedMesh } from './mesh.js';
export type { CheckOptions, Numbering, Options, Progress } from './options.js';
export type { Plane } from './planes.js';
export type { Rebuilt } from './rebuild.js';
export { type Repaired, type RepairOptions, repair } from './repair.js';
export { type Counts, InvalidMeshError, type Report, type Verdict } from './report/report.js';
export type { Result } from './result.js';
export type { Geometry, ListOrRows, MeshLike, PointLists, PointsLike } from './shapes.js';
export { type Drawing, type DrawingLike, type TriangulateOptions, triangulate } from './triangulate.js';
export { type Accepted, type Refused, verify } from './verify.js';
