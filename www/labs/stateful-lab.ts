// A lab's state: its data, its settings, its mode and its step. Every change goes through here, and leaves a way back.
import type { TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import type { Failure } from "../engine/protocol.js";
import { catalog } from "../pkg/catalog.js";
import type { Step } from "../pkg/types.js";
import { isSameExample, settingsBeyond } from "../state/differences.js";
import type { Scenario as AnyScenario, FileSource, LabName, Source } from "../state/scenario.js";
import { fileSourcesIn, isPrivate, isSameFile } from "../state/sources.js";
import type { LabState } from "../state/stored.js";
import type { FileManager, Kind, Opened } from "../state/workspace.js";
import type { Ranges, Unused } from "../sweep/form.js";
import { Sweeper } from "../sweep/sweeper.js";
import { Stepper } from "../ui/figures/stepper.js";
import { PasteBox } from "../ui/files/paste-box.js";
import type { Upload } from "../ui/files/upload.js";
import { ScenarioRunner } from "../ui/scenario-runner.js";
import { SetAside } from "../ui/set-aside.js";
import { dataMenu } from "./data-menu.js";
import { fromPreset, type Preset } from "./preset.js";

export abstract class StatefulLab<Scenario extends AnyScenario, Result> extends ScenarioRunner<
  Scenario,
  Result
> {
  /** Set by whoever makes the lab. */
  fileManager!: FileManager;
  @state() mode: LabState["mode"] = "run";
  readonly sweeper: Sweeper = new Sweeper(this);
  readonly stepper: Stepper<Scenario> = new Stepper(this);
  protected readonly setAside: SetAside<LabState> = new SetAside(this, () => catalog[this.name]);
  protected readonly pasteBox = new PasteBox(this);

  abstract readonly name: LabName;
  /** The setting that matters most. A sweep begins with it, and its slider comes first. */
  abstract readonly firstAxis: string;
  abstract readonly ranges: Ranges;
  /** One moment of the leading algorithm's run. Without a number, the lab chooses. */
  abstract step(scenario: Scenario, step: number | undefined): Promise<Step>;
  /** For each kind of file that it reads. */
  protected abstract readonly uploads: Partial<Record<Kind, Upload>>;
  /** A few lines to show in the empty paste box. */
  protected abstract readonly sample: string;

  /** What a visitor sees first. */
  readonly opening: Scenario;
  /** The settings that the user has chosen, as against an example or a guess of ours. */
  #chosen: string[] = [];
  /** What the lab made of the last trace that followed the user here. */
  #followed: Scenario | undefined;

  /** The first example is the default of the element's attributes, and so must stay first. */
  constructor(
    readonly presets: readonly [Preset<Scenario>, ...Preset<Scenario>[]],
    opening = presets[0],
  ) {
    super(fromPreset(opening));
    this.opening = this.scenario;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#catchUp();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sweeper.close();
  }

  get unused(): Unused {
    return { ofLab: [], ofData: [] };
  }

  /** A scenario with default options for some data. */
  fromSource(source: Source): Scenario {
    return { source, options: {}, algorithms: this.presets[0].algorithms } as Scenario;
  }

  /** Changes settings. A bad value stays in its control, with the error beside it. */
  change(patch: Partial<Scenario>, { isUndoable = true } = {}): void {
    const [before, next] = [this.scenario, { ...this.scenario, ...patch }];
    // To take back a first pick is no loss.
    const picks = (before.victims?.length ?? 0) > 1;
    if (isUndoable)
      this.setAside.note(this.state, next, { files: (source) => this.#isUnlisted(source), picks });
    this.#chosen = [...new Set([...this.#chosen, ...settingsBeyond(next, before)])];
    this.scenario = next;
    if (this.mode === "run") this.#catchUp();
  }

  /** Everything that a link keeps. */
  get state(): LabState {
    const { scenario, mode } = this;
    return {
      scenario,
      mode,
      sweep: mode === "sweep" ? this.sweeper.plan : undefined,
      step: this.stepper.position,
    };
  }

  set state(state: LabState) {
    const valued = { files: (source: FileSource) => this.isOwn(source), settings: this.#chosen, picks: true };
    this.setAside.note(this.state, state.scenario, valued);
    this.restore(state);
    // A lesson's settings are ours. Those that come with the user's own file, as from the report, are theirs.
    if (!fileSourcesIn(state.scenario).some(valued.files)) this.#chosen = [];
  }

  /** Sets the state without offering Undo, as when the browser's Back has asked for it. */
  restore({ scenario, mode, sweep, step }: LabState): void {
    this.abandonTrial();
    this.forget();
    this.setAside.settle(scenario);
    this.sweeper.close();
    this.scenario = scenario as Scenario;
    // Who set what is not stored, so all that is no example's counts as the user's.
    const example = this.presets.find(({ name }) => name === scenario.preset);
    this.#chosen = scenario.exercise ? [] : settingsBeyond(scenario, example);
    if (sweep) this.sweeper.plan = sweep;
    else this.sweeper.leaveExperiment();
    this.stepper.position = step;
    this.setMode(mode);
  }

  /** Starts whatever the present mode has not yet shown. */
  #catchUp(): void {
    if (!this.isConnected) return;
    if (this.mode === "sweep") void this.sweeper.wake();
    else if (this.shown?.scenario !== this.scenario || this.failure || this.isSolving) this.solve();
  }

  protected setMode(mode: LabState["mode"]): void {
    this.mode = mode;
    this.#catchUp();
  }

  openRun(scenario: AnyScenario): void {
    this.scenario = scenario as Scenario;
    this.setMode("run");
  }

  /** Lets go of whatever belongs to data that is being replaced as a whole. */
  protected forget(): void {
    for (const upload of Object.values(this.uploads)) upload.close();
  }

  async take({ kind, source }: Opened): Promise<void> {
    for (const upload of Object.values(this.uploads)) if (upload.failing) upload.close();
    await this.uploads[kind]?.open(source);
  }

  /** Takes the trace of the lab that the user comes from, unless they have changed anything here. */
  async follow(source: FileSource): Promise<void> {
    const isUntouched = this.scenario === this.#followed || isSameExample(this.scenario, this.opening);
    if (!isUntouched || this.mode !== "run" || isSameFile(this.sourceOf("trace"), source)) return;
    await this.take({ kind: "trace", source });
    if (this.#chosen.length === 0 && isSameFile(this.sourceOf("trace"), source))
      this.#followed = this.scenario;
  }

  /** The data of one kind that is in use. */
  sourceOf(kind: Kind): Source | undefined {
    return this.uploads[kind] && this.scenario.source;
  }

  /** Goes back to the opening example, if one of these files is in use. */
  leave(sources: readonly FileSource[]): void {
    if (fileSourcesIn(this.scenario).some((own) => sources.some((source) => isSameFile(own, source))))
      this.state = { scenario: this.opening, mode: "run" };
  }

  /** The same for these and all private files, with no way back. */
  forgetFiles(sources: readonly FileSource[]): void {
    this.leave([...sources, ...fileSourcesIn(this.scenario).filter((source) => source.isPrivate)]);
    this.forget();
    this.setAside.clear();
  }

  /** Whether it is the user's, and not an example's. */
  isOwn(source: FileSource): boolean {
    return !this.presets.flatMap(fileSourcesIn).some((other) => isSameFile(other, source));
  }

  /** A file in the user's list is not lost when another takes its place. */
  #isUnlisted(source: FileSource): boolean {
    return this.isOwn(source) && !this.fileManager.workspace.find(source);
  }

  /** For a scenario that takes the place of the present one. */
  #noteLoss(next: AnyScenario): void {
    this.setAside.note(this.state, next, {
      files: (source) => this.#isUnlisted(source),
      settings: this.#chosen,
      picks: true,
    });
    const lost = settingsBeyond(this.scenario, next);
    this.#chosen = this.#chosen.filter((name) => !lost.includes(name));
  }

  /** The user's code goes with them to other data. */
  #withCode(next: Scenario): Scenario {
    const { code, algorithms } = this.scenario;
    if (code === undefined || next.code !== undefined) return next;
    return {
      ...next,
      code,
      algorithms: [...new Set([...algorithms.filter((name) => name === "own"), ...next.algorithms])],
    };
  }

  override attempt(apply: (scenario: Scenario) => Scenario): Promise<Failure | undefined> {
    return super.attempt((scenario) =>
      this.#withCode({ ...apply(scenario), exercise: undefined, isRevealed: undefined }),
    );
  }

  protected override cancel(): void {
    super.cancel();
    this.fileManager.cancel();
    for (const upload of Object.values(this.uploads)) upload.cancel();
  }

  protected adopt(scenario: Scenario): void {
    this.#noteLoss(scenario);
    if (scenario.source !== this.scenario.source) this.sweeper.leaveExperiment();
    this.scenario = scenario;
  }

  protected undo(state: LabState): void {
    this.#noteLoss(state.scenario);
    this.restore(state);
    this.dispatchEvent(new Event("undo", { bubbles: true }));
  }

  protected dataMenu(help: string): TemplateResult {
    const { fileManager, presets, scenario } = this;
    return dataMenu({
      fileManager,
      presets,
      current: scenario.preset ?? fileManager.workspace.find(scenario.source),
      help,
      isPrivate: isPrivate(scenario),
      choose: (preset) => {
        this.state = { scenario: this.#withCode(fromPreset(preset)), mode: this.state.mode };
      },
      paste: () => this.pasteBox.show(true),
    });
  }
}
