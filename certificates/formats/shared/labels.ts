// What a survey has besides its geometry: point numbers, a unit and a coordinate system, and what an output keeps of them.
import { inputError } from '../../base/errors.js';
import type { Units } from '../../base/option-table.js';
import { fault, note, option, phrase, type Remark, warning } from '../../base/remarks.js';
import { geoJsonName } from './crs.js';
import type { MeshData, Row } from './mesh-file.js';

export const UNIT_NAMES: Record<Units, string> = {
  m: 'metres',
  ft: 'international feet',
  'us-ft': 'US survey feet',
};

/** The numbers that the input states for its points, if it has one for each. */
function statedNumbers({ numbering, pointNumbers, coords }: MeshData): Float64Array | undefined {
  const [given, length] = [numbering?.points ?? 0, coords.length / 2];
  if (typeof given === 'object') return given.length === length ? Float64Array.from(given) : undefined;
  if (pointNumbers?.length === length) return pointNumbers;
  return given > 1 ? Float64Array.from({ length }, (_, p) => p + given) : undefined;
}

function countRows(numbers: Float64Array): boolean {
  return [0, 1].some((first) => numbers.every((number, p) => number === p + first));
}

function areIds(numbers: Float64Array): boolean {
  const isFit = (number: number, k: number, all: Float64Array): boolean =>
    Number.isSafeInteger(number) && number > (k === 0 ? 0 : all[k - 1]);
  return numbers.slice().sort().every(isFit);
}

/** The stated numbers, unless the order of the points tells them. */
export function ownNumbers(mesh: MeshData): Float64Array | undefined {
  const numbers = statedNumbers(mesh);
  return numbers === undefined || countRows(numbers) ? undefined : numbers;
}

/** For a format that names points by distinct positive numbers: the stated ones if they are such, or else from 1. */
export function idsOf(mesh: MeshData): Float64Array {
  const numbers = statedNumbers(mesh);
  if (numbers !== undefined && areIds(numbers)) return numbers;
  return new Float64Array(mesh.coords.length / 2).map((_, p) => p + 1);
}

/** Those that a file written from scratch will lack. */
export function droppedLabels(mesh: MeshData, { labels = [] }: Row): string[] {
  const { crs } = mesh;
  const dropped: string[] = [];
  if (labels.includes('ids')) {
    const numbers = statedNumbers(mesh);
    if (numbers !== undefined && !areIds(numbers))
      dropped.push('the point numbers (it counts from 1, since they are not all distinct and positive)');
  } else if (!labels.includes('numbers') && ownNumbers(mesh) !== undefined) dropped.push('the point numbers');
  const isCarried = labels.includes('crs') || (labels.includes('defined crs') && geoJsonName(crs));
  if (crs !== undefined && !isCarried) dropped.push(`the coordinate system ${crs.title}`);
  return dropped;
}

/** Nothing is converted, so to declare another unit than the input's would change the size of the ground. */
export function withUnits<M extends MeshData>(mesh: M, units: Units | undefined): M {
  if (units === undefined || units === mesh.units) return mesh;
  const own = mesh.units === undefined ? mesh.otherUnit : UNIT_NAMES[mesh.units];
  if (own === undefined || mesh.unitInWords) return { ...mesh, units };
  const words = phrase`the input's own unit is ${own}, not ${UNIT_NAMES[units]}, and ${option('units')} converts nothing: leave it out, or correct the input`;
  throw inputError(fault('other-units', { asked: units, own: mesh.units ?? own })`${words}`);
}

function onUnitInWords({ units: own, otherUnit, unitInWords }: MeshData, asked: Units | undefined): Remark[] {
  const isEither = unitInWords === 'either foot' && own === 'ft';
  const named = isEither ? 'feet' : own ? UNIT_NAMES[own] : (otherUnit ?? '');
  if (asked === undefined) {
    const which = phrase`the table says feet, and not which, so the output declares international feet: ${option('units', 'us-ft')} says US survey feet, and ${option('units', 'ft')} confirms these`;
    return isEither
      ? [warning('either-foot')`${which}`]
      : [note('table-units', { units: own })`the output declares ${named}, as the table says`];
  }
  if (asked === own || (isEither && asked !== 'm')) return [];
  const words = phrase`the table says ${named}, but the output declares ${UNIT_NAMES[asked]}, as ${option('units')} asks: nothing is converted`;
  return [warning('overruled-units', { asked, own: own ?? otherUnit })`${words}`];
}

/** `mesh` is as it was read. `keepsInput` is true if the output is the input file, given back whole. */
export function remarksOnUnits(
  mesh: MeshData,
  units: Units | undefined,
  { name, title, labels = [] }: Row,
  keepsInput = false,
): Remark[] {
  if (keepsInput || !labels.includes('units')) {
    if (units === undefined || (labels.includes('units') && units === mesh.units)) return [];
    const why = labels.includes('units')
      ? 'the input is given back whole, and declares no unit'
      : `${title} declares no unit`;
    return [warning('units-not-written')`${option('units')} has no effect: ${why}`];
  }
  if (mesh.unitInWords && (units ?? mesh.units) !== undefined) return onUnitInWords(mesh, units);
  if ((units ?? mesh.units) !== undefined) return [];
  if (name === 'ugrid' && mesh.sphere && mesh.plane === undefined) return [];
  const { otherUnit } = mesh;
  const assumed = name === 'landxml' ? 'metres' : 'none';
  if (otherUnit === undefined)
    return [
      note('assumed-units', {
        assumed,
      })`no unit is known, so the output declares ${assumed}: ${option('units')} says m, ft or us-ft`,
    ];
  if (name === 'landxml' && 'landXml' in mesh) return [];
  const text = `the output cannot declare the input's unit, ${otherUnit}, and declares ${assumed}`;
  return [warning('unit-not-carried', { unit: otherUnit })`${text}`];
}
