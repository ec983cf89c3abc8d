// The <Units> and <CoordinateSystem> of a LandXML document, to and from what a mesh has.
import type { Units } from '../../base/option-table.js';
import { quoted } from '../../base/words.js';
import { escapedXml, type XmlTag } from '../../bytes/xml.js';
import { type CoordinateSystem, fromDefinition } from '../shared/crs.js';
import type { MeshData } from '../shared/mesh-file.js';

type Attributes = readonly (readonly string[])[];

/** What a surface takes with it into a LandXML file that is written afresh. */
export interface Heading {
  readonly name?: string;
  readonly units?: { readonly system: string; readonly attributes: Attributes };
  readonly coordinateSystem?: Attributes;
}

const LINEAR_UNITS = { m: 'meter', ft: 'foot', 'us-ft': 'USSurveyFoot' };

/** Without those that need a namespace. */
export function attributesOf(tag: XmlTag, wanted: RegExp = /^(?!xmlns)\w+$/): Attributes {
  const keys = tag.attributeNames().filter((key) => wanted.test(key));
  return keys.map((key) => [key, tag.attribute(key) as string]);
}

function valueIn(attributes: Attributes | undefined, name: string): string {
  return attributes?.find(([key]) => key === name)?.[1].trim() ?? '';
}

function crsIn(attributes: Attributes | undefined): CoordinateSystem | undefined {
  const coded = fromDefinition(valueIn(attributes, 'epsgCode'));
  if (coded?.epsg !== undefined) return coded;
  const title = ['name', 'horizontalCoordinateSystemName', 'desc', 'epsgCode']
    .map((key) => valueIn(attributes, key))
    .find((value) => value !== '' && value !== '0');
  const other = title ?? attributes?.find(([, value]) => value !== '' && value !== '0')?.[1];
  return fromDefinition(valueIn(attributes, 'ogcWktCode')) ?? (other ? { title: quoted(other) } : undefined);
}

export function labelsIn(heading: Heading): Pick<MeshData, 'units' | 'otherUnit' | 'crs'> {
  const linear = valueIn(heading.units?.attributes, 'linearUnit');
  const units = (Object.keys(LINEAR_UNITS) as Units[]).find(
    (key) => LINEAR_UNITS[key].toLowerCase() === linear.toLowerCase(),
  );
  const crs = crsIn(heading.coordinateSystem);
  return { ...(units ? { units } : linear !== '' && { otherUnit: quoted(linear) }), ...(crs && { crs }) };
}

function element(name: string, attributes: Attributes): string {
  return `<${name}${attributes.map(([key, value]) => ` ${key}="${escapedXml(value)}"`).join('')}/>`;
}

/** The schema demands units, and these five of them. */
function unitsElement(units: Units): string {
  const values =
    units === 'm'
      ? ['squareMeter', LINEAR_UNITS.m, 'cubicMeter', 'celsius', 'milliBars']
      : ['squareFoot', LINEAR_UNITS[units], 'cubicYard', 'fahrenheit', 'inHG'];
  const kinds = ['area', 'linear', 'volume', 'temperature', 'pressure'];
  return element(
    units === 'm' ? 'Metric' : 'Imperial',
    kinds.map((kind, k) => [`${kind}Unit`, values[k]]),
  );
}

function crsAttributes({ epsg, definition, title }: CoordinateSystem): Attributes {
  if (epsg !== undefined) return [['epsgCode', String(epsg)]];
  return [[definition?.includes('[') ? 'ogcWktCode' : 'name', definition ?? title]];
}

/** The input's own elements say more than the mesh does, so they are kept wherever the two agree. */
export function headingLines({ units, crs }: MeshData, heading: Heading): string {
  const own = labelsIn(heading);
  const agrees = units === undefined ? (own.units ?? own.otherUnit) !== undefined : units === own.units;
  const system =
    agrees && heading.units
      ? element(heading.units.system, heading.units.attributes)
      : unitsElement(units ?? 'm');
  const where =
    crs === undefined || crs.title === own.crs?.title ? heading.coordinateSystem : crsAttributes(crs);
  return `<Units>${system}</Units>\n${where ? `${element('CoordinateSystem', where)}\n` : ''}`;
}
