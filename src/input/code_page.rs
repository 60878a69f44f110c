//! Legacy encodings. Their tables are large, so the wasm build borrows its host's. Both follow the WHATWG standard.

#[cfg(target_arch = "wasm32")]
pub use crate::wasm::HostDecoder as Decoder;

#[cfg(not(target_arch = "wasm32"))]
pub struct Decoder(encoding_rs::Decoder);

#[cfg(not(target_arch = "wasm32"))]
impl Decoder {
    pub fn new(label: &str) -> Option<Self> {
        encoding_rs::Encoding::for_label(label.as_bytes())
            .map(|encoding| Self(encoding.new_decoder_without_bom_handling()))
    }

    /// Adds a chunk's text. Returns false if the bytes are not valid.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> bool {
        text.reserve(self.0.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
        self.0.decode_to_string_without_replacement(bytes, text, is_last).0
            == encoding_rs::DecoderResult::InputEmpty
    }
}

/// Windows-1252, which stray bytes are taken for one at a time. Outside these 32 it is Latin-1.
pub fn western(byte: u8) -> char {
    const FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    byte.checked_sub(128).and_then(|place| FROM_128.chars().nth(place.into())).unwrap_or(byte.into())
}
