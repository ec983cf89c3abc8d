// What WKB is called, how it is recognised and what it holds.
import { type Family, type Row, USUAL } from '../shared/mesh-file.js';

/** A byte order and a type in hexadecimal, then at least as much as a point takes. */
export const HEX_GEOMETRY: RegExp =
  /(?:\\{1,2}x|0x)?(?:01(?!00)[\da-f]{2}0[037b]00[02468ace]0|00[02468ace]0000[037b](?!00)[\da-f]{2})[\da-f]{32}/i;

export const WKB: Row = {
  name: 'wkb',
  title: 'WKB',
  extensions: ['.wkb', '.ewkb'],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are a byte order and a type
  signature: /^(\x01[^\0][\0\x03\x07\x0b]\0|\0.\0[\0\x03\x07\x0b][^\0])/s,
  geometries: true,
  holds: USUAL,
};

export const WKB_HEX: Row = {
  name: 'wkb-hex',
  title: 'hexadecimal WKB',
  extensions: ['.hex', '.wkb', '.ewkb'],
  // Numbers or a heading after it would make it a table.
  signature: new RegExp(`^\\s*${HEX_GEOMETRY.source}[\\da-f]* *($|[\\r\\n])`, 'i'),
  geometries: true,
  holds: USUAL,
  sharesExtension: true,
  oftenNoMesh: true,
};

export const family: Family = { rows: [WKB, WKB_HEX], load: () => import('./wkb.js') };
