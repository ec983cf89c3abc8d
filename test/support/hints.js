// Hints for the kernel, made the plainest way, so that its tests do not lean on the engine.
import { certify, Refusal } from '../../kernel/index.js';

export function plainHints(triangles, filler = [], chains = []) {
  const corners = [...triangles, ...filler];
  const end = (h) => corners[h - (h % 3) + ((h + 1) % 3)];
  const twins = corners.map(() => -1);
  for (const h of corners.keys()) {
    if (twins[h] !== -1) continue;
    twins[h] = corners.findIndex(
      (from, g) => g !== h && twins[g] === -1 && from === end(h) && end(g) === corners[h],
    );
    if (twins[h] !== -1) twins[twins[h]] = h;
  }
  const open = [...corners.keys()].filter((h) => twins[h] === -1);
  const boundary = [];
  while (open.length > 0) {
    const following = open.findIndex((h) => end(h) === corners[boundary.at(-1)]);
    boundary.push(...open.splice(Math.max(following, 0), 1));
  }
  return { twins, boundary, chains };
}

export const claimOf = (mesh, rest = {}) => ({
  domain: 'hull',
  constraints: [],
  filler: [],
  flips: [],
  ...mesh,
  ...rest,
});

export function ask(mesh, rest = {}, hints = {}) {
  const claim = claimOf(mesh, rest);
  return certify(claim, { ...plainHints(claim.triangles, claim.filler), ...hints });
}

/** The precondition that an action, or the value it returns, is refused by; or "accepted". */
export function outcome(action) {
  try {
    const result = action();
    return result instanceof Refusal ? result.precondition : 'accepted';
  } catch (error) {
    if (error instanceof Refusal) return error.precondition;
    throw error;
  }
}

/** What a refusal's message says, less its reason: "isMap at dart 3". */
export const placeOf = ({ message }) => message.replace(/ fails(.*?):.*/, '$1');
