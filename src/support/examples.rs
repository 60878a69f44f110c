//! Names for synthetic data, which are easier to follow in a figure than s1 or d2.

pub const CITIES: &str = "Oslo Paris Rome Lisbon Cairo Lagos Delhi Tokyo Seoul Perth Lima Quito";
pub const PAGES: &str = "home news shop sport maps music games jobs help blog food cars";
pub const ASSETS: &str = "logo style script font photo icon";
pub const FILMS: &str = "comedy drama crime sci-fi horror cartoon western musical romance sport nature war spy mystery opera dance";
pub const FILES: &str =
    "map prices stock routes orders manual forms photos clients diary parts rota notes bills";

/// The name at a place in one of the lists, counted from 0. After the last city comes "Oslo 2".
pub fn name(list: &str, place: u32) -> String {
    let length = list.split(' ').count() as u32;
    let word = list.split(' ').nth((place % length) as usize).unwrap_or_default();
    if place < length { word.into() } else { format!("{word} {}", place / length + 1) }
}
