// Reading and writing mesh files, as bytes. docs/formats.md is the reference.
export { type Chunks, toBytes } from '../bytes/chunks.js';
export { type Source, sourceOf } from '../bytes/source.js';
export { FORMATS, READERS, readMesh, writeMesh } from './formats.js';
export type { CoordinateSystem } from './shared/crs.js';
export type { Format, MeshData, MeshFile, Reader, ReadOptions, Tags } from './shared/mesh-file.js';
export { type WriteOptions, type Written, withMesh } from './write.js';
