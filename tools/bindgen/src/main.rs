//! Writes a wasm file's JavaScript glue. The whole `wasm-bindgen` command, with its test runner and web server, takes
//! several times as long to compile. This takes the same arguments, in one order.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let [wasm, "--target", "web", "--out-dir", folder, "--out-name", name] = arguments[..] else {
        return Err("usage: bindgen FILE --target web --out-dir FOLDER --out-name NAME".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).web(true)?.typescript(true).omit_default_module_path(false).out_name(name);
    Ok(bindgen.generate(folder)?)
}
