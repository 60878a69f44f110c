//! A file that stays on the JavaScript side, and enters wasm memory a chunk at a time.

use js_sys::Uint8Array;
use std::io;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPE: &str = "export interface ByteSource { name?: string | undefined; size: number; read(offset: number, length: number): Uint8Array }";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "ByteSource")]
    pub type ByteSource;

    #[wasm_bindgen(method, getter)]
    #[cfg(feature = "all-labs")]
    pub fn name(this: &ByteSource) -> Option<String>;

    #[wasm_bindgen(method, getter)]
    fn size(this: &ByteSource) -> f64;

    /// Gives at most `length` bytes, and none at the end of the file.
    #[wasm_bindgen(method, catch)]
    fn read(this: &ByteSource, offset: f64, length: usize) -> Result<Uint8Array, js_sys::Error>;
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
        let chunk = self.source.read(self.offset, buffer.len());
        let chunk = chunk.map_err(|error| io::Error::other(String::from(error.message())))?;
        let target = buffer.get_mut(..chunk.length() as usize).ok_or(io::ErrorKind::InvalidData)?;
        chunk.copy_to(target);
        self.offset += target.len() as f64;
        Ok(target.len())
    }
}
