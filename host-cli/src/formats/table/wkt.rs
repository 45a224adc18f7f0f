//! Positions from a column of well-known text, such as `POINT (8.551 47.401)`.

use wkt::Wkt;

use super::Column;
use super::stops::Cells;
use crate::Error;
use crate::base::text::counted;
use crate::formats::fault::quote;

const OTHER_GEOMETRIES: [&str; 7] = [
    "LINESTRING",
    "POLYGON",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
    "CIRCULARSTRING",
    "CURVEPOLYGON",
];

/// Fills in rows' coordinates, and notes what there is to say about them.
pub(super) struct Points<'a> {
    column: Column,
    heading: &'a str,
    /// The column that takes a third coordinate, if that is wanted.
    height: Option<Column>,
    other_shapes: usize,
    has_heights: bool,
    has_fractions: bool,
}

impl<'a> Points<'a> {
    pub(super) fn new(column: Column, heading: &'a str, height: Option<Column>) -> Self {
        Self {
            column,
            heading,
            height,
            other_shapes: 0,
            has_heights: false,
            has_fractions: false,
        }
    }

    /// Whether the row is to be kept: a line or a polygon is no stop.
    pub(super) fn fill(&mut self, cells: &mut Cells) -> Result<bool, String> {
        let Some(written) = cells.filled(self.column) else {
            return Ok(true);
        };
        let fault = |cause: &str| format!("{} {} {cause}", self.heading, quote(written));
        let text = written.to_ascii_uppercase();
        let (system, text) = text.split_once(';').unwrap_or(("SRID=4326", &text));
        let text = text.trim();
        if OTHER_GEOMETRIES.iter().any(|name| text.starts_with(name)) {
            self.other_shapes += 1;
            return Ok(false);
        }
        let (x, y, z) =
            point(text).ok_or_else(|| fault("is not one point, such as POINT (8.551 47.401)"))?;
        let in_degrees = ["SRID=4326", "SRID=4979"].contains(&system.trim())
            && x.abs() <= 180.0
            && y.abs() <= 90.0;
        let axes = match self.column {
            Column::Wkt if in_degrees => [Column::Lon, Column::Lat],
            Column::Wkt => {
                return Err(fault(&format!(
                    "is not a WGS84 longitude and latitude; {}",
                    self.on_a_plane()
                )));
            }
            _ => [Column::X, Column::Y],
        };
        let height = self.height.zip(z);
        self.has_heights |= height.is_some_and(|(_, z)| z != 0.0);
        self.has_fractions |= [x, y].iter().any(|value| (4.0 * value).fract() != 0.0);
        for (column, value) in axes.into_iter().zip([x, y]).chain(height) {
            // With an exponent, no number can be taken for one with grouped thousands.
            cells.0[column as usize] = Some(format!("{value:e}"));
        }
        Ok(true)
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = Error> {
        let in_degrees = self.column == Column::Wkt;
        [
            (self.other_shapes > 0).then(|| {
                format!(
                    "ignored {} whose geometry is not a point",
                    counted(self.other_shapes, "row")
                )
            }),
            (in_degrees && self.has_heights).then(|| {
                "the third coordinate is taken as the altitude to fly at; if it is the ground's \
                 elevation, drop it with --column alt="
                    .to_owned()
            }),
            (in_degrees && !self.has_fractions).then(|| {
                format!(
                    "the points are read as longitude and latitude; {}",
                    self.on_a_plane()
                )
            }),
        ]
        .into_iter()
        .flatten()
        .map(Error::input)
    }

    fn on_a_plane(&self) -> String {
        format!(
            "if they lie on a plane, give --column xy={}",
            super::layout::shell_word(self.heading)
        )
    }
}

fn point(text: &str) -> Option<(f64, f64, Option<f64>)> {
    // Collections nest without limit, so the parser sees none. It also skips what follows a shape.
    let is_point = (text.starts_with("POINT") || text.starts_with("MULTIPOINT"))
        && !text.trim_end_matches([')', ' ']).contains(')');
    if !is_point {
        return None;
    }
    // PostGIS and Google leave the Z out.
    let shape = text
        .parse()
        .or_else(|_| text.replacen("POINT", "POINT Z", 1).parse());
    let point = match shape.ok()? {
        Wkt::<f64>::Point(point) => point,
        Wkt::MultiPoint(points) => match points.points() {
            [only] => only.clone(),
            _ => return None,
        },
        _ => return None,
    };
    point.coord().map(|at| (at.x, at.y, at.z))
}
