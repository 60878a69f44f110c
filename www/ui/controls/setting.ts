// <cache-setting>: the control for one declared setting.
import { html, nothing, type TemplateResult } from "lit";
import { property, query } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import ms from "ms";
import type { Failure, Values } from "../../engine/protocol.js";
import { freshSeed } from "../../pkg/light.js";
import type { Setting, Slider } from "../../pkg/types.js";
import { control, define, InnerElement } from "../element.js";
import { serverRows } from "./by-server.js";
import { inLabels } from "./labels.js";

const TYPING_PAUSE_MS = 300;
let instances = 0;

const SECONDS: [unit: string, seconds: number][] = [
  ["d", 86_400],
  ["h", 3600],
  ["min", 60],
  ["s", 1],
];

/** "90 min", "2 hours" or "1h30m" in seconds. As in nginx, "1M" is a month of 30 days. */
function parseDuration(text: string): number | undefined {
  const parts = text.trim().split(/(?<=[a-z])\s*(?=\d)/i);
  const inMs = (part: string): number =>
    /^\d+M$/.test(part) ? Number.parseInt(part, 10) * ms("30d") : ms(part as ms.StringValue);
  const milliseconds = parts.reduce((sum, part) => sum + inMs(part), 0) || undefined;
  // Without the rounding, 1.1 h would be 3960.0000000000005 s.
  return milliseconds && Number((milliseconds / 1000).toPrecision(15));
}

