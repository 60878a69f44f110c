// @ts-check
// The route to wasm on Debian machines where rustup cannot download the target:
// Debian's own compiler, with a standard library that we build for wasm once.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fail, output, run, which, withPath } from "./shell.mjs";

export const wasmTarget = "wasm32-unknown-unknown";
/** Debian's cargo and rustc stand behind rustup's on PATH, so wasm commands put them first. */
export const debianEnv = withPath(["/usr/bin"]);
const rustc = "/usr/bin/rustc";

export const canInstallPackages = () => process.getuid?.() === 0 && which("apt-get") !== undefined;

/** Ubuntu's browser packages only lead to snaps. */
export const canInstallBrowsers = () => canInstallPackages() && !existsSync("/etc/lsb-release");

/** @param {string[]} packages @param {string} reason */
export function installPackages(packages, reason) {
  const missing = packages.filter(
    (name) => !output("dpkg-query", ["--status", name])?.includes("install ok installed"),
  );
  if (missing.length === 0) return;
  console.log(`${reason} Installing Debian packages: ${missing.join(" ")}`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update", "-qq"], { env });
  run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...missing], { env });
}

function library() {
  const folder = output(rustc, ["--print", "target-libdir", "--target", wasmTarget]);
  const version = output(rustc, ["-vV"]);
  return folder && version ? { folder, version, stamp: join(folder, "built-by.txt") } : undefined;
}

/** Whether Debian's compiler has a wasm standard library of its own version. */
export function debianIsReady() {
  const found = library();
  return (
    found !== undefined && existsSync(found.stamp) && readFileSync(found.stamp, "utf8") === found.version
  );
}

export function setUpDebian() {
  const reason = "rustup could not add the wasm target.";
  installPackages(["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"], reason);
  const { folder, version, stamp } = library() ?? fail(`${rustc} does not run.`);
  installPackages([`lld-${/LLVM version: (\d+)/.exec(version)?.[1]}`], reason);

  console.log("Building the standard library for wasm, once.");
  const crate = mkdtempSync(join(tmpdir(), "wasm-std-"));
  mkdirSync(join(crate, "src"));
  writeFileSync(join(crate, "src/lib.rs"), "");
  writeFileSync(
    join(crate, "Cargo.toml"),
    '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n',
  );
  run("cargo", ["build", "--release", "--target", wasmTarget, "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    env: {
      ...debianEnv,
      CARGO_TARGET_DIR: join(crate, "target"),
      RUSTC_BOOTSTRAP: "1",
      RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes",
    },
  });
  const built = join(crate, "target", wasmTarget, "release/deps");
  // Libraries left by another compiler version would clash with the new ones.
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const file of readdirSync(built)) {
    if (/\.(rlib|rmeta)$/.test(file) && !file.startsWith("libempty-")) {
      copyFileSync(join(built, file), join(folder, file));
    }
  }
  writeFileSync(stamp, version);
  rmSync(crate, { recursive: true });
}
