//! Windows that hold a clock time or a date, where times count from the mission's start.

use super::{Span, greatest};
use crate::Mission;
use crate::base::text::number;
use crate::formats::fault::quote;
use crate::mission::{Begins, Invalid, Item, Stop, Vehicle, Window};

const MINUTE: f64 = 60.0;
const HOUR: f64 = 3_600.0;

/// Enough stops to tell whether most are missed. Each costs a leg from every vehicle.
const STOPS_SAMPLED: usize = 50;

/// A way of writing times that is read as something else.
struct Reading {
    name: &'static str,
    fits: fn(&Windows<'_>) -> bool,
    /// A mission's start, a time, that time counted from the start, and that time by the clock.
    example: [&'static str; 4],
}

/// The first that fits is reported.
const READINGS: [Reading; 9] = [
    Reading {
        name: "Unix times in milliseconds",
        fits: |windows| windows.are_dates(1.1e12, 1.99e12),
        example: [
            "1800000000000",
            "1800000900000",
            "15min",
            "2027-01-15T08:15Z",
        ],
    },
    Reading {
        name: "Unix times",
        fits: |windows| windows.are_dates(1.1e9, 1.99e9),
        example: ["1800000000", "1800000900", "15min", "2027-01-15T08:15Z"],
    },
    Reading {
        name: "dates written as YYYYMMDD",
        fits: |windows| windows.are_dates(20_000_101.0, 20_991_231.0),
        example: ["20270301", "20270302", "24h", "2027-03-02"],
    },
    Reading {
        name: "a spreadsheet's dates",
        fits: |windows| windows.are_spreadsheet_dates(),
        example: ["46000.25", "46000.5", "6h", "2025-12-09 12:00"],
    },
    Reading {
        name: "a spreadsheet's fractions of a day",
        fits: |windows| windows.span.least < 1.0 && windows.are_over_at_once(1.0),
        example: ["0.375 (9:00)", "0.5", "3h", "12:00"],
    },
    Reading {
        name: "hours of the day",
        fits: |windows| windows.are_over_at_once(24.0) || windows.are_late_in_the_day(1.0),
        example: ["9:00", "10.5", "90min", "10:30"],
    },
    Reading {
        name: "clock times written as HHMM",
        fits: |windows| windows.are_clock_digits(),
        example: ["9:00", "1030", "90min", "10:30"],
    },
    Reading {
        name: "minutes since midnight",
        fits: |windows| windows.are_late_in_the_day(60.0),
        example: ["9:00", "630", "90min", "10:30"],
    },
    Reading {
        name: "times since midnight",
        fits: |windows| windows.span.is_within(4.0 * HOUR, 24.0 * HOUR) && windows.are_late(),
        example: ["9:00", "37800", "90min", "10:30"],
    },
];

pub(super) fn doubt(mission: &Mission) -> Option<Invalid> {
    let windows = Windows::of(mission)?;
    // Such windows may well have been given by the clock, and then mean what they say.
    let by_the_clock = |begins: Begins| {
        windows
            .bounds()
            .all(|time| (begins.since_midnight() + time) % MINUTE == 0.0)
    };
    if mission.begins().is_some_and(by_the_clock) {
        return None;
    }
    let reading = READINGS.iter().find(|reading| (reading.fits)(&windows))?;
    let (index, stop, window) = windows.all[0];
    let [start, time, counted, clock] = reading.example;
    let (unit, proviso) = if mission.is_geographic() || mission.begins().is_some() {
        ("in seconds", "")
    } else {
        ("in the budget's unit", " and the budget is in seconds")
    };
    let cure = match mission.begins() {
        Some(_) => format!("write {time} as \"{clock}\""),
        None => format!(
            "if it starts at {start}{proviso}, write {time} as \"{counted}\", or give --begins and write \"{clock}\""
        ),
    };
    let cause = format!(
        "the windows look like {}, such as {} at stop {}, but times count from the mission's start, \
         {unit}; {cure}",
        reading.name,
        Vec::from_iter(bounds(window).map(number)).join(" to "),
        quote(&stop.id),
    );
    let field = if stop.window.is_some() {
        "window"
    } else {
        "windows"
    };
    Some(Invalid::new(Item::Stop(index), field, cause))
}

/// The sides of a window that are not left open.
fn bounds(window: Window) -> impl Iterator<Item = f64> {
    let sides = [window.open, window.close].into_iter();
    sides.filter(|time| *time > 0.0 && time.is_finite())
}

/// The windows of a mission that has some.
struct Windows<'a> {
    mission: &'a Mission,
    all: Vec<(usize, &'a Stop, Window)>,
    span: Span,
    /// The end of the longest day; if a shift never closes, of one with no waiting.
    budget: f64,
    /// When every vehicle must be at its end.
    deadline: f64,
}

impl<'a> Windows<'a> {
    fn of(mission: &'a Mission) -> Option<Self> {
        let stops = mission.stops().iter().enumerate();
        let all: Vec<_> = stops
            .flat_map(|(index, stop)| {
                stop.hours()
                    .iter()
                    .map(move |&window| (index, stop, window))
            })
            .filter(|&(.., window)| bounds(window).next().is_some())
            .collect();
        Some(Self {
            mission,
            span: Span::of(all.iter().flat_map(|&(.., window)| bounds(window)))?,
            all,
            budget: greatest(mission, |vehicle| match vehicle.deadline() {
                f64::INFINITY => {
                    vehicle.ready()
                        + vehicle.most_sorties() as f64 * (vehicle.budget + vehicle.turnaround)
                }
                deadline => deadline,
            }),
            deadline: greatest(mission, Vehicle::deadline),
        })
    }

    fn bounds(&self) -> impl Iterator<Item = f64> {
        self.all.iter().flat_map(|&(.., window)| bounds(window))
    }

    /// Whether most of the windows that open at all do so when no vehicle may be out.
    fn are_late(&self) -> bool {
        self.open_after(self.deadline)
    }

    fn open_after(&self, moment: f64) -> bool {
        let opening = self.all.iter().filter(|(.., window)| window.open > 0.0);
        mostly(opening.map(|(.., window)| window.open > moment))
    }

    /// Whether most of the windows that close do so before any vehicle can be there.
    fn are_missed(&self) -> bool {
        let mission = self.mission;
        let is_missed = |&(_, stop, window): &(usize, &Stop, Window)| {
            mission.vehicles().iter().all(|vehicle| {
                let way = mission.travel_time(vehicle, &vehicle.start, &stop.position);
                way.is_some_and(|time| vehicle.ready() + time > window.close)
            })
        };
        let closing = self
            .all
            .iter()
            .filter(|(.., window)| window.close.is_finite());
        mostly(closing.take(STOPS_SAMPLED).map(is_missed))
    }

    /// Whether the budget is hours, counted in seconds. On a plane only a round one shows it.
    fn budget_is_hours(&self) -> bool {
        self.budget >= HOUR
            && (self.mission.is_geographic() || self.budget % (30.0 * MINUTE) == 0.0)
    }

    fn are_dates(&self, first: f64, last: f64) -> bool {
        // One number for every stop may stand for "never closes".
        self.span.is_within(first, last)
            && self.span.least > self.budget
            && (self.open_after(self.budget) || self.span.width() > 0.0)
    }

    /// Days since 1900: from 2000 to 2099, and within two months.
    fn are_spreadsheet_dates(&self) -> bool {
        self.span.is_within(36_526.0, 73_050.0)
            && self.span.width() <= 62.0
            && (self.span.width() > 0.0 || self.are_late() && self.span.least % MINUTE != 0.0)
    }

    /// Whether the times are those of a day that is `day` long, and a sliver of the budget.
    fn are_over_at_once(&self, day: f64) -> bool {
        self.span.greatest <= day
            && self.budget >= 10.0 * day
            && (self.budget_is_hours() || self.are_missed())
    }

    /// Whether several windows lie in the daytime, where an hour is `hour`, and past the budget.
    fn are_late_in_the_day(&self, hour: f64) -> bool {
        self.all.len() > 1
            && self.span.is_within(5.0 * hour, 24.0 * hour)
            && self.bounds().all(|time| time % (hour / 4.0) == 0.0)
            && self.are_late()
    }

    fn are_clock_digits(&self) -> bool {
        let is_two_sided = |&(.., window): &(usize, &Stop, Window)| bounds(window).count() == 2;
        self.span.is_within(600.0, 2_400.0)
            && self.bounds().all(|time| time % 100.0 < 60.0 && (time % 5.0 == 0.0 || time % 100.0 == 59.0))
            // 900 and 1200 are more often whole minutes.
            && self.bounds().any(|time| time % MINUTE != 0.0)
            && self.all.iter().any(is_two_sided)
            && (self.budget >= 2.0 * HOUR && self.budget_is_hours() || self.are_late())
    }
}

fn mostly(signs: impl Iterator<Item = bool>) -> bool {
    signs.map(|sign| if sign { 1 } else { -1 }).sum::<i32>() > 0
}
