// The flags that say how a file is read, which the command and the page share.
import type { Domain } from '../../kernel/index.js';
import type { Plane } from '../base/planes.js';
import type { ReadOptions, Row } from './shared/mesh-file.js';
import type { Written } from './write.js';

/** How a mesh is read and judged, as the command line gives it. */
export interface InputFlags {
  readonly domain?: Domain;
  readonly triangles?: string;
  readonly constraints?: string;
  readonly format?: string;
  readonly columns?: string;
  readonly idColumn?: string;
  readonly indexBase?: '0' | '1' | 'id';
  readonly decimalMark?: 'point' | 'comma';
  readonly regions?: boolean;
  readonly lines?: boolean;
  readonly plane?: Plane;
  readonly float32?: boolean;
  /** A number is a place, and never a name. */
  readonly surface?: string | number;
  readonly regionArray?: string;
  /** The input that the mesh is held against. A flag for one kind of file then goes to whichever of the two is of it. */
  readonly against?: string;
  readonly mayBeEmpty?: boolean;
}

/** All but the other files. */
export function readOptionsOf(flags: InputFlags, purpose: ReadOptions['purpose']): ReadOptions {
  return {
    purpose,
    mayBeEmpty: flags.mayBeEmpty || (flags.against !== undefined && purpose === 'mesh'),
    format: flags.format,
    columns: flags.columns?.split(','),
    idColumn: flags.idColumn,
    indexBase: flags.indexBase && ({ 0: 0, 1: 1, id: 'id' } as const)[flags.indexBase],
    decimalMark: flags.decimalMark && (flags.decimalMark === 'comma' ? ',' : '.'),
    regions: flags.regions,
    lines: flags.lines,
    plane: flags.plane,
    float32: flags.float32,
    surface: flags.surface,
    regionArray: flags.regionArray,
  };
}

/** The flags that say how the input is read and judged, as words, for a suggested command to repeat. */
export function inputWords(flags: InputFlags): string[] {
  const names = [
    'triangles',
    'constraints',
    'format',
    'columns',
    'idColumn',
    'indexBase',
    'decimalMark',
    'surface',
    'regionArray',
    'plane',
    'domain',
  ] as const;
  const words = names.flatMap((name) => {
    const value = flags[name];
    return value === undefined
      ? []
      : [`--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`, String(value)];
  });
  const switches = {
    '--float32': flags.float32,
    '--no-regions': flags.regions === false,
    '--no-lines': flags.lines === false,
  };
  return [...words, ...Object.entries(switches).flatMap(([word, on]) => (on ? [word] : []))];
}

/** For a file that we wrote. One that is given back whole is read as before; any other has lost its format's domain. */
export function flagsToReread(
  flags: InputFlags & { readonly to?: string },
  domain: Domain,
  format: Row,
  { keepsInput, addsRegion }: Written,
): InputFlags {
  if (keepsInput) return flags;
  return {
    domain: domain === 'hull' && !format.terrain ? flags.domain : domain,
    format: flags.to,
    plane: flags.plane,
    regions: addsRegion ? false : undefined,
  };
}
