// What passes between the page and its worker. The worker keeps nothing, so it can be stopped at any time.
import type { Progress, Requirement } from '../base/options.js';
import type { AnyReport } from '../diagnose/report.js';
import type { Terrain } from '../diagnose/terrain.js';
import type { Fill } from '../engine/segments/fill.js';
import type { InputFlags } from '../formats/flags.js';
import type { Plot } from '../pictures/plot.js';

/** The command's flags. Where one names a file, it is among those dropped. */
export interface Choices extends Omit<InputFlags, 'against' | 'mayBeEmpty'> {
  readonly file?: string;
  /** By default a mesh, or points if it has no triangles. */
  readonly purpose?: 'points';
  readonly require?: Requirement;
  readonly fill?: Fill;
  readonly peel?: boolean;
  readonly to?: string;
}

export type Job = 'check' | 'repair' | 'rebuild' | 'findings.csv' | 'findings.geojson';

export interface Request {
  readonly job: Job;
  readonly files: readonly File[];
  readonly choices: Choices;
}

export interface Download {
  readonly name: string;
  readonly content: Blob;
}

export interface Answer {
  readonly kind: 'checked' | 'repaired' | 'triangulated';
  /** What the report is on. Its findings are in the plot. */
  readonly name: string;
  /** Says that the triangles are ours, so that the verdict is not taken for one on the user's. */
  readonly origin?: string;
  readonly report: AnyReport;
  readonly plot: Plot;
  readonly flips?: number;
  readonly terrain?: Terrain;
  readonly downloads: Download[];
  /** The command that checks the downloads. */
  readonly command?: string;
}

export interface Trouble {
  readonly kind: 'trouble';
  readonly message: string;
  /** The choice that it asks for, if the message names no flag for that. */
  readonly asks?: keyof Choices;
  /** Nothing was wrong with the files. */
  readonly wasStopped?: boolean;
  readonly surfaces?: readonly string[];
  /** The first lines of a table whose columns are in question. */
  readonly preview?: string;
}

export type Outcome = Answer | Trouble | ({ readonly kind: 'download' } & Download);

export interface Step {
  readonly kind: 'step';
  readonly phase: Progress['phase'] | 'drawing';
  readonly fraction?: number;
}
