//! Latitudes and longitudes as the core's points.

use solver_core::{GeoError, GeoFrame, Metric, PlaceId};

use super::clock::{self, Clock};
use super::decimal::largest_exponent;
use super::discs::{self, Radii};
use super::places::Places;
use super::reach::{Bounds, Reach, straight_line};
use super::units::Chart;
use super::wind::Breeze;
use super::{FAR_AWAY, Geometry, MAX_NEAR_COORDINATE, matrix};
use crate::base::text::number;
use crate::{Error, Mission};

/// Just below the tightest curve of the WGS84 ellipsoid, and just above its widest, in metres.
pub(crate) const LEAST_RADIUS: f64 = 6_335_000.0;
const GREATEST_RADIUS: f64 = 6_400_000.0;

/// The most by which a frame may lengthen a leg; rounding has the rest of 0.1%.
pub(super) const MAX_STRETCH: f64 = 0.000_95;

/// Earth-centred coordinates are only good to some nanometres.
const FINEST_EXPONENT: i32 = 7;

pub(super) fn geometry(mission: &Mission, places: &Places) -> Result<Geometry, Error> {
    let coordinates = places.coordinates();
    let on_globe: Vec<[f64; 3]> = coordinates
        .iter()
        .map(|&[lat, lon, _]| on_small_globe(lat, lon))
        .collect();
    let reach = Reach::new(mission, places, &on_globe);

    let [x, y, z] = Bounds::of(reach.select(&on_globe)).centre();
    // The platform's own trigonometry may differ in the last bit, and the frame must not.
    let lat = libm::atan2(z, libm::hypot(x, y)).to_degrees();
    let lon = libm::atan2(y, x).to_degrees();
    let centre = on_small_globe(lat, lon);
    let Bounds {
        low: [.., floor],
        high: [.., ceiling],
    } = Bounds::of(reach.select(&coordinates));
    let climb = ceiling - floor;
    let chord = reach
        .select(&on_globe)
        .map(|point| straight_line(centre, point))
        .fold(0.0, f64::max);
    let to_centres = 1.001 * chord * GREATEST_RADIUS / LEAST_RADIUS;
    let radii = Radii::new(mission, places, &reach, 2.0 * to_centres);
    let radius = to_centres + radii.widest() + climb + 0.001;
    let flatness = 2.0 * flat_disc_error(radii.widest(), climb);

    let stretch = (radius / LEAST_RADIUS).powi(2) / 5.0 + climb / LEAST_RADIUS;
    if radius > GeoFrame::MAX_RADIUS || stretch > MAX_STRETCH {
        return matrix::instead_of_points(
            mission,
            places,
            &format!(
                "the mission is about {} km across and {} m high, too much for one flat frame",
                number((chord / 500.0).round()),
                number(climb)
            ),
        );
    }
    let exponent = clock::finest_exponent(reach.horizon(mission, places, 2.0 * radius))
        .min(largest_exponent(radius, MAX_NEAR_COORDINATE))
        .min(largest_exponent(
            flatness,
            (u8::MAX - discs::PADDING).into(),
        ))
        .min(FINEST_EXPONENT);
    let clock = Clock::new(mission, exponent);

    let refuse =
        |error: GeoError| Error::input(format!("the mission cannot be represented: {error}"));
    let frame =
        GeoFrame::new(lat, lon, floor, radius, clock.ticks_per_distance()).map_err(refuse)?;
    let point = |(place, &[lat, lon, alt]): (usize, &[f64; 3])| match frame.point(lat, lon, alt) {
        Err(_) if !reach.includes(place) => Ok(FAR_AWAY),
        point => point.map_err(refuse),
    };
    let disc = |(radius, place): (f64, &PlaceId)| {
        let [lat, lon, _] = coordinates[place.index()];
        frame.disc(lat, lon, radius).map_err(refuse)
    };
    let metric = if radii.is_empty() {
        GeoFrame::METRIC
    } else {
        let for_flatness = (flatness * clock.ticks_per_distance()).ceil() as u8;
        Metric::RoundUp {
            padding: discs::PADDING.saturating_add(for_flatness),
        }
    };
    Ok(Geometry {
        clock,
        metric,
        discs: radii
            .iter()
            .zip(&places.stops)
            .map(disc)
            .collect::<Result<_, _>>()?,
        radii,
        breeze: Breeze::on_globe(mission, lat, lon, wind_turn(lat, radius, climb)),
        chart: Some(Chart::Globe {
            origin: [lat, lon, floor],
            radius,
            climb,
        }),
        points: coordinates
            .iter()
            .enumerate()
            .map(point)
            .collect::<Result<_, _>>()?,
    })
}

/// The most by which a point of the core's flat disc is off, in metres: the ground curves away
/// from it, and a disc is wider the higher it is.
fn flat_disc_error(radius: f64, climb: f64) -> f64 {
    radius * (0.52 * radius + 1.01 * climb) / LEAST_RADIUS
}

/// The most by which a wind of one bearing differs, as a share of its speed, between a point at
/// `lat` and any leg within `radius` metres of it: north turns, and the ground tilts.
pub(crate) fn wind_turn(lat: f64, radius: f64, climb: f64) -> f64 {
    let arc = radius / LEAST_RADIUS;
    let nearest_pole = (lat.abs().to_radians() + arc).min(std::f64::consts::FRAC_PI_2);
    (arc / libm::cos(nearest_pole) + arc * arc + climb / LEAST_RADIUS).min(2.0)
}

/// A point on a sphere so small that no chord of it is longer than the geodesic.
pub(crate) fn on_small_globe(lat: f64, lon: f64) -> [f64; 3] {
    let (sin_lat, cos_lat) = libm::sincos(lat.to_radians());
    let (sin_lon, cos_lon) = libm::sincos(lon.to_radians());
    [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat].map(|axis| axis * LEAST_RADIUS)
}
