// The one way to run a job: from files and a question to a report, findings and outputs.

import { inFile, inputError, NoMesh } from '../base/errors.js';
import { grownNumbers } from '../base/growth.js';
import { typedMesh } from '../base/mesh.js';
import type { Values } from '../base/option-table.js';
import { type OnProgress, settle } from '../base/options.js';
import { commandFor, questionOf } from '../base/question.js';
import { fault, note, option, type Remark, spoken } from '../base/remarks.js';
import { anglesOf } from '../diagnose/angles.js';
import { firstOfEach } from '../diagnose/kinds.js';
import { countsOf, type Draft, type FullReport, InvalidMeshError } from '../diagnose/report.js';
import { certificateOf, NOTHING, type Submission } from '../engine/survey/submission.js';
import { survey } from '../engine/survey/survey.js';
import { outputFormat } from '../formats/choose.js';
import type { MeshFile } from '../formats/shared/mesh-file.js';
import { withMesh } from '../formats/write.js';
import { checked } from '../jobs/check.js';
import { mend } from '../jobs/repair.js';
import type { Admitted } from '../jobs/steps/admit.js';
import { admitMesh } from '../jobs/steps/admit.js';
import { type Asks, admit } from '../jobs/steps/against.js';
import { CrossingError, withCrossings } from '../jobs/steps/crossings.js';
import { examine } from '../jobs/steps/examine.js';
import type { Mended } from '../jobs/steps/finish.js';
import type { Inspected } from '../jobs/steps/inspect.js';
import { otherGround } from '../jobs/steps/other-ground.js';
import { held } from '../jobs/steps/requirement.js';
import { triangulated } from '../jobs/triangulate.js';
import type { Plotted } from '../pictures/plot.js';
import { type Files, type Loaded, load, loadInput, notesOn, type Output } from './load.js';
import { nextSteps, outputForNewPoints } from './next.js';
import { crsOf, notesOnFindings, outputsOf, type Shown } from './outputs.js';
import { outputBeside, save } from './save.js';

export interface Request {
  readonly job: 'check' | 'repair' | 'triangulate';
  readonly path: string;
  /** Without `output`, a mesh that is made is named after its input. */
  readonly values: Values;
  readonly files: Files;
  readonly onProgress?: OnProgress;
  /** With no triangles and no input, the question is whether the mesh's own points have any. */
  readonly mayBeEmpty?: boolean;
  /** Without `output` and `to`: the format for a mesh that is made, if not its input's. */
  readonly formatFor?: (file: MeshFile) => string | undefined;
  /** The script that `html` needs. */
  readonly viewer?: string;
}

export interface Outcome extends Shown {
  /** Not yet written. */
  readonly outputs: Output[];
  /** Why there is no answer, though there is something to show. */
  readonly refusal?: Remark;
  /** Lines that say what to run next. */
  readonly next: string[];
  /** The command that checks the certificate, if one is among the outputs. */
  readonly verify?: string;
  readonly made?: Pick<Mended, 'rebuilt' | 'terrain'> & {
    readonly flips: number;
    readonly smallestAngle?: { readonly before: number; readonly after: number };
  };
  /** If no mesh was made: the one that was judged. */
  readonly judged?: { readonly submission: Submission; readonly admitted: Admitted };
}

export async function runJob(request: Request): Promise<Outcome> {
  const { job, path, values, files, mayBeEmpty } = request;
  const purpose = job === 'triangulate' ? 'points' : 'mesh';
  const mesh = await load(path, { ...values, purpose }, files, {
    mayBeEmpty,
    keepOriginal: job === 'repair',
  });
  if (job === 'check' && values.fill !== undefined && values.against === undefined)
    throw inputError(fault('fill-needs-input')`${option('fill')} needs ${option('against')}`);
  const input = await loadInput(values, files);
  const crs = crsOf(mesh, input);
  const notes = [...notesOn(mesh, input), ...notesOnFindings(values, crs)];
  const run = new Run(request, mesh, input, [...notes, ...(files.vet?.(mesh) ?? [])]);
  const outcome = await run[job]();
  return {
    ...outcome,
    outputs: [...outcome.outputs, ...(await outputsOf(outcome, values, request.viewer, crs))],
  };
}

const NO_CERTIFICATE = note('no-certificate')`no certificate is written, since the mesh is not certified`;

