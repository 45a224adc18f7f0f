//! Force back the best stop that a step has lost, which pushes another out: an ejection chain.

use super::Applied;
use super::force::{choose_route, put};
use crate::anneal::Work;
use crate::search::Search;

#[cfg_attr(all(target_os = "none", feature = "tables"), inline(never))]
pub(in crate::anneal) fn eject(search: &mut Search<'_>, work: &mut Work<'_>) -> Option<Applied> {
    let plan = &search.plan;
    let stop = plan
        .lost_stops()
        .filter(|&stop| plan.rival(stop).is_none())
        .max_by_key(|stop| plan.pay(*stop))?;
    work.clear();
    let route = choose_route(search, stop)?;
    put(search, work, stop, route);
    Some(Applied)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Node;
    use crate::search::fixture::{problem, search, worth};

    #[test]
    fn the_best_lost_stop_comes_back_and_is_spared() {
        let stops = [(10, 0, 3), (20, 0, 9), (30, 0, 1)];
        let mut search = search(problem(&[60], &stops), &[&[0, 1, 2]]);
        let mut work = Work::for_tests();
        assert!(eject(&mut search, &mut work).is_none());
        search.plan.remove(Node(0));
        search.plan.remove(Node(1));
        eject(&mut search, &mut work).unwrap();
        assert_eq!(
            (worth(&search), &*work.forced),
            ((9 + 1, 60), &[Node(1)][..])
        );
    }
}
