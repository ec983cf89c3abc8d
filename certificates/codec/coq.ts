// A certificate as Mesh.v, for the checker in spec/coq. It holds only numbers and our own words.
import { compare } from '../../kernel/index.js';
import { real } from '../../spec/reals.js';
import type { Certificate } from '../base/certificate.js';
import { FlipcertError, inputError } from '../base/errors.js';
import { joined } from '../base/mesh.js';
import { thousands } from '../base/words.js';
import { Replay } from '../engine/flips/replay.js';
import { equalPoints } from '../engine/shared/equal-points.js';
import { type HalfEdges, next, unpaired } from '../engine/shared/halfedges.js';
import { findChains } from '../engine/survey/chains.js';
import { pairHalfEdges } from '../engine/survey/pairing.js';
import { partnersOf } from '../engine/survey/partners.js';

export const MESH_HEADING = '(** Written by flipcert coq.';
/** In triangles and flips with coordinates of up to 64 bits. Longer ones cost as the square of their length. */
const MOST_WORK = 20_000;

export function coqMesh(certificate: Certificate): string {
  const { domain, coords, triangles, constraints, filler, flips, region } = certificate;
  const count = coords.length / 2;
  const segments = joined(constraints, region ?? []);
  const items = Math.max(count, (triangles.length + filler.length) / 3) + segments.length / 2 + flips.length;
  requireFeasible(items, 64);
  const stray = joined(joined(triangles, filler), segments).find((p) => p >= count);
  if (stray !== undefined)
    throw inputError(`it names point ${stray}, which it does not have, so it cannot be stated in Coq`);
  const { integers, power } = scaled(coords);
  requireFeasible(
    items,
    integers.reduce((most, value) => Math.max(most, value.toString(2).length), 0),
  );

  const { same } = equalPoints(coords);
  const paired = (list: Uint32Array): HalfEdges => {
    const corners = list.map((p) => same[p]);
    return { corners, twins: pairHalfEdges(corners, count) };
  };
  const mesh = paired(triangles);
  const replay = new Replay(mesh);
  for (const dart of flips) replay.flip(dart);
  const [lower, upper] = boundaryChains(coords, paired(joined(triangles, filler)));

  const tuple = (points: ArrayLike<number>): string => `(${Array.from(points, (p) => `p${p}`).join(', ')})`;
  const rows = (flat: Uint32Array, width: number): string[] =>
    Array.from({ length: flat.length / width }, (_, k) => tuple(flat.subarray(k * width, (k + 1) * width)));
  const [least, greatest] = [lower, upper].map((chain) => (chain.length === 0 ? 'P 0 0' : `p${chain[0][0]}`));
  const pairing =
    region &&
    pairingOf(
      coords,
      mesh,
      region.map((p) => same[p]),
    );
  return [
    `${MESH_HEADING} Every coordinate is the certificate's, multiplied by 2^${power}. *)`,
    `From Coq Require Import ZArith List.\nFrom Flipcert Require Import Statements Checker Soundness${region ? ' Region' : ''} Kept.\nImport ListNotations.\nOpen Scope Z_scope.\n`,
    ...Array.from(same, (_, p) => `Definition p${p} := P (${integers[2 * p]}) (${integers[2 * p + 1]}).`),
    '\n(** * What the theorem speaks of *)\n',
    `Definition claimed_domain : domain := ${domain}.\n`,
    list(
      'points',
      'point',
      Array.from(same, (_, p) => `p${p}`),
    ),
    list('constraints', 'edge', rows(constraints, 2)),
    ...(region ? [list('region', 'edge', rows(region, 2))] : []),
    list('triangles', 'triangle', replay.triangles().map(tuple)),
    list('given_start', 'triangle', rows(triangles, 3)),
    '(** * The evidence *)\n',
    list('given_filler', 'triangle', rows(filler, 3)),
    list('given_flips', 'Z', Array.from(flips, String)),
    list('given_lower', 'edge', lower.map(tuple)),
    list('given_upper', 'edge', upper.map(tuple)),
    list(
      'given_chains',
      '(list point)',
      stopsOf(coords, mesh, same, constraints).map((stops) => `[${stops.map((p) => `p${p}`).join('; ')}]`),
    ),
    `Definition given : evidence := {|
  start := given_start; filler := given_filler; flips := given_flips;
  least := ${least}; greatest := ${greatest}; lower := given_lower; upper := given_upper; chains := given_chains |}.
`,
    ...(pairing
      ? [
          list('given_rim', 'edge', rows(pairing.rim, 2)),
          list('given_joints', '(point * point * point)', pairing.joints.map(tuple)),
          'Definition given_pairing : pairing := {| rim := given_rim; joints := given_joints |}.\n',
          theorem(
            `check_with_region ${domain} points constraints region triangles given given_pairing`,
            `Delaunay ${domain} points constraints triangles /\\ Covers region triangles`,
            'check_with_region_whole _ _ _ _ _ _ _',
          ),
        ]
      : [
          theorem(
            `check ${domain} points constraints triangles given`,
            `Delaunay ${domain} points constraints triangles`,
            'check_whole _ _ _ _ _',
          ),
        ]),
  ].join('\n');
}