class Run {
  private readonly options: Asks;

  constructor(
    private readonly request: Request,
    private readonly mesh: Loaded,
    private readonly input: Loaded | undefined,
    /** What is said of the files. */
    private readonly remarks: Remark[],
  ) {
    const { values, onProgress } = request;
    this.options = {
      ...values,
      // The files have been turned already.
      plane: undefined,
      against: input && { ...input.file, name: input.name },
      numbering: mesh.file.numbering,
      maxFindings: values.findings === undefined ? values.maxFindings : Number.POSITIVE_INFINITY,
      onProgress,
    };
  }

  check(): Outcome {
    const { name, file } = this.mesh;
    const isEmpty = file.triangles.length === 0 && !file.otherFaces && this.input === undefined;
    const options = isEmpty
      ? { ...this.options, domain: undefined, sphere: false, against: { coords: file.coords } }
      : this.options;
    const { admitted, ...examined } = inFile(name, () => checked(file, options));
    if (isEmpty && (!examined.report.passes || file.coords.length === 0))
      throw new NoMesh(`${name}: the mesh has no triangles: make some with flipcert triangulate`);
    const { path, values } = this.request;
    const { report } = examined;
    const outcome = this.judged(admitted, examined);
    if (values.cert === undefined) return outcome;
    if (examined.certified === undefined) return this.judged(admitted, examined, NO_CERTIFICATE);
    const verify = commandFor('verify', [values.cert, path], questionOf(values));
    return {
      ...outcome,
      verify,
      certificate: () => certificateOf(examined.submission, NOTHING, report.pole),
    };
  }

  repair(): Outcome | Promise<Outcome> {
    const { name, file } = this.mesh;
    const { values } = this.request;
    const admitted = inFile(name, () => admit(file, this.options));
    const doubts = otherGround(file, this.options, admitted, () => examine(admitted).report);
    try {
      const made = inFile(name, () => mend(admitted, values));
      made.report.remarks.push(...doubts);
      return this.saved(made, 'repaired', admitted);
    } catch (error) {
      if (!(error instanceof InvalidMeshError)) throw error;
      const why = values.rebuild
        ? note('not-rebuilt')`no mesh is written: ${error.remark.words}`
        : note(
            'past-flips',
            {},
            ...error.remark.settledBy,
          )`no mesh is written, since flips cannot mend an invalid mesh`;
      const examined = examine(admitted);
      examined.report.remarks.push(...doubts);
      const report =
        error.cause instanceof CrossingError ? withCrossings(examined.report, error.cause) : examined.report;
      const outcome = this.judged(admitted, { ...examined, report }, why);
      const maySplit = error.remark.settledBy.some((setting) => setting.option === 'split') && !values.split;
      return values.rebuild ? { ...outcome, next: maySplit ? [this.withSplit()] : [] } : outcome;
    }
  }

  triangulate(): Outcome | Promise<Outcome> {
    const { name, file } = this.mesh;
    const settings = settle(this.options);
    try {
      const made = inFile(name, () => triangulated(file, this.options));
      return this.saved(
        held(made, {
          ...settings,
          numbering: made.mesh.growth
            ? { points: grownNumbers(file.numbering.points, made.mesh.growth) }
            : settings.numbering,
        }),
        'triangulated',
      );
    } catch (error) {
      if (!(error instanceof CrossingError)) throw error;
      const surveyed = survey({ ...error.lines, triangles: NOTHING });
      const bare: Draft = {
        verdict: 'invalid',
        passes: false,
        domain: settings.domain,
        counts: countsOf(surveyed),
        faults: {},
        findings: [],
        remarks: file.remarks?.filter(({ level }) => level === 'warning') ?? [],
      };
      const report = this.report(withCrossings(bare, error));
      return {
        name,
        report,
        refusal: error.remark,
        outputs: [],
        next: [this.withSplit()],
        findings: () => error.findings,
        drawn: () => ({ survey: surveyed, report }),
      };
    }
  }

  private withSplit(): string {
    const { job, path, values } = this.request;
    const { output, to } = values;
    const fit =
      output &&
      output !== '-' &&
      outputForNewPoints(output, outputFormat(output, to, this.mesh.file.format).name);
    const other = fit && fit !== output ? { output: fit, to: undefined } : {};
    return `next: ${commandFor(job, [path], { ...values, ...other, split: true })}`;
  }

