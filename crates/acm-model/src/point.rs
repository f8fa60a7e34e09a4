//! Positions on the Earth.

/// Metres in one degree of a great circle.
const METRES_PER_DEGREE: f64 = 111_195.0;
const UNITS_PER_DEGREE: f64 = 1e7;

/// A WGS 84 position, kept to seven decimals (about a centimetre) as OpenStreetMap does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    lat: i32,
    lon: i32,
}

impl Point {
    /// The point at these degrees; `None` unless they lie within ±90 and ±180.
    #[inline]
    pub fn new(lat: f64, lon: f64) -> Option<Self> {
        (lat.abs() <= 90.0 && lon.abs() <= 180.0).then(|| Self::rounded(lat, lon))
    }

    #[inline]
    fn rounded(lat: f64, lon: f64) -> Self {
        let units = |degrees: f64| (degrees * UNITS_PER_DEGREE + 0.5f64.copysign(degrees)) as i32;
        Self {
            lat: units(lat),
            lon: units(lon),
        }
    }

    /// Degrees north.
    #[inline]
    pub fn lat(self) -> f64 {
        f64::from(self.lat) / UNITS_PER_DEGREE
    }

    /// Degrees east.
    #[inline]
    pub fn lon(self) -> f64 {
        f64::from(self.lon) / UNITS_PER_DEGREE
    }

    /// The great-circle distance to `other`.
    pub fn metres_to(self, other: Self) -> f64 {
        let half_sine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let narrowing = self.lat().to_radians().cos() * other.lat().to_radians().cos();
        let chord =
            half_sine(other.lat() - self.lat()) + narrowing * half_sine(other.lon() - self.lon());
        (2.0 * chord.sqrt().min(1.0).asin()).to_degrees() * METRES_PER_DEGREE
    }

    /// The point that lies this `share` (0 to 1) of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| from + (to - from) * share.clamp(0.0, 1.0);
        Self::rounded(mix(self.lat(), other.lat()), mix(self.lon(), other.lon()))
    }

    /// The mean of some points that lie near each other; `None` of none.
    pub fn mean(points: impl IntoIterator<Item = Self>) -> Option<Self> {
        let add = |(lat, lon, count): (f64, f64, f64), point: Self| {
            (lat + point.lat(), lon + point.lon(), count + 1.0)
        };
        let (lat, lon, count) = points.into_iter().fold((0.0, 0.0, 0.0), add);
        Self::new(lat / count, lon / count)
    }

    /// A projection to metres east and north of this point, true in its neighbourhood.
    #[inline]
    pub fn plane(self) -> impl Fn(Self) -> [f64; 2] + Copy {
        let north = METRES_PER_DEGREE / UNITS_PER_DEGREE;
        let east = north * self.lat().to_radians().cos();
        move |other| {
            [
                (f64::from(other.lon) - f64::from(self.lon)) * east,
                (f64::from(other.lat) - f64::from(self.lat)) * north,
            ]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_degree_east_is_half_as_long_at_sixty_north() {
        let (here, there) = (
            Point::new(60.0, 10.0).unwrap(),
            Point::new(60.0, 10.01).unwrap(),
        );
        assert!((here.metres_to(there) - 555.97).abs() < 0.1);
        assert!((here.plane()(there)[0] - 555.97).abs() < 0.1);
    }

    #[test]
    fn points_off_the_globe_do_not_exist() {
        assert_eq!(
            [
                Point::new(91.0, 0.0),
                Point::new(0.0, -181.0),
                Point::new(f64::NAN, 0.0)
            ],
            [None; 3]
        );
    }
}
