//! Latitude and longitude as points whose straight lines bound the geodesic.

use core::fmt;

use super::{Disc, Metric, Point};

const EQUATORIAL_RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const ECCENTRICITY_SQUARED: f64 = FLATTENING * (2.0 - FLATTENING);
/// The ellipsoid's tightest curve, along a meridian at the equator.
const LEAST_RADIUS: f64 = EQUATORIAL_RADIUS * (1.0 - ECCENTRICITY_SQUARED);

/// Turns WGS84 positions into [`Point`]s, for use with [`GeoFrame::METRIC`].
///
/// Points are Earth-centred, so poles and the antimeridian are nothing special, and stretched by
/// the most that a chord within the frame can fall short of its arc. A leg is then never shorter
/// than the geodesic, and at most 0.04% and four ticks longer. Each kilometre of height above the
/// origin adds 0.016%.
///
/// ```
/// use solver_core::GeoFrame;
///
/// // At 8 m/s, a tick of a millisecond is 8 mm.
/// let frame = GeoFrame::new(47.397, 8.545, 0.0, 5_000.0, 125.0)?;
/// let mast = frame.point(47.398, 8.546, 30.0)?;
/// assert_ne!(mast, frame.point(47.397, 8.545, 0.0)?);
/// # Ok::<(), solver_core::GeoError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GeoFrame {
    origin: [f64; 3],
    floor: f64,
    radius: f64,
    scale: f64,
}

/// Why a position has no point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GeoError {
    /// The latitude is beyond 90 degrees, the longitude beyond 360, or a number is not finite.
    InvalidPosition,
    /// The radius is negative or above [`GeoFrame::MAX_RADIUS`], or a disc's is above the frame's.
    InvalidRadius,
    /// The scale is not positive, or takes the radius beyond [`Point::MAX_COORDINATE`].
    InvalidScale,
    /// The position is further from the origin than the frame's radius.
    OutsideRadius,
    /// The position is lower than the origin.
    BelowOrigin,
}

impl GeoFrame {
    /// The widest frame, in metres from its origin.
    pub const MAX_RADIUS: f64 = 300_000.0;

    /// The metric that covers the rounding of this frame's points.
    pub const METRIC: Metric = Metric::RoundUp { padding: 2 };

    /// A frame for positions within `radius` metres of an origin, in a straight line. Angles are in
    /// degrees. `altitude`, in metres, is the lowest of the mission and is taken as the surface.
    pub fn new(
        latitude: f64,
        longitude: f64,
        altitude: f64,
        radius: f64,
        ticks_per_metre: f64,
    ) -> Result<Self, GeoError> {
        let origin = earth_centred(latitude, longitude, altitude * 0.0)?;
        if !(0.0..=Self::MAX_RADIUS).contains(&radius) {
            return Err(GeoError::InvalidRadius);
        }
        // Arc over chord is 1 + a²/6 + 3a⁴/40 + … for a = half the chord over the curve's radius.
        let sine = radius / LEAST_RADIUS;
        let scale = ticks_per_metre * (1.0 + sine * sine / 5.9 + 1e-9);
        if !(scale > 0.0 && scale * radius <= f64::from(Point::MAX_COORDINATE)) {
            return Err(GeoError::InvalidScale);
        }
        Ok(Self {
            origin,
            floor: altitude,
            radius,
            scale,
        })
    }

    /// The point for a position in degrees and metres.
    pub fn point(&self, latitude: f64, longitude: f64, altitude: f64) -> Result<Point, GeoError> {
        let [x, y, z] = self.offset([latitude, longitude, altitude])?;
        if altitude < self.floor {
            return Err(GeoError::BelowOrigin);
        }
        if x * x + y * y + z * z > self.radius * self.radius {
            return Err(GeoError::OutsideRadius);
        }
        Ok(self.in_ticks([x, y, z]))
    }

    /// The disc of `radius` metres around a position. It is flat, so its edge lies above the
    /// position's height, by 8 cm times the square of the radius in kilometres.
    pub fn disc(&self, latitude: f64, longitude: f64, radius: f64) -> Result<Disc, GeoError> {
        earth_centred(latitude, longitude, 0.0)?;
        if !(0.0..=self.radius).contains(&radius) {
            return Err(GeoError::InvalidRadius);
        }
        let (sin_lat, cos_lat) = libm::sincos(latitude.to_radians());
        let (sin_lon, cos_lon) = libm::sincos(longitude.to_radians());
        let east = [-sin_lon, cos_lon, 0.0];
        let north = [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat];
        let [east, north] = [east, north].map(|way| self.in_ticks(way.map(|it| it * radius)));
        Ok(Disc::new(east, north))
    }