  private report(draft: Draft, ...more: readonly Remark[]): FullReport {
    const findings = firstOfEach(
      draft.findings,
      settle({ maxFindings: this.request.values.maxFindings }).maxFindings,
    );
    return spoken({ ...draft, findings, remarks: [...this.remarks, ...draft.remarks, ...more] }, 'command');
  }

  private drawn(
    { mesh: { z }, settings: { chart, pieces } }: Admitted,
    { submission: { survey }, illegal, report }: Inspected,
  ): Plotted {
    return {
      survey,
      illegal,
      z,
      chart,
      pieces,
      report: this.report(report),
      regions: this.mesh.file.regions,
      faceTags: this.mesh.file.faceTags,
    };
  }

  private drawnAfresh(
    { z, regions, faceTags }: MeshFile,
    { mesh, report: { pole } }: Mended,
    report: FullReport,
  ): Plotted {
    const { mesh: claimed, settings } = admitMesh(mesh, { require: 'valid' }, pole);
    return {
      survey: survey(typedMesh(claimed)),
      chart: settings.chart,
      pieces: settings.pieces,
      report,
      z,
      regions,
      faceTags,
    };
  }

  /** The outcome of a job that makes no mesh. */
  private judged(admitted: Admitted, examined: Inspected, ...more: Remark[]): Outcome {
    const { report, submission } = examined;
    return {
      name: this.mesh.name,
      report: this.report(report, ...more),
      judged: { submission, admitted },
      outputs: [],
      next: nextSteps(report, this.request.path, this.request.values, this.mesh.file.format, this.input),
      findings: () => report.findings,
      drawn: () => this.drawn(admitted, examined),
    };
  }

  /** `given` is the mesh that was mended, if there was one. */
  private async saved(made: Mended, word: string, given?: Admitted): Promise<Outcome> {
    const { path, values, files, onProgress, formatFor } = this.request;
    const { certificate, rebuilt, terrain, riseAlong } = made;
    onProgress?.({ phase: 'writing' });
    const file = withMesh(this.mesh.file, made.mesh);
    const named =
      values.output === undefined
        ? { ...values, ...outputBeside(path, word, values.to ?? formatFor?.(file) ?? file.format) }
        : values;
    const {
      path: output,
      outputs,
      remarks,
      reread,
    } = await save({ ...file, compared: made.compared }, made.report.domain, named, files);
    const isIdle = values.tolerance !== undefined && values.require !== 'conforming';
    const idle = isIdle
      ? [note('no-effect')`${option('tolerance')} has no effect here: the result is exact`]
      : [];
    const isCertified = made.report.verdict === 'delaunay';
    const report = this.report(
      made.report,
      ...idle,
      ...remarks,
      ...(isCertified || !values.cert ? [] : [NO_CERTIFICATE]),
    );
    const isWhole = reread !== undefined && output !== '-';
    const { cert = '-' } = values;
    const verify =
      isWhole && isCertified && cert !== '-' ? commandFor('verify', [cert, output], reread) : undefined;
    let examined: Inspected | undefined;
    const before = (admitted: Admitted): Inspected =>
      (examined ??= examine({ ...admitted, settings: { ...admitted.settings, require: undefined } }));
    const { flips = certificate.flips } = made;
    return {
      name: isWhole ? output : 'the result',
      report,
      made: {
        flips: made.flipCount ?? flips.length,
        rebuilt,
        terrain,
        smallestAngle: given && anglesOf(this.mesh.file, made.mesh),
      },
      outputs,
      verify,
      // A certificate says nothing of what is required beyond it, so it is no next step from a failure.
      next:
        report.faults['encroached-edge'] && !report.passes && given
          ? [this.withSplit()]
          : verify !== undefined && report.passes
            ? [`next: ${verify}`]
            : [],
      certificate: isCertified ? () => certificate : undefined,
      findings: () => [...(given ? before(given).report.findings : []), ...made.report.findings],
      // A result that came by flips is shown as its input and those flips, unless it has findings of its own.
      drawn: () =>
        given && flips.length > 0 && report.findings.length === 0
          ? { ...this.drawn(given, before(given)), flips, riseAlong }
          : this.drawnAfresh(file, made, report),
    };
  }
}
