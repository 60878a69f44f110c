//! What a lab has to show for one run: a sentence and some figures.

use super::{Figure, Sheet};
use serde::{Serialize, Serializer};

#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Report {
    /// The result in one sentence.
    pub headline: String,
    /// What qualifies it.
    pub notes: Vec<String>,
    /// Each algorithm's name with its main figure, such as its total cost.
    pub results: Vec<(String, f64)>,
    pub panels: Vec<Panel>,
}

/// One moment of a run.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Step {
    /// From 0.
    pub step: usize,
    pub steps: usize,
    /// What the algorithm decided, and why.
    pub sentence: String,
    /// The algorithm's own notes, such as a DP table or a tabu list.
    pub table: Option<Sheet>,
    /// The row of `table` that this step is about.
    pub row: Option<usize>,
    pub panels: Vec<Panel>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Panel {
    /// The same from run to run.
    pub id: String,
    pub title: String,
    pub caption: String,
    /// How long the figure's movement takes.
    pub seconds: f64,
    /// Whether it has more to show if the future is asked for.
    #[serde(rename = "hidesFuture")]
    pub hides_future: bool,
    /// Travels from worker to page as bytes, which only the drawing code opens.
    #[serde(serialize_with = "packed")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))]
    pub figure: Figure,
}

impl Panel {
    pub fn new(
        id: &str,
        title: impl Into<String>,
        caption: impl Into<String>,
        figure: impl Into<Figure>,
    ) -> Self {
        let figure: Figure = figure.into();
        let (seconds, hides_future) = (figure.seconds(), figure.drawing().hides_future());
        Self { id: id.into(), title: title.into(), caption: caption.into(), seconds, hides_future, figure }
    }
}

fn packed<S: Serializer>(figure: &Figure, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(&postcard::to_allocvec(figure).map_err(serde::ser::Error::custom)?)
}

impl Figure {
    /// Opens the bytes of a serialised [`Panel`].
    pub fn unpack(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }
}