    /// A disc around one of this frame's points. However they are rounded, all of its own points
    /// are within `radius` metres of the position that `centre` stands for, over the ground.
    pub fn disc_within(&self, centre: Point, radius: f64) -> Result<Disc, GeoError> {
        /// The centre is off by half a tick on each axis, and a spot by 1.25 more.
        const ROUNDING: f64 = 3.1;
        let [x, y, z] = self.in_metres(centre);
        if !(0.0..=self.radius).contains(&radius) {
            return Err(GeoError::InvalidRadius);
        }
        let sure = (radius - ROUNDING / self.scale).max(0.0);
        if sure > 0.0 && libm::sqrt(x * x + y * y + z * z) + sure > self.radius {
            return Err(GeoError::OutsideRadius);
        }
        let [latitude, longitude, _] = self.position(centre);
        self.disc(latitude, longitude, sure)
    }

    /// The latitude, longitude and altitude of a point, in degrees and metres.
    pub fn position(&self, point: Point) -> [f64; 3] {
        let offset = self.in_metres(point);
        let [x, y, z] = [0, 1, 2].map(|axis| self.origin[axis] + offset[axis]);
        let from_axis = libm::sqrt(x * x + y * y);
        let mut latitude = libm::atan2(z, from_axis * (1.0 - ECCENTRICITY_SQUARED));
        let mut height = 0.0;
        // The guess is right on the surface, and each round divides its error by 150.
        for _ in 0..4 {
            let (sin_lat, cos_lat) = libm::sincos(latitude);
            let normal = normal_radius(sin_lat);
            let raised = z + ECCENTRICITY_SQUARED * normal * sin_lat;
            height = from_axis * cos_lat + raised * sin_lat - normal;
            latitude = libm::atan2(raised, from_axis);
        }
        let longitude = libm::atan2(y, x);
        [
            latitude.to_degrees(),
            longitude.to_degrees(),
            self.floor + height,
        ]
    }

    /// The point for any position, how many metres it is beyond the radius, and how many above the
    /// origin. A leg from outside the frame may be a little short.
    pub(crate) fn survey(&self, position: [f64; 3]) -> Result<(Point, f64, f64), GeoError> {
        let [x, y, z] = self.offset(position)?;
        let beyond = (libm::sqrt(x * x + y * y + z * z) - self.radius).max(0.0);
        Ok((self.in_ticks([x, y, z]), beyond, position[2] - self.floor))
    }

    fn offset(&self, [latitude, longitude, altitude]: [f64; 3]) -> Result<[f64; 3], GeoError> {
        let position = earth_centred(latitude, longitude, altitude - self.floor)?;
        Ok([0, 1, 2].map(|axis| position[axis] - self.origin[axis]))
    }

    fn in_metres(&self, point: Point) -> [f64; 3] {
        point
            .coordinates()
            .map(|ticks| f64::from(ticks) / self.scale)
    }

    fn in_ticks(&self, [x, y, z]: [f64; 3]) -> Point {
        let ticks = |metres: f64| libm::round(metres * self.scale) as i32;
        Point::new(ticks(x), ticks(y), ticks(z))
    }
}

fn earth_centred(latitude: f64, longitude: f64, height: f64) -> Result<[f64; 3], GeoError> {
    if !(latitude.abs() <= 90.0 && longitude.abs() <= 360.0 && height.is_finite()) {
        return Err(GeoError::InvalidPosition);
    }
    let (sin_lat, cos_lat) = libm::sincos(latitude.to_radians());
    let (sin_lon, cos_lon) = libm::sincos(longitude.to_radians());
    let normal = normal_radius(sin_lat);
    let from_axis = (normal + height) * cos_lat;
    let along_axis = (normal * (1.0 - ECCENTRICITY_SQUARED) + height) * sin_lat;
    Ok([from_axis * cos_lon, from_axis * sin_lon, along_axis])
}

/// From the surface straight down to the Earth's axis.
fn normal_radius(sin_lat: f64) -> f64 {
    EQUATORIAL_RADIUS / libm::sqrt(1.0 - ECCENTRICITY_SQUARED * sin_lat * sin_lat)
}

impl fmt::Display for GeoError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::InvalidPosition => "the position is not a valid latitude, longitude and altitude",
            Self::InvalidRadius => "a radius is negative, above 300 km or above the frame's",
            Self::InvalidScale => "the scale is not positive, or too fine for the frame's radius",
            Self::OutsideRadius => "the position is outside the frame's radius",
            Self::BelowOrigin => "the position is lower than the frame's origin",
        })
    }
}

impl core::error::Error for GeoError {}

#[cfg(test)]
mod tests {
    use super::GeoFrame;

    #[test]
    fn a_position_comes_back_from_its_point() {
        for [latitude, longitude] in [[0.0, 0.0], [47.4, 8.5], [-33.9, -179.5], [89.4, 120.0]] {
            let frame = GeoFrame::new(latitude, longitude, -50.0, 100_000.0, 1_000.0).unwrap();
            let given = [latitude + 0.5, longitude - 0.4, 9_000.0];
            let point = frame.point(given[0], given[1], given[2]).unwrap();
            let [latitude, longitude, altitude] = frame.position(point);
            assert_eq!(frame.point(latitude, longitude, altitude), Ok(point));
            assert!((latitude - given[0]).abs() < 1e-8 && (altitude - given[2]).abs() < 1e-3);
        }
    }
}
