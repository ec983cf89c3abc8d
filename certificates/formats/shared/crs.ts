// Coordinate systems, as LandXML, GeoJSON and PostGIS name them. They are carried, and never applied.
import { quoted } from '../../base/words.js';

export interface CoordinateSystem {
  /** For messages. */
  readonly title: string;
  readonly epsg?: number;
  /** What a GIS can look up or parse, if there is no EPSG code: a URN, or OGC's well-known text. */
  readonly definition?: string;
}

const LONGITUDE_AND_LATITUDE = 4326;

/** PostGIS has 0 and -1 for an unknown one. */
export function fromEpsg(epsg: number): CoordinateSystem | undefined {
  return epsg > 0 ? { title: `EPSG:${epsg}`, epsg } : undefined;
}

export function fromDefinition(definition: string): CoordinateSystem | undefined {
  if (/^[\w:/.]*CRS:?84$/i.test(definition)) return fromEpsg(LONGITUDE_AND_LATITUDE);
  const code = /^(?:(?:urn:[\w:-]+:|https?:[\w/.]+\/)?EPSG(?:[:/][\d.]*)?[:/])?(\d{1,9})$/i.exec(definition);
  if (code !== null) return fromEpsg(Number(code[1]));
  const title = /^\w+\["([^"]+)"/.exec(definition)?.[1] ?? definition;
  return definition === '' ? undefined : { title: quoted(title), definition };
}

/** Undefined for one that has only a title. */
export function geoJsonName(crs: CoordinateSystem | undefined): string | undefined {
  if (crs?.epsg === undefined) return crs?.definition;
  // By its own code, this one has the latitude first.
  return `urn:ogc:def:crs:${crs.epsg === LONGITUDE_AND_LATITUDE ? 'OGC:1.3:CRS84' : `EPSG::${crs.epsg}`}`;
}
