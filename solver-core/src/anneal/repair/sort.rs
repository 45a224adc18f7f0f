//! Two ways to sort a few entries that all differ. They differ in speed alone.

use crate::anneal::tuning::MAX_WAITING;

/// The entries whose places are counted side by side.
const LANES: usize = 8;

/// In little code.
#[inline(always)]
pub(super) fn sort_by_insertion(entries: &mut [u32]) {
    for index in 1..entries.len() {
        let (entry, mut at) = (entries[index], index);
        while at > 0 && entries[at - 1] > entry {
            entries[at] = entries[at - 1];
            at -= 1;
        }
        entries[at] = entry;
    }
}

/// With no branch that depends on the entries.
#[inline(always)]
pub(super) fn sort_by_counting(entries: &mut [u32]) {
    let mut copy = [u32::MAX; MAX_WAITING.next_multiple_of(LANES)];
    let count = entries.len();
    copy[..count].copy_from_slice(entries);
    for lanes in &copy.as_chunks::<LANES>().0[..count.div_ceil(LANES)] {
        let mut places = [0_u32; LANES];
        for other in &copy[..count] {
            for (place, entry) in places.iter_mut().zip(lanes) {
                *place += u32::from(other < entry);
            }
        }
        for (&place, &entry) in places.iter().zip(lanes) {
            if let Some(slot) = entries.get_mut(place as usize) {
                *slot = entry;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Random;
    use crate::search::fixture::Vec;

    #[test]
    fn both_sort_lists_of_every_length() {
        let mut random = Random::new(1);
        for count in 0..=MAX_WAITING as u32 {
            let entries: Vec<_> = (0..count).map(|low| random.bits() << 28 | low).collect();
            let mut sorted = entries.clone();
            sorted.sort_unstable();
            for sort in [sort_by_insertion, sort_by_counting] {
                let mut entries = entries.clone();
                sort(&mut entries);
                assert_eq!(entries, sorted);
            }
        }
    }
}