function theorem(check: string, statement: string, soundness: string): string {
  return `Lemma accepted : ${check} = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Theorem this_mesh_is_Delaunay : ${statement} /\\ SameRegion given_start triangles.
Proof. exact (${soundness} accepted). Qed.
`;
}

function requireFeasible(items: number, bits: number): void {
  const most = Math.floor(MOST_WORK / Math.max(1, bits / 64) ** 2);
  if (items <= most) return;
  const size = `it has ${thousands(items)} triangles, constraints and flips, and the limit${bits > 64 ? ` for coordinates that span ${bits} bits` : ''} is ${thousands(most)}`;
  throw new FlipcertError(
    'limit',
    `${size}: Coq computes with integers bit by bit, and would need too much time and memory`,
  );
}

/** The least multiple by a power of two that makes every coordinate whole. */
function scaled(coords: Float64Array): { integers: bigint[]; power: bigint } {
  const reals = Array.from(coords, real);
  const power = BigInt(reals.reduce((most, { shift }) => Math.max(most, Number(shift)), 0));
  const integers = reals.map(({ numerator, shift }) => numerator << (power - shift));
  const bits = integers.reduce((all, value) => all | value, 0n);
  const common = BigInt((bits & -bits).toString(2).length - 1);
  return { integers: integers.map((value) => value >> common), power: power - common };
}

/** The unpaired edges that rise in (x, y) order, and those that fall, each in the order of a convex boundary. */
function boundaryChains(coords: Float64Array, { corners, twins }: HalfEdges): number[][][] {
  const edges = unpaired(twins).map((h) => [corners[h], corners[next(h)]]);
  return [1, -1].map((sense) =>
    edges
      .filter(([a, b]) => compare(coords, b, a) === sense)
      .sort(([a], [b]) => sense * compare(coords, a, b)),
  );
}

/** The boundary edges, which flips never change, and each pair of ends as its point and its two far ends. */
function pairingOf(
  coords: Float64Array,
  { corners, twins }: HalfEdges,
  region: Uint32Array,
): { rim: Uint32Array; joints: number[][] } {
  const rim = Uint32Array.from(unpaired(twins).flatMap((h) => [corners[h], corners[next(h)]]));
  const ends = joined(region, rim);
  const joints = [...partnersOf(coords, ends)].flatMap((f, e) =>
    e < f ? [[ends[e], ends[e ^ 1], ends[f ^ 1]]] : [],
  );
  return { rim, joints };
}

/** For each constraint, the points after its first, as far as its edges go. */
function stopsOf(
  coords: Float64Array,
  mesh: HalfEdges,
  same: Uint32Array,
  constraints: Uint32Array,
): number[][] {
  const chains = [...findChains(coords, mesh, same, constraints)].reverse();
  return Array.from({ length: constraints.length / 2 }, (_, c) => {
    const stops: number[] = [];
    for (
      let here = same[constraints[2 * c]];
      here !== same[constraints[2 * c + 1]] && chains.length > 0;
      stops.push(here)
    ) {
      const h = chains.pop() as number;
      here = mesh.corners[mesh.corners[h] === here ? next(h) : h];
    }
    return stops;
  });
}

/** In pieces, because Coq's parser recurses on the length of a list. */
function list(name: string, type: string, items: readonly string[]): string {
  const lines = (piece: readonly string[]): string =>
    piece.map((item, k) => (k % 5 === 0 ? `\n  ${item}` : ` ${item}`)).join(';');
  const pieces = Array.from(
    { length: Math.ceil(items.length / 200) },
    (_, k) => `[${lines(items.slice(200 * k, 200 * (k + 1)))}]`,
  );
  return `Definition ${name} : list ${type} := ${pieces.join(' ++ ') || '[]'}.\n`;
}
