//! The two sizes of text in figures, and how much room a text takes.

use crate::plot::Ink;
use crate::support::words::{ISOLATES, shorten};
use plotters::style::text_anchor::HPos;

#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    pub ink: Ink,
    pub bold: bool,
    pub align: HPos,
}

impl Font {
    pub const LABEL: Self = Self { size: 13.0, ink: Ink::Text, bold: false, align: HPos::Left };
    pub const SMALL: Self = Self { size: 12.0, ink: Ink::Muted, ..Self::LABEL };

    pub fn ink(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn centred(self) -> Self {
        Self { align: HPos::Center, ..self }
    }

    pub fn right(self) -> Self {
        Self { align: HPos::Right, ..self }
    }

    /// An estimate that errs on the wide side. Measuring would need a DOM, and give each back end its own layout.
    pub fn width(self, text: &str) -> f64 {
        let em = |c: char| match c {
            ' ' | '.' | ',' | ':' | 'i' | 'l' | 'j' | 'f' | 't' | 'r' | '/' | '(' | ')' => 0.37,
            'm' | 'w' | 'M' | 'W' | '%' | '…' | '+' => 0.95,
            '\u{2e80}'.. => 1.05,
            _ if ISOLATES.contains(&c) => 0.0,
            _ if c.is_uppercase() => 0.72,
            _ => 0.63,
        };
        text.chars().map(em).sum::<f64>() * self.size * if self.bold { 1.12 } else { 1.0 }
    }

    pub fn widest<'a>(self, texts: impl IntoIterator<Item = &'a str>) -> f64 {
        texts.into_iter().map(|text| self.width(text)).fold(0.0, f64::max)
    }

    /// The text in lines that fit a width.
    pub fn wrap(self, text: &str, width: f64) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split_whitespace() {
            match lines.last_mut() {
                Some(line) if self.width(line) + self.width(word) + self.width(" ") <= width => {
                    *line += &format!(" {word}")
                }
                _ => lines.push(self.fit(word, width)),
            }
        }
        lines
    }

    /// The text, shortened to fit a width.
    pub fn fit(self, text: &str, width: f64) -> String {
        if text.len() <= 120 && self.width(text) <= width {
            return text.into();
        }
        let mut lengths = (1..=text.chars().count().min(120)).rev();
        lengths
            .find_map(|length| Some(shorten(text, length)).filter(|cut| self.width(cut) <= width))
            .unwrap_or_default()
    }
}
