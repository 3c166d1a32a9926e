//! Stable sorting through one copy of the standard sort.
//!
//! That sort is compiled anew for each element type and comparison, at some 7 KB of wasm a time.

use std::cmp::Ordering;

pub(crate) fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    arrange(sorted_places(items.len(), &|a, b| compare(&items[a], &items[b])), items);
}

pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    if !keys.is_sorted() {
        arrange(sorted_places(keys.len(), &|a, b| keys[a].cmp(&keys[b])), items);
    }
}

/// Follows each cycle of the permutation, marking places as settled.
fn arrange<T>(mut sources: Vec<usize>, items: &mut [T]) {
    for start in 0..items.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[inline(never)]
fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    places.sort_by(|&a, &b| compare(a, b));
    places
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_sort() {
        let mut ours: Vec<(usize, usize)> = (0..200).map(|place| (place * 37 % 11, place)).collect();
        let mut standard = ours.clone();
        super::sort_by_key(&mut ours, |item| item.0);
        standard.sort_by_key(|item| item.0);
        assert_eq!(ours, standard);
    }
}
