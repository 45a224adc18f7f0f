//! The threads of a run in a ring, each of which hands its best plan to the next.
//!
//! What a thread gets depends on step counts alone: at an exchange, the last plan that its
//! neighbour had sent by the step count of the exchange before. So the clock has no say in it, and
//! a thread waits only for a neighbour that is a whole period behind.

use std::sync::mpsc::{self, Receiver, Sender};

struct Post<T> {
    plan: Option<T>,
    /// The step count at which its sender posts again.
    next: u64,
}

/// One thread's place in the ring. Once it is dropped, the next thread waits for it no more.
pub(super) struct Link<T> {
    outbox: Sender<Post<T>>,
    inbox: Receiver<Post<T>>,
    /// The step counts of this thread's last exchange and of its next.
    last: Option<u64>,
    next: u64,
    /// The step count of the neighbour's first post that is still to be read.
    unread: u64,
}

/// A link for each thread, unless there is only one.
pub(super) fn links<T>(threads: usize) -> impl Iterator<Item = Option<Link<T>>> {
    let (mut outboxes, inboxes): (Vec<_>, Vec<_>) = (0..threads).map(|_| mpsc::channel()).unzip();
    outboxes.rotate_left(1);
    let link = move |(outbox, inbox)| {
        (threads > 1).then_some(Link {
            outbox,
            inbox,
            last: None,
            next: 0,
            unread: 0,
        })
    };
    outboxes.into_iter().zip(inboxes).map(link)
}

impl<T> Link<T> {
    /// The step count of the next exchange. The first, at 0, only says when the second is.
    pub(super) fn due(&self) -> u64 {
        self.next
    }

    /// Makes the exchange that is due, and sets the next one `period` steps later.
    pub(super) fn exchange(&mut self, plan: Option<T>, period: u64) -> Option<T> {
        let last = self.last.replace(self.next);
        self.next = self.next.saturating_add(period.max(1));
        let post = Post {
            plan: last.and(plan),
            next: self.next,
        };
        // The next thread may have ended.
        self.outbox.send(post).ok();

        let (last, mut newest) = (last?, None);
        // A neighbour that the clock stopped leaves a gap, but only in steps beyond its own, and
        // the race counts none of those.
        while self.unread <= last
            && let Ok(post) = self.inbox.recv()
        {
            (newest, self.unread) = (post.plan, post.next);
        }
        newest
    }
}

#[cfg(test)]
mod tests {
    use std::thread;
    use std::time::Duration;

    use super::*;

    /// The step count of an exchange, and the thread and step count of the plan that it brought.
    type Lesson = (u64, (usize, u64));

    /// What each thread gets, given its period and its last step. One of them dawdles.
    fn lessons(threads: &[(u64, u64)], slow: usize) -> Vec<Vec<Lesson>> {
        let run = |index: usize, mut link: Link<(usize, u64)>| {
            let ((period, end), mut lessons) = (threads[index], Vec::new());
            while link.due() < end {
                thread::sleep(Duration::from_millis(2 * u64::from(index == slow)));
                let steps = link.due();
                let plan = link.exchange(Some((index, steps)), period);
                lessons.extend(plan.map(|plan| (steps, plan)));
            }
            lessons
        };
        thread::scope(|scope| {
            let links = links(threads.len()).flatten().enumerate();
            let spawned =
                Vec::from_iter(links.map(|(at, link)| scope.spawn(move || run(at, link))));
            spawned.into_iter().map(|it| it.join().unwrap()).collect()
        })
    }

    #[test]
    fn each_gets_its_neighbours_plan_of_one_exchange_ago_whoever_is_slow() {
        for slow in 0..3 {
            let from = |sender| vec![(20, (sender, 10)), (30, (sender, 20))];
            assert_eq!(lessons(&[(10, 40); 3], slow), [2, 0, 1].map(from));
        }
    }

    #[test]
    fn periods_may_differ() {
        for slow in 0..2 {
            assert_eq!(
                lessons(&[(10, 80), (25, 80)], slow),
                [
                    vec![(40, (1, 25)), (60, (1, 50))],
                    vec![(50, (0, 20)), (75, (0, 50))]
                ]
            );
        }
    }

    #[test]
    fn a_thread_that_ends_early_holds_nobody_up() {
        for slow in 0..2 {
            assert_eq!(lessons(&[(10, 1_000), (10, 15)], slow)[0], [(20, (1, 10))]);
            assert_eq!(lessons(&[(10, 1_000), (10, 0)], slow)[0], []);
        }
    }

    #[test]
    fn one_thread_has_no_link() {
        assert!(matches!(Vec::from_iter(links::<()>(1))[..], [None]));
    }
}
