//! A file that stays on the JavaScript side, and enters wasm memory a chunk at a time.

use std::io;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPE: &str = "export interface ByteSource { name?: string | undefined; size: number; read(offset: number, into: Uint8Array): number }";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "ByteSource")]
    pub type ByteSource;

    #[wasm_bindgen(method, getter)]
    #[cfg(feature = "all-labs")]
    pub fn name(this: &ByteSource) -> Option<String>;

    #[wasm_bindgen(method, getter)]
    fn size(this: &ByteSource) -> f64;

    /// Fills some of `into`, which is wasm memory. Returns how many bytes, which is 0 at the end of the file.
    #[wasm_bindgen(method, catch)]
    fn read(this: &ByteSource, offset: f64, into: &mut [u8]) -> Result<usize, js_sys::Error>;
}

pub struct Reader<'a> {
    source: &'a ByteSource,
    offset: f64,
}

impl ByteSource {
    /// A file that is too large even before decompression is refused at once.
    pub fn reader(&self) -> crate::Result<Reader<'_>> {
        crate::input::check_length(self.size() as u64).map(|()| self.any_length())
    }

    pub fn any_length(&self) -> Reader<'_> {
        Reader { source: self, offset: 0.0 }
    }
}

impl io::Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.source.read(self.offset, buffer);
        let length = length.map_err(|error| io::Error::other(String::from(error.message())))?;
        self.offset += length as f64;
        Ok(length)
    }
}
