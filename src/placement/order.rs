//! Choosing by score, with ties settled the same way everywhere.

/// The places of some scores, from the highest score down. Ties go to the earlier.
pub fn by_falling(scores: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..scores.len()).collect();
    order.sort_by(|&a, &b| scores[b].total_cmp(&scores[a]));
    order
}

/// The first of the choices with the least key.
pub fn least(choices: impl IntoIterator<Item = usize>, key: impl Fn(usize) -> f64) -> Option<usize> {
    choices
        .into_iter()
        .map(|choice| (key(choice), choice))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, choice)| choice)
}
