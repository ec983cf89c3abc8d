// The one way from a caller's mesh to the kernel.
import { type Certified, certify, type Refusal } from '../kernel/index.js';
import type { Submission } from './engine/submission.js';
import type { Mesh } from './mesh.js';
import type { Settings } from './options.js';

/**
 * `claimed` is the caller's own mesh. The engine works on a copy and never sees it, so that no bug there can
 * change what is claimed: of the engine's work the kernel gets only filler, flips and hints.
 */
export function submit(
  claimed: Mesh,
  { domain, onProgress }: Settings,
  { filler, hints }: Submission,
  flips: ArrayLike<number> = [],
): Certified | Refusal {
  onProgress({ phase: 'certifying' });
  const { coords, triangles, constraints } = claimed;
  return certify({ domain, coords, triangles, constraints: constraints ?? [], filler, flips }, hints);
}
