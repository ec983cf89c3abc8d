// Admits a mesh in longitude and latitude as its stereographic projection, which takes circles to circles.

import { inputError } from '../../base/errors.js';
import { NumberList } from '../../base/lists.js';
import { coordsOf, joined, pointAt, typedMesh } from '../../base/mesh.js';
import { numberOf, type RequireOptions } from '../../base/options.js';
import { unshared } from '../../base/pool.js';
import { fault, note, option, type Phrase, phrase } from '../../base/remarks.js';
import { type Degrees, turnOnSphere, unitVectors } from '../../base/sphere.js';
import { place } from '../../base/words.js';
import { trianglesWhere } from '../../engine/segments/overlay.js';
import { polesFor } from '../../engine/survey/poles.js';
import type { Admitted } from './admit.js';
import { type Globe, type Projected, projectedFrom } from './chart.js';

const IN_THE_PLANE = phrase`${option('plane', 'xy')} takes the degrees as a plane`;

export function isOnSphere({ mesh }: Admitted, options?: RequireOptions): boolean {
  if (options?.sphere && mesh.plane !== undefined)
    throw inputError(fault('sphere-or-plane')`give ${option('sphere')} or ${option('plane')}, not both`);
  return options?.sphere ?? (mesh.sphere === true && mesh.plane === undefined);
}

/** `what` has no meaning there. */
export function notOnSphere(what: Phrase, options?: RequireOptions): Error {
  const cause = options?.sphere
    ? phrase`leave out ${option('sphere')}`
    : phrase`the file declares degrees; ${IN_THE_PLANE}`;
  return inputError(
    fault('not-on-sphere')`${what} does not work on the sphere: ${cause}, or project the points first`,
  );
}

/** A certificate gives its own `pole`. */
export function onSphere(admitted: Admitted, options?: RequireOptions, pole?: Degrees): Admitted {
  const { mesh, settings } = admitted;
  if (settings.input) throw notOnSphere(phrase`${option('against')}`, options);
  if (settings.require === 'conforming') throw notOnSphere(phrase`${option('require')} conforming`, options);
  if (options?.domain === 'hull') throw notOnSphere(phrase`${option('domain')} hull`, options);
  const given = typedMesh(mesh, mesh.otherFaces !== undefined);
  const degrees = given.coords;
  for (let bad = 0; 2 * bad < degrees.length; bad++) {
    if (Math.abs(degrees[2 * bad]) <= 720 && Math.abs(degrees[2 * bad + 1]) <= 90) continue;
    const point = `point ${numberOf(settings.numbering.points, bad)} ${place(pointAt(degrees, bad))}`;
    throw inputError(
      fault(
        'not-degrees',
      )`${point} is no longitude and latitude: ${options?.sphere ? phrase`leave out ${option('sphere')}` : phrase`${option('plane', 'xy')} judges the plane`}`,
    );
  }
  const globe = { ...given, vectors: unitVectors(degrees), otherFaces: mesh.otherFaces };
  const chart = chartOf(
    globe,
    pole
      ? [pole]
      : polesFor(
          degrees,
          globe.vectors,
          given.triangles.length > 0 ? given.triangles : (mesh.otherFaces?.corners ?? given.triangles),
        ),
    admitted,
  );

  const { coords, fan, flat } = chart;
  const inFan = new Uint8Array(given.triangles.length / 3);
  for (const t of fan) inFan[t] = 1;
  const triangles =
    fan.length === 0 ? given.triangles : trianglesWhere(given.triangles, (t) => inFan[t] === 0);
  // The projection would give a flat triangle an area. With a corner twice, the kernel refuses it as it should.
  const flattened = new Map(
    flat.map((t) => [
      t - fan.filter((other) => other < t).length,
      [...given.triangles.subarray(3 * t, 3 * t + 3)],
    ]),
  );
  for (const t of flattened.keys()) triangles[3 * t + 2] = triangles[3 * t + 1];
  const ownFan = Uint32Array.from(fan.flatMap((t) => outwards(globe, t)));
  const numbers = new NumberList();
  for (let t = 0; fan.length > 0 && t < inFan.length; t++)
    if (inFan[t] === 0) numbers.push(numberOf(settings.numbering.triangles, t));
  return {
    mesh: { ...mesh, coords, triangles, precision: mesh.precision === 'single' ? 'single' : undefined },
    settings: {
      ...settings,
      domain: 'outline',
      numbering: fan.length === 0 ? settings.numbering : { ...settings.numbering, triangles: numbers.view() },
      chart: { pole: chart.pole, degrees, fan: ownFan, fanAt: fan, flattened },
    },
    remarks: [
      ...admitted.remarks.filter(({ code }) => code !== 'degrees' && code !== 'implied-domain'),
      note('sphere', {
        pole: chart.pole,
      })`x and y are longitude and latitude, judged in their stereographic projection from ${place([...chart.pole])}${options?.sphere ? '' : phrase`; ${IN_THE_PLANE}`}`,
    ],
    restore: (made) => {
      const whole = { ...made, coords: unshared(degrees), triangles: joined(made.triangles, ownFan) };
      // A triangle that is sound in the projection could be the larger of the two that its corners make on the sphere.
      chartOf({ ...globe, triangles: whole.triangles }, [chart.pole], admitted);
      return { ...admitted.restore(whole), sphere: true };
    },
  };
}

function outwards({ vectors, triangles }: Globe, t: number): number[] {
  const [a, b, c] = triangles.subarray(3 * t, 3 * t + 3);
  return turnOnSphere(vectors, a, b, c) > 0 ? [a, b, c] : [a, c, b];
}

/** It spares a projection of the whole mesh. */
function turnsOver({ coords, triangles }: Globe, pole: Degrees, t: number): boolean {
  const own = coordsOf(coords, triangles.subarray(3 * t, 3 * t + 3));
  return (
    projectedFrom(
      {
        coords: own,
        vectors: unitVectors(own),
        triangles: Uint32Array.of(0, 1, 2),
        constraints: new Uint32Array(0),
      },
      pole,
    ) === 0
  );
}

function chartOf(globe: Globe, poles: Iterable<Degrees>, { settings }: Admitted): Projected {
  const blocking: number[] = [];
  for (const pole of poles) {
    if (blocking.some((t) => turnsOver(globe, pole, t))) continue;
    const chart = projectedFrom(globe, pole);
    if (typeof chart === 'object') return chart;
    if (chart !== -1) blocking.push(chart);
  }
  const [turned = -1] = blocking;
  const first =
    turned === -1
      ? ''
      : `; from the first, triangle ${numberOf(settings.numbering.triangles, turned)} near ${place(pointAt(globe.coords, globe.triangles[3 * turned]))} is turned over`;
  throw inputError(
    fault(
      'no-pole',
    )`there is no verdict on the sphere: every pole that was tried is inside the circumcircle of some triangle, or is a point with an illegal or fixed edge${first}`,
  );
}
