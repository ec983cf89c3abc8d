// One line of progress on a terminal, once work has lasted a second.
import type { Progress } from '../base/options.js';
import type { Chunks } from '../bytes/chunks.js';
import { streamOf } from './standard.js';

const QUIET_MS = 1000;

export interface ProgressLine {
  readonly show: (progress: {
    phase: Progress['phase'] | 'checking' | `hunting${string}`;
    fraction?: number;
  }) => void;
  /** Takes the line away, so that other output starts on a clean one. */
  readonly clear: () => void;
  /** The same chunks, with the line kept up while they are written. */
  readonly along: (chunks: Chunks) => Chunks;
}

export function progressLine(
  stream: { isTTY?: boolean; write(text: string): unknown },
  elapsed: () => number,
): ProgressLine {
  let shown = '';
  const put = (text: string): void => {
    if (text !== shown) stream.write(`\r${text.padEnd(shown.length)}\r`);
    shown = text;
  };
  const show: ProgressLine['show'] = ({ phase, fraction }) => {
    if (elapsed() >= QUIET_MS && stream.isTTY)
      put(`${phase}...${fraction === undefined ? '' : ` ${Math.floor(100 * fraction)}%`}`);
  };
  function* along(chunks: Chunks): Chunks {
    for (const chunk of chunks) {
      show({ phase: 'writing' });
      yield chunk;
    }
  }
  return { show, clear: () => put(''), along };
}

export const progress: ProgressLine = progressLine(
  {
    get isTTY() {
      return streamOf('stderr').isTTY;
    },
    write: (text) => streamOf('stderr').write(text),
  },
  () => 1000 * process.uptime(),
);
