//! A tree as one table for each layer, with a column for each step and the highest rate on top.

use ratetree::report::Unit;
use ratetree::views::{Layer, LayerInfo, TreeShape, TreeSlice, TreeView};

use crate::table::{optional, paragraphs, table};

pub fn tree(tree: &TreeView) -> String {
    paragraphs(tree.layers.iter().enumerate().map(|(index, info)| layer(tree, index, info)))
}

fn layer(tree: &TreeView, index: usize, info: &LayerInfo) -> String {
    let height = tree.slices.iter().map(|slice| slice.width).max().unwrap_or(0);
    let is_centred = tree.shape == TreeShape::Trinomial;
    let is_exercised = |slice: &TreeSlice, state: usize| {
        info.layer == Layer::Value && slice.exercised.as_ref().is_some_and(|used| used[state])
    };
    let cell = |slice: &TreeSlice, level: usize| {
        let state = level.checked_sub(if is_centred { (height - slice.width) / 2 } else { 0 })?;
        let value = (*slice.values[index].get(state)?)?;
        let mark = if is_exercised(slice, state) { '*' } else { ' ' };
        Some(if info.unit == Unit::Rate {
            format!("{:.4}%{mark}", 100.0 * value)
        } else {
            format!("{value:.8}{mark}")
        })
    };
    let row = |level: usize| {
        let state = level as i64 - if is_centred { height as i64 / 2 } else { 0 };
        let cells: Vec<String> =
            tree.slices.iter().map(|slice| cell(slice, level).unwrap_or_default()).collect();
        cells.iter().any(|cell| !cell.is_empty()).then(|| [vec![state.to_string()], cells].concat())
    };
    let time = |slice: &TreeSlice| format!("t = {} ", (slice.time * 1e4).round() / 1e4);
    let headings: Vec<String> =
        ["State".to_owned()].into_iter().chain(tree.slices.iter().map(time)).collect();
    let has_exercise =
        tree.slices.iter().any(|slice| (0..slice.states.len()).any(|state| is_exercised(slice, state)));
    let key = optional(has_exercise.then_some(" (* marks exercise)"), str::to_owned);
    format!("{}{key}\n{}", info.label, table(&headings, (0..height).rev().filter_map(row)))
}
