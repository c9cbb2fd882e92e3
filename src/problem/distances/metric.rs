//! The ways to measure between two points: those of TSPLIB, and the great circle.

use serde::{Deserialize, Serialize};

/// x, y and z. In the plane, z is 0. On the globe: latitude, longitude and 0.
pub type Place = [f64; 3];

/// TSPLIB's published optima depend on these very digits.
#[allow(clippy::approx_constant)]
const TSPLIB_PI: f64 = 3.141_592;
const TSPLIB_RADIUS: f64 = 6378.388;
const MEAN_RADIUS: f64 = 6371.0088;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Metric {
    Euclidean,
    /// Euclidean, but rounded up.
    Ceiling,
    Manhattan,
    Maximum,
    /// Euclidean over √10, rounded up.
    Att,
    /// Kilometres on TSPLIB's globe, between places in degrees.minutes.
    Geo,
    /// Kilometres on a great circle, between places in decimal degrees.
    Globe,
    /// The time that a diffractometer's three motors take, all at one speed.
    Xray1,
    /// The same, with motors of different speeds.
    Xray2,
}

impl Metric {
    /// Before any rounding.
    #[inline]
    pub(super) fn length(self, from: &Place, to: &Place) -> f64 {
        let [x, y, z] = [0, 1, 2].map(|axis| (from[axis] - to[axis]).abs());
        match self {
            Self::Euclidean | Self::Ceiling => (x * x + y * y + z * z).sqrt(),
            Self::Manhattan => x + y + z,
            Self::Maximum => x.max(y).max(z),
            Self::Att => ((x * x + y * y + z * z) / 10.0).sqrt(),
            Self::Geo => TSPLIB_RADIUS * arc(self.radians(from), self.radians(to)),
            Self::Globe => MEAN_RADIUS * arc(self.radians(from), self.radians(to)),
            Self::Xray1 => 100.0 * x.min((x - 360.0).abs()).max(y).max(z),
            Self::Xray2 => 100.0 * (x.min((x - 360.0).abs()) / 1.25).max(y / 1.5).max(z / 1.15),
        }
    }

    /// A length as a whole number, by the metric's own rule.
    #[inline]
    pub(super) fn round(self, length: f64) -> i64 {
        match self {
            Self::Ceiling | Self::Att => length.ceil() as i64,
            Self::Geo => (length + 1.0) as i64,
            _ => (length + 0.5) as i64,
        }
    }

    pub(super) fn is_on_globe(self) -> bool {
        matches!(self, Self::Geo | Self::Globe)
    }

    /// No length within a box with these `sides` is greater.
    pub(super) fn bound(self, sides: Place) -> f64 {
        match self {
            Self::Geo | Self::Globe => 4.0 * TSPLIB_RADIUS,
            Self::Xray1 | Self::Xray2 => 100.0 * sides.iter().sum::<f64>() + 1.0,
            _ => sides.iter().sum::<f64>() + 1.0,
        }
    }

    /// A metric without angles, and where `place` lies under it, such that near stays near.
    pub(super) fn straightened(self, place: &Place) -> (Self, Place) {
        match self {
            Self::Geo | Self::Globe => {
                let [north, east] = self.radians(place);
                let ring = libm::cos(north);
                (
                    Self::Euclidean,
                    [ring * libm::cos(east), ring * libm::sin(east), libm::sin(north)],
                )
            }
            Self::Xray1 | Self::Xray2 => (Self::Maximum, *place),
            Self::Manhattan | Self::Maximum => (self, *place),
            Self::Euclidean | Self::Ceiling | Self::Att => (Self::Euclidean, *place),
        }
    }

    fn radians(self, place: &Place) -> [f64; 2] {
        [place[0], place[1]].map(|angle| match self {
            Self::Geo => TSPLIB_PI * (angle.trunc() + 5.0 * angle.fract() / 3.0) / 180.0,
            _ => angle * std::f64::consts::PI / 180.0,
        })
    }
}

/// The angle between two places, each a latitude and a longitude.
fn arc(from: [f64; 2], to: [f64; 2]) -> f64 {
    let across = libm::cos((from[1] - to[1]).abs());
    let (apart, together) = (libm::cos((from[0] - to[0]).abs()), libm::cos(from[0] + to[0]));
    libm::acos((((1.0 + across) * apart - (1.0 - across) * together) / 2.0).clamp(-1.0, 1.0))
}
