// Reading and writing mesh files, as bytes. docs/formats.md is the reference.
export { type Chunks, toBytes } from '../codec/chunks.js';
export { FORMATS } from './formats.js';
export type { Format, MeshData, MeshFile, ReadOptions, Tags } from './mesh-file.js';
export { readMesh } from './read.js';
export { type Source, sourceOf } from './source.js';
export { type Written, withMesh, writeMesh } from './write.js';
