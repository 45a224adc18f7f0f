use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::*;

fn way<'a>(roads: &'a Roads, from: &str, to: &str) -> Option<(f64, Vec<&'a str>)> {
    let [from, to] = [from, to].map(|id| roads.junction(id).unwrap());
    let passed = roads.graph.way(from, to)?;
    let all = [&[from], &passed[..], &[to]].concat();
    let time = all
        .windows(2)
        .map(|it| roads.graph.link(it[0], it[1]).unwrap())
        .sum();
    Some((
        time,
        passed
            .into_iter()
            .map(|junction| roads.id(junction))
            .collect(),
    ))
}

#[test]
fn a_one_way_link_is_not_taken_backwards() {
    let mut short_cut = Link::new("a", "c", 1.0);
    short_cut.one_way = true;
    let links = [
        Link::new("a", "b", 2.0),
        Link::new("b", "c", 3.0),
        short_cut,
        Link::new("x", "y", 0.0),
    ];
    let roads = Roads::of_links(&links);
    assert_eq!(way(&roads, "a", "c"), Some((1.0, vec![])));
    assert_eq!(way(&roads, "c", "a"), Some((5.0, vec!["b"])));
    assert_eq!(way(&roads, "a", "a"), Some((0.0, vec![])));
    assert_eq!(way(&roads, "a", "x"), None);
}

#[test]
fn times_agree_with_floyd_and_warshall() {
    const SIZE: usize = 40;
    let mut random = Pcg32::seed_from_u64(1);
    for scale in [1, 30, 1_000_000] {
        let mut time = |_| match random.next_u32() % 24 {
            0 => f64::from(random.next_u32() % 4),
            1 => f64::from(random.next_u32() % scale),
            _ => f64::INFINITY,
        };
        let mut least = Vec::from_iter((0..SIZE * SIZE).map(&mut time));
        let ids = (0..SIZE).map(|id| id.to_string()).collect();
        let roads = Roads::of_matrix(&TravelMatrix::new(ids, least.clone()).unwrap());
        (0..SIZE).for_each(|at| least[at * SIZE + at] = 0.0);
        for (by, cell) in (0..SIZE).flat_map(|by| (0..SIZE * SIZE).map(move |cell| (by, cell))) {
            least[cell] =
                least[cell].min(least[cell / SIZE * SIZE + by] + least[by * SIZE + cell % SIZE]);
        }
        let all = Vec::from_iter(0..SIZE as u32);
        for count in [2, 9, SIZE] {
            let among_first = least.chunks(SIZE).take(count).flat_map(|row| &row[..count]);
            assert!(among_first.eq(&roads.graph.all_times(&all[..count])));
        }
        for (from, row) in (0..).zip(least.chunks(SIZE)) {
            assert_eq!(roads.graph.times(from, &all), row);
            assert_eq!(
                way(&roads, roads.id(from), "7").map_or(f64::INFINITY, |way| way.0),
                row[7]
            );
        }
    }
}
