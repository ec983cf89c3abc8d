// What passes between the page and its worker. The worker keeps nothing, so it can be stopped at any time.
import type { Values } from '../base/option-table.js';
import type { Progress } from '../base/options.js';
import type { Remark } from '../base/remarks.js';
import type { FullReport } from '../diagnose/report.js';
import type { Terrain } from '../diagnose/terrain.js';
import type { Plot } from '../pictures/plot.js';
import type { Roles } from './roles.js';

/** Where an option names a file, it is among those dropped. So are `file`, the one to read, and those set aside. */
export type Choices = Values & { readonly file?: string; readonly unused?: readonly string[] };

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

export interface ColumnReading {
  readonly columns: readonly string[];
  readonly words: string;
  /** Some of the points, and the ends of any breaklines near them, as shares of a square from its top left. */
  readonly dots: number[][];
  readonly segments?: number[][];
}

/** A table whose columns are in doubt, or were chosen. */
export interface Preview {
  readonly name: string;
  readonly rows: string;
  readonly readings: readonly ColumnReading[];
  readonly isInDoubt?: boolean;
}

export interface Answer {
  readonly kind: 'checked' | 'repaired' | 'triangulated';
  /** What the report is on. Its findings are in the plot. */
  readonly name: string;
  /** Says that the triangles are ours, so that the verdict is not taken for one on the user's. */
  readonly origin?: string;
  readonly report: FullReport;
  readonly plot: Plot;
  readonly flips?: number;
  readonly terrain?: Terrain;
  readonly smallestAngle?: { readonly before: number; readonly after: number };
  readonly downloads: Download[];
  /** The command that checks the downloads. */
  readonly command?: string;
  readonly preview?: Preview;
}

export interface Trouble {
  readonly kind: 'trouble';
  readonly remark: Remark;
  /** Nothing was wrong with the files. */
  readonly wasStopped?: boolean;
  readonly preview?: Preview;
  /** What was read, if the refusal came after that. */
  readonly plot?: Plot;
}

export type Outcome = Answer | Trouble | ({ readonly kind: 'download' } & Download);

export interface Step {
  readonly kind: 'step';
  readonly phase: Progress['phase'] | 'drawing';
  readonly fraction?: number;
  /** Told as soon as they are known, and again if the file proves to be other than was guessed. */
  readonly roles?: Roles;
}
