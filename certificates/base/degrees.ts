// Tells when coordinates look like longitudes and latitudes.
import { note, option, type Remark } from './remarks.js';

/** Whether every point could be a longitude and a latitude. */
export function withinDegrees(coords: ArrayLike<number>): boolean {
  for (let i = 0; i < coords.length; i += 2)
    if (!(Math.abs(coords[i]) <= 360 && Math.abs(coords[i + 1]) <= 90)) return false;
  return true;
}

/** Within this of the equator, the two degrees differ in length by less than half a percent. */
const LOW_LATITUDE = 5;

/**
 * Small made-up meshes fit the range of degrees too, but have whole numbers or start near the origin. If `likely`,
 * the format says that they are degrees.
 */
export function degreeNotes(coords: ArrayLike<number>, likely: boolean): Remark[] {
  if (!(likely || Math.abs(coords?.[1]) >= LOW_LATITUDE) || !withinDegrees(coords)) return [];
  let [south, north, whole] = [90, -90, true];
  for (let i = 0; i < coords.length; i += 2) {
    south = Math.min(south, coords[i + 1]);
    north = Math.max(north, coords[i + 1]);
    whole &&= Number.isInteger(4 * coords[i]) && Number.isInteger(4 * coords[i + 1]);
  }
  const [nearest, farthest] = north < 0 ? [-north, -south] : [south, Math.max(north, -south)];
  if (whole || (likely ? farthest : nearest) < LOW_LATITUDE) return [];
  const ratio = Math.cos((farthest * Math.PI) / 180).toFixed(2);
  return [
    note('degrees', {
      latitude: farthest,
    })`the coordinates look like degrees, and the verdict is of the unprojected plane: at latitude ${Math.round(farthest)} a degree of longitude is ${ratio} of one of latitude, so once projected the mesh may have other illegal edges; check and repair take ${option('sphere')}`,
  ];
}
