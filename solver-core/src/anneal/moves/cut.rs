//! Drop one long string of stops and do not offer them back, so that the route regrows elsewhere.

use super::take_string;
use crate::anneal::{Work, tuning};
use crate::search::Search;

#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
pub(in crate::anneal) fn cut(search: &mut Search<'_>, work: &mut Work<'_>) {
    let Some(through) = search.random.pick(search.roster.visited()) else {
        return;
    };
    let length = 1 + search
        .random
        .below(search.roster.visited().len() * tuning::CUT_SHARE_PERCENT / 100);
    take_string(search, through, length, |plan, stop| {
        work.remove(plan, stop)
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::fixture::{problem, search, worth};

    #[test]
    fn the_stops_that_it_drops_do_not_wait() {
        let mut search = search(problem(&[100], &[(30, 40, 7)]), &[&[0]]);
        let mut work = Work::for_tests();
        assert_eq!(worth(&search), (7, 50 + 50));
        cut(&mut search, &mut work);
        assert_eq!((worth(&search), work.waiting.len()), ((0, 0), 0));
    }
}
