//! The host's `TextDecoder`, for legacy encodings.

use web_sys::{TextDecodeOptions, TextDecoder, TextDecoderOptions};

pub struct HostDecoder(TextDecoder);

impl HostDecoder {
    pub fn new(label: &str) -> Option<Self> {
        let options = TextDecoderOptions::new();
        options.set_fatal(true);
        TextDecoder::new_with_label_and_options(label, &options).ok().map(Self)
    }

    /// Adds a chunk's text. Returns false if the bytes are not valid.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool, text: &mut String) -> bool {
        let options = TextDecodeOptions::new();
        options.set_stream(!is_last);
        self.0
            .decode_with_u8_array_and_options(bytes, &options)
            .map(|decoded| text.push_str(&decoded))
            .is_ok()
    }
}
