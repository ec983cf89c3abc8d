// The arrays that VTK's formats attach to cells: the one that gives the regions, and those that might.
import { inputError } from '../../base/errors.js';
import { fault, note, option, phrase, type Remark } from '../../base/remarks.js';
import { listed, quoted } from '../../base/words.js';
import { TagsBuilder } from '../shared/builder.js';
import type { Reading } from '../shared/mesh-file.js';
import type { Cells, Grid } from './grid.js';

/** `components` values for each cell, in the order in which the cells were read. */
export interface CellValues {
  readonly values: Float64Array;
  readonly components: number;
}

/** As OpenGeoSys, meshio, Gmsh, VMTK, LaGriT and others name their materials. */
const LIKELY =
  /^(cell[ _]?)?(mat(erial)?|region|(sub)?domain|zone|entity|attribute|marker|tag|imt1?|itetclr|gmsh:physical|medit:ref|avsucd:material)s?[ _]?(ids?|index|numbers?)?$/i;
const MOST_LISTED = 30;

export function unknownArray(wanted: string, names: readonly string[]): Error {
  const shown = names.slice(0, MOST_LISTED).map(quoted);
  if (names.length > MOST_LISTED) shown.push(`${names.length - MOST_LISTED} more`);
  const has = names.length === 0 ? 'the file has none' : `the file has ${listed(shown)}`;
  const cause = phrase`there is no cell array ${quoted(wanted)} for ${option('regionArray')}`;
  return inputError(fault('unknown-array', { wanted, names })`${cause}: ${has}`);
}

export function regionNotes(names: readonly string[]): Remark[] {
  const likely = names.find((name) => LIKELY.test(name));
  if (likely === undefined) return [];
  const words = phrase`the cell array ${quoted(likely)} may hold regions: ${option('regionArray', likely)} makes the edges between them constraints`;
  return [note('likely-regions', { name: likely })`${words}`];
}

/** What a flip makes stale. */
export function cellDataOf(names: readonly string[], regionArray?: string): string[] {
  return names.filter((name) => name !== regionArray).map((name) => `the cell array ${quoted(name)}`);
}

export function tagsOf(
  grid: Grid<Cells>,
  name: string,
  { values, components }: CellValues,
): Pick<Reading, 'regions' | 'faceTags' | 'constraintTags'> {
  const tagOf = (cell: number, isRegion: boolean): number[] => {
    const tag: number[] = [];
    for (let i = 0; i < components; i++) tag.push(values[cell * components + i]);
    const isNumber = tag.every(Number.isFinite);
    if (isRegion && !isNumber)
      throw inputError(
        `cell ${cell}: its value in ${quoted(name)} is not a finite number that a double holds`,
      );
    // A line must have some value too, and 0 stands for none.
    return isRegion || (isNumber && tag.some((value) => value !== 0)) ? tag : [];
  };
  const [regions, lines] = [new TagsBuilder(), new TagsBuilder()];
  for (const cell of grid.triangleCells.view()) regions.push(tagOf(cell, true));
  for (const cell of grid.mesh.otherFaces.finish().otherFaces?.numbers ?? [])
    regions.push(tagOf(cell, true), true);
  for (const cell of grid.constraintCells.view()) lines.push(tagOf(cell, false));
  return { ...regions.finishRegions(), constraintTags: lines.finish() };
}
