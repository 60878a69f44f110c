// A lab's data: its examples, the user's files, and the way back when one replaces another.
import type { TemplateResult } from "lit";
import type { Failure } from "../engine/protocol.js";
import type { Scenario as AnyScenario, FileSource, Source } from "../state/scenario.js";
import type { LabState } from "../state/stored.js";
import { type FileManager, isSameFile, type Kind, type Opened } from "../state/workspace.js";
import { PasteBox } from "../ui/paste-box.js";
import { ScenarioRunner } from "../ui/scenario-runner.js";
import type { Upload } from "../ui/upload.js";
import { dataMenu } from "./data-menu.js";
import { fromPreset, type Preset } from "./preset.js";
import { filesIn, SetAside } from "./set-aside.js";

export abstract class StatefulLab<Scenario extends AnyScenario, Result> extends ScenarioRunner<
  Scenario,
  Result
> {
  /** Set by whoever makes the lab. */
  fileManager!: FileManager;
  protected readonly setAside = new SetAside(this);
  protected readonly pasteBox = new PasteBox(this);

  abstract state: LabState;
  /** Sets the state without offering Undo, as when the browser's Back has asked for it. */
  abstract restore(state: LabState): void;
  /** For each kind of file that it reads. */
  protected abstract readonly uploads: Partial<Record<Kind, Upload>>;
  /** A few lines to show in the empty paste box. */
  protected abstract readonly sample: string;

  /** The first example is the default of the element's attributes, and so must stay first. A visitor is shown `opening`. */
  constructor(
    readonly presets: readonly [Preset<Scenario>, ...Preset<Scenario>[]],
    protected readonly opening = presets[0],
  ) {
    super(fromPreset(opening));
  }

  /** Lets go of whatever belongs to data that is being replaced as a whole. */
  protected forget(): void {
    for (const upload of Object.values(this.uploads)) upload.close();
  }

  async take({ kind, source }: Opened): Promise<void> {
    for (const upload of Object.values(this.uploads)) if (upload.failing) upload.close();
    await this.uploads[kind]?.open(source);
  }

  /** The data of one kind that is in use. */
  sourceOf(kind: Kind): Source | undefined {
    return this.uploads[kind] && this.scenario.source;
  }

  /** Goes back to the opening example, if one of these files is in use. */
  leave(sources: readonly FileSource[]): void {
    if (filesIn(this.scenario).some((own) => sources.some((source) => isSameFile(own, source))))
      this.state = { scenario: fromPreset(this.opening), mode: "run" };
  }

  protected isOwn(source: FileSource): boolean {
    return !this.presets.flatMap(filesIn).some((other) => isSameFile(other, source));
  }

  /** A file in the user's list is not lost when another takes its place. */
  protected noteLoss(next: AnyScenario): void {
    this.setAside.note(
      this.state,
      next,
      (source) => this.isOwn(source) && !this.fileManager.workspace.find(source),
    );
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

  protected adopt(scenario: Scenario): void {
    this.noteLoss(scenario);
    this.scenario = scenario;
  }

  protected undo(state: LabState): void {
    this.noteLoss(state.scenario);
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
      choose: (preset) => {
        this.state = { scenario: this.#withCode(fromPreset(preset)), mode: this.state.mode };
      },
      paste: () => this.pasteBox.show(true),
    });
  }
}