/** About how many bytes "1.5 MB" is, which is enough to place a slider. */
function roughBytes(text: unknown): number | undefined {
  const [, number, unit] = /^([\d.]+)\s*([bkmgt])/i.exec(String(text)) ?? [];
  return unit ? Number(number) * 1000 ** "bkmgt".indexOf(unit.toLowerCase()) : undefined;
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export class SettingView extends InnerElement {
  @property({ attribute: false }) setting!: Setting;
  /** Undefined stands for the default. */
  @property({ attribute: false }) value: unknown;
  @property({ attribute: false }) error: string | undefined;
  @property({ attribute: false }) hints: Hints = {};
  /** Whether a slider stands without its box and the paper's symbol, as under a bare figure. */
  @property({ attribute: false }) isBrief = false;
  @property({ attribute: false }) changed: (value: unknown) => void = () => {};
  @query(".typed") private typed!: HTMLInputElement | null;

  readonly #id = `setting-${++instances}`;
  #typing: ReturnType<typeof setTimeout> | undefined;

  get #shown(): unknown {
    return this.value ?? this.setting.default ?? this.hints.fallback;
  }

  /** What the box says. Text that is no number goes on as it is, to be refused by name. */
  #parse(typed: string): unknown {
    const text = this.setting.label.endsWith("%") ? typed.replace(/\s*%\s*$/, "") : typed;
    if (text.trim() === "") return undefined;
    if (this.setting.kind === "text") return text;
    if (this.setting.kind === "list")
      return (text.match(/[^\s,;]+/g) ?? []).map((word) => (/^\d+$/.test(word) ? Number(word) : word));
    if (this.setting.kind === "size" && /[a-z]\s*$/i.test(text)) return text.trim();
    if (this.hints.seconds && /[a-z]\s*$/i.test(text)) return parseDuration(text) ?? text;
    // Unless it must be whole, 1,250 could have decimals or thousands.
    if (this.setting.kind === "number" && /^\s*-?[1-9]\d{0,2},\d{3}\s*$/.test(text)) return text;
    const isDecimalComma = /^\s*-?(0,\d+|\d+,(\d{1,2}|\d{4,}))\s*$/.test(text);
    const number = Number(isDecimalComma ? text.replace(",", ".") : text.replace(/,(?=\d{3}(\D|$))/g, ""));
    return Number.isFinite(number) ? number : text;
  }

  #type(event: Event): void {
    const input = control(event);
    const commit = (): void => {
      this.#typing = undefined;
      const value = this.#parse(input.value);
      if (!isSame(value, this.value)) this.changed(value);
    };
    clearTimeout(this.#typing);
    if (event.type === "change") commit();
    else this.#typing = setTimeout(commit, TYPING_PAUSE_MS);
  }

  /** The box is written only when it disagrees, so that "0.0" on the way to "0.05" is left alone. */
  protected override updated(): void {
    const box = this.setting.kind === "byServer" ? null : this.typed;
    if (!box || this.#typing !== undefined) return;
    const text = this.#text();
    if (box.value === text) return;
    const typed = this.#parse(box.value);
    if (!(isSame(typed, this.value) && box.matches(":focus"))) box.value = text;
  }

  #text(): string {
    const value = this.#shown;
    if (Array.isArray(value)) return value.join(", ");
    if (this.hints.seconds && typeof value === "number") {
      const [unit, seconds] = SECONDS.find(([, seconds]) => value > 0 && value % seconds === 0) ?? ["s", 1];
      return `${value / seconds} ${unit}`;
    }
    if (!this.hints.bytes || typeof value !== "number") return String(value ?? "");
    const power = Math.min(Math.max(Math.floor(Math.log10(value) / 3), 0), 4) || 0;
    return `${Number((value / 1000 ** power).toPrecision(15))} ${["B", "KB", "MB", "GB", "TB"][power]}`;
  }

  #briefly(): string {
    const { shareOf, resolved = "automatic", unit } = this.hints;
    if (shareOf && typeof this.#shown === "number") return `${Math.round(this.#shown * 100)}%`;
    return [this.#text() || resolved, unit].filter((part) => part !== undefined).join(" ");
  }

  protected override render(): TemplateResult {
    const { label, symbol, help, kind, name } = this.setting;
    const slider = this.hints.slider ?? this.setting.slider;
    if (kind === "byServer")
      return html`<div class="by-server" role="group" aria-label=${label} data-setting=${name}>
        ${this.value ? html`<h3>${label}</h3>` : nothing}
        ${serverRows(this.setting, this.value, this.hints, this.changed, this.#id)}
        ${this.error ? html`<p class="error" role="alert">${this.error}</p>` : nothing}
      </div>`;
    if (this.isBrief && slider)
      return html`<div class="setting ${kind}" data-setting=${name}>
        <label for=${this.#id}>${this.hints.shareOf ?? label}</label>
        <output for=${this.#id} aria-live="off">${this.#briefly()}</output>
        ${this.#slider(slider, this.#id)}
        ${this.error ? html`<p class="error" role="alert">${this.error}</p>` : nothing}
      </div>`;
    return html`
      <div class="setting ${kind}" data-setting=${name}>
        <label for=${this.#id}>${label} ${symbol ? html`<var>${symbol}</var>` : nothing}</label>
        ${kind === "integer" && /seed$/i.test(name) ? html`<button class="quiet" @click=${() => this.changed(freshSeed())}>New</button>` : nothing}
        ${this.#input()}
        ${slider ? this.#slider(slider) : nothing}
        ${
          this.error
            ? html`<p id="${this.#id}-help" class="error" role="alert">${this.error}</p>`
            : html`<p id="${this.#id}-help" class="help">${help}</p>`
        }
      </div>
    `;
  }

  #input(): TemplateResult {
    const { kind, choices, default: fallback = this.hints.fallback } = this.setting;
    const [id, help] = [this.#id, `${this.#id}-help`];
    if (kind === "flag" && fallback !== undefined) {
      return html`<input id=${id} type="checkbox" aria-describedby=${help} .checked=${live(this.#shown === true)}
        @change=${(event: Event) => this.changed(control(event).checked)} />`;
    }
    if (kind === "list" && choices.length > 0) return this.#list();
    if (kind === "choice" || kind === "flag") {
      const entries: [unknown, string][] =
        kind === "flag"
          ? [
              [true, "Yes"],
              [false, "No"],
            ]
          : choices.map(({ name, label }) => [name, label]);
      if (fallback === undefined) entries.unshift([undefined, this.hints.placeholder ?? "Automatic"]);
      return html`
        <select id=${id} aria-describedby=${help} @change=${(event: Event) => this.changed(entries[(event.target as HTMLSelectElement).selectedIndex]?.[0])}>
          ${entries.map(([value, label]) => html`<option value=${String(value ?? "")} .selected=${live(value === this.#shown)}>${label}</option>`)}
        </select>
      `;
    }
    const {
      suggestions = [],
      placeholder = String(fallback ?? (kind === "time" ? "any time" : "automatic")),
    } = this.hints;
    if (this.hints.lines)
      return html`<textarea id=${id} class="typed" rows=${this.hints.lines} spellcheck="false" placeholder=${placeholder}
        aria-describedby=${help} aria-invalid=${this.error !== undefined} @input=${this.#type} @change=${this.#type}></textarea>`;
    return html`
      <input id=${id} class="typed" autocomplete="off" spellcheck="false" placeholder=${placeholder}
        inputmode=${["text", "time", "list"].includes(kind) || this.hints.bytes || this.hints.seconds || this.setting.percent ? "text" : "decimal"} list=${suggestions.length > 0 ? `${id}-list` : nothing}
        aria-describedby=${help} aria-invalid=${this.error !== undefined} @input=${this.#type} @change=${this.#type} />
      ${suggestions.length > 0 ? html`<datalist id="${id}-list">${suggestions.map((name) => html`<option value=${name}></option>`)}</datalist>` : nothing}
    `;
  }

  /** Unticking the last one, or ticking them all, is the default again. */
  #list(): TemplateResult {
    const all = this.setting.choices.map(({ name }) => name);
    const chosen = (this.value as string[] | undefined) ?? all;
    const toggle = (event: Event, toggled: string): void => {
      const next = all.filter((name) => (name === toggled ? control(event).checked : chosen.includes(name)));
      this.changed(next.length % all.length === 0 ? undefined : next);
    };
    return html`<span id=${this.#id} class="ticks" role="group" aria-label=${this.setting.label}>
      ${this.setting.choices.map(({ name, label }) => html`<label><input type="checkbox" .checked=${live(chosen.includes(name))} @change=${(event: Event) => toggle(event, name)} /> ${label}</label>`)}
    </span>`;
  }

  #slider({ min, max, step }: Slider, id?: string): TemplateResult {
    const logarithmic = step === undefined;
    const place = (value: number): number => (logarithmic ? Math.log10(Math.max(value, min)) : value);
    const slide = (event: Event): void => {
      const at = control(event).valueAsNumber;
      const value = logarithmic ? Number((10 ** at).toPrecision(2)) : at;
      this.changed(["integer", "size"].includes(this.setting.kind) ? Math.round(value) : value);
    };
    // Not `live`: several places of a logarithmic slider round to one value, and arrow keys must get past them.
    return html`<input type="range" id=${id ?? nothing} aria-label=${id ? nothing : `${this.setting.label} slider`} aria-valuetext=${String(this.#shown)}
      min=${place(min)} max=${place(max)} step=${step ?? 0.05} .value=${String(place(typeof this.#shown === "number" ? this.#shown : (roughBytes(this.#shown) ?? this.hints.resolved ?? min)))} @input=${slide} />`;
  }
}

define("cache-setting", SettingView);

/** What the data at hand adds to a setting's declaration. */
export interface Hints {
  placeholder?: string;
  /** The default, where it depends on the data or on other settings. */
  fallback?: boolean | string;
  suggestions?: readonly string[];
  slider?: Slider;
  /** The height of a box that takes several lines. */
  lines?: number;
  /** Whether a size is in bytes, and so is shown with a unit. */
  bytes?: boolean;
  /** Whether a length of time is in seconds, and so may have a unit. */
  seconds?: boolean;
  /** Under a bare figure, a share is shown in per cent with this label. */
  shareOf?: string;
  /** What a number counts, such as "hours". */
  unit?: string | undefined;
  /** Where the slider stands when the value is no number, as for "10%". */
  resolved?: number | undefined;
}

export interface SettingsProps {
  values: Values;
  /** Shown beside the setting that it names. */
  failure: Failure | undefined;
  change(values: Values): void;
  hints?: Record<string, Hints>;
  isBrief?: boolean;
}

/** The controls for some settings. With `names`, only those, in that order. */
export function settings(
  declared: readonly Setting[],
  props: SettingsProps,
  names?: readonly string[],
): TemplateResult[] {
  const { values, failure, change, hints, isBrief = false } = props;
  const chosen = names?.flatMap((name) => declared.filter((setting) => setting.name === name)) ?? declared;
  return chosen.map(
    (
      setting,
    ) => html`<cache-setting .setting=${setting} .value=${values[setting.name]} .hints=${hints?.[setting.name] ?? {}} .isBrief=${isBrief}
      .error=${failure?.field === setting.name ? inLabels(failure, declared) : undefined}
      .changed=${(value: unknown) => change({ ...values, [setting.name]: value })}></cache-setting>`,
  );
}
