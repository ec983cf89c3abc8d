// Goes through a LandXML document for the surface that is wanted, or for its named points.
import { FlipcertError } from '../../base/errors.js';
import { MAX_POINTS, requireWithinLimit } from '../../base/mesh.js';
import { quoted } from '../../base/words.js';
import type { Source } from '../../bytes/source.js';
import { XmlReader } from '../../bytes/xml.js';
import type { ReadOptions } from '../shared/mesh-file.js';
import { chosenSurface } from '../shared/surfaces.js';
import { Content } from './content.js';
import { attributesOf, type Heading } from './heading.js';
import { Places } from './places.js';
import { Surface, type Vertex, vertexIn } from './surface.js';

export interface LandDocument {
  /** For the places of errors. */
  readonly xml: XmlReader;
  /** An empty one, if the document has none. */
  readonly surface: Surface;
  /** Its place among the surfaces. */
  readonly index: number;
  readonly heading: Heading;
  readonly extras: readonly string[];
  readonly hasVolumes: boolean;
}

const MOST_SURFACES = 2 ** 16;
const PLAIN_PARTS = ['Units', 'Surfaces', 'Application', 'Project', 'FeatureDictionary'];

function isSurface(name: string, parent: string | undefined): boolean {
  return name === 'Surface' && parent === 'Surfaces';
}

export function readDocument(source: Source, options: ReadOptions): LandDocument {
  const xml = new XmlReader(source);
  const content = new Content(xml);
  const [path, names, extras] = [[] as string[], [] as string[], new Set<string>()];
  // Which surface is meant is known only at the end, so a fault in one waits until it is chosen.
  const candidates = new Map<number, Surface | FlipcertError>();
  let surface: Surface | undefined;
  let units: Heading['units'];
  let coordinateSystem: Heading['coordinateSystem'];
  let hasVolumes = false;
  let gathering = false;
  const giveUp = (error: unknown): void => {
    if (!(error instanceof FlipcertError)) throw error;
    candidates.set(names.length - 1, error);
    [surface, gathering] = [undefined, false];
  };

  xml.read({
    open(tag) {
      const { name } = tag;
      const parent = path[path.length - 1];
      path.push(name);
      if (isSurface(name, parent)) {
        const count = names.push(tag.attribute('name') ?? '');
        if (count > MOST_SURFACES) throw xml.pastLimit('a file', MOST_SURFACES, 'surfaces');
        const wanted = options.surface === names[count - 1] || Number(options.surface ?? 1) === count;
        surface = wanted
          ? new Surface(
              xml,
              content,
              options.purpose === 'points',
              options.keepOriginal ? new Places() : undefined,
            )
          : undefined;
        if (surface) candidates.set(count - 1, surface);
      } else if (surface) {
        try {
          if (gathering) throw xml.error(`<${parent}> has an element in it: expected only text`);
          gathering = surface.open(tag, parent);
          content.begin(tag.start);
        } catch (error) {
          giveUp(error);
        }
      } else if (parent === undefined) {
        if (name !== 'LandXML') throw xml.error(`the XML is ${quoted(name)}, not LandXML`);
      } else if (parent === 'Units' && path.length === 3 && (name === 'Metric' || name === 'Imperial')) {
        units = { system: name, attributes: attributesOf(tag, /^[a-z]+Unit$/i) };
      } else if (name === 'CoordinateSystem' && path.length === 2) {
        coordinateSystem = attributesOf(tag);
      } else if (parent === 'CoordinateSystem') {
        extras.add('the elements within <CoordinateSystem>');
      } else if (name === 'SurfVolume') hasVolumes = true;
      else if (path.length === 2 && !PLAIN_PARTS.includes(name) && extras.size < 12) extras.add(`<${name}>`);
    },
    text(text) {
      if (!gathering) return;
      content.add(text);
      surface?.places?.addText(text);
    },
    close(name) {
      path.pop();
      try {
        if (gathering) surface?.take(name);
        else if (isSurface(name, path.at(-1))) surface = undefined;
        else surface?.close(name);
      } catch (error) {
        giveUp(error);
      }
      gathering = false;
    },
  });

  if (names.length === 0 && options.surface !== undefined) throw xml.error('the file has no surface', 0);
  const index = names.length === 0 ? -1 : chosenSurface(names, options);
  const chosen = candidates.get(index) ?? new Surface(xml, content, false, undefined);
  if (chosen instanceof FlipcertError) throw chosen;
  if (names.length > 1) extras.add('the other surfaces');
  return {
    xml,
    surface: chosen,
    index,
    heading: { name: names[index], units, coordinateSystem },
    extras: [...extras],
    hasVolumes,
  };
}

/** The <CgPoint> elements that have coordinates. */
export interface CogoPoints {
  readonly all: readonly Vertex[];
  /** Their names, if those are distinct whole numbers. */
  readonly numbers?: readonly number[];
  /** Null for a name that points at different places have. */
  readonly named: ReadonlyMap<string, Vertex | null>;
}

/** A pass of its own, since few surfaces need them. */
export function readCogoPoints(source: Source): CogoPoints {
  const xml = new XmlReader(source);
  const content = new Content(xml);
  const [all, named] = [[] as Vertex[], new Map<string, Vertex | null>()];
  let name: string | undefined;
  xml.read({
    open(tag) {
      if (tag.name !== 'CgPoint') return;
      name = tag.attribute('name') ?? '';
      content.begin(tag.start);
    },
    text(text) {
      if (name !== undefined) content.add(text);
    },
    close(element) {
      if (element !== 'CgPoint' || name === undefined) return;
      const vertex = vertexIn(content, xml);
      if (vertex !== undefined) {
        requireWithinLimit(all.push(vertex), Math.min(MAX_POINTS, 2 ** 24), '<CgPoint> element');
        named.set(name, named.has(name) && String(named.get(name)) !== String(vertex) ? null : vertex);
      }
      name = undefined;
    },
  });
  const numbers = Array.from(named.keys(), (key) => (/^\d{1,15}$/.test(key) ? Number(key) : -1));
  const areIds = !numbers.includes(-1) && new Set(numbers).size === all.length;
  return { all, named, numbers: areIds ? numbers : undefined };
}
