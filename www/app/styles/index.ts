// The style sheets of <cache-playground>. A later one overrides an earlier one.
import { unsafeCSS } from "lit";
import alone from "./alone.css";
import bare from "./bare.css";
import code from "./code.css";
import controls from "./controls.css";
import figures from "./figures.css";
import layout from "./layout.css";
import report from "./report.css";
import slide from "./slide.css";
import solo from "./solo.css";
import sweeps from "./sweeps.css";
import teaching from "./teaching.css";
import theme from "./theme.css";

export const styles = [
  theme,
  layout,
  controls,
  figures,
  sweeps,
  teaching,
  solo,
  code,
  alone,
  bare,
  slide,
  report,
].map(unsafeCSS);
