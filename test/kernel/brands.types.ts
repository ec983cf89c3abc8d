// Compiled by brands.test.js. Each line under @ts-expect-error skips a check, and must not compile.
import * as kernel from '../../kernel/index.js';

const { dart, point, one } = kernel;
const p = point(0, 0);
const m = kernel.I(kernel.V(), dart(1), p);

// @ts-expect-error a number is not a dart
kernel.I(m, 2, p);
// @ts-expect-error a pair is not a point
kernel.ccw(p, p, [1, 2]);
// @ts-expect-error a number is not a dimension
kernel.cA(m, 1, dart(1));
// @ts-expect-error a dart is not a dimension
kernel.cA(m, dart(1), dart(1));
// @ts-expect-error a copy of a map's fields is not a map
kernel.cF({ ...m }, dart(1));

// @ts-expect-error inv_Triangulation comes first
kernel.isWellembed(m, dart(1));
if (kernel.inv_Triangulation(m, dart(1))) kernel.isWellembed(m, dart(1));

// @ts-expect-error a hypermap is not known to be well embedded
kernel.replay(m, []);
// @ts-expect-error nor is an object of the same shape
kernel.no_dart_illegal({ p_tri: m, fixed: new Uint8Array(2) });
const t = kernel.tri_map(m, dart(1));
kernel.cA(kernel.replay(t, []).p_tri, one, dart(1));
// @ts-expect-error a checked map may not be changed by hand
kernel.Split(t.p_tri, one, dart(1), dart(2));

export function use(claim: kernel.Claim, hints: kernel.Hints): kernel.Certified[] {
  const result = kernel.certify(claim, hints);
  // @ts-expect-error it may be a refusal
  result.triangles();
  if (!kernel.Certified.is(result)) return [];
  const { coords, triangles, constraintEdges, darts, points } = result;
  const methods = { coords, triangles, constraintEdges, darts, points };
  // @ts-expect-error an object with every public member is still not certified
  const forged: kernel.Certified = { ...result, ...methods };
  return [result, forged];
}
