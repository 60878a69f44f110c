// The tab of the papers' experiments. Its code is fetched when it is first opened.
import type { LitElement } from "lit";
import type { Experiment } from "../teaching/experiments/experiment.js";
import { loadExperiments, runExperiment } from "../teaching/experiments/loader.js";
import type { OpenLabs } from "./labs.js";

export class GalleryTab {
  readonly #code: ReturnType<typeof loadExperiments>;

  constructor(
    private readonly host: LitElement & { lab: string },
    private readonly labs: OpenLabs,
  ) {
    this.#code = loadExperiments(host);
  }

  render(): unknown {
    const { host, labs } = this;
    const ownData = ({ lab }: Experiment): string | undefined => {
      const { preset, source, kind = "trace" } = labs.opened.get(lab)?.scenario ?? {};
      return preset === undefined && source?.kind === "file" && kind === "trace"
        ? source.file.name
        : undefined;
    };
    const run = (experiment: Experiment, onOwnData: boolean): void => {
      runExperiment(labs.named(experiment.lab), experiment, onOwnData);
      host.lab = experiment.lab;
      host.requestUpdate();
      if (host.getBoundingClientRect().top < 0) host.scrollIntoView();
    };
    return this.#code.render(({ gallery }) => gallery({ ownData, run }));
  }
}
