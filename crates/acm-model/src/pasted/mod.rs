//! Coordinates as people paste them: in degrees, in degrees and minutes, or inside a map link.

mod angles;
mod links;

pub(crate) use self::angles::Axis;
#[cfg(feature = "text")]
pub(crate) use self::angles::read_angle;
use crate::Point;

/// Coordinates are sought among so many words at the end of an address.
const MOST_WORDS: usize = 10;

/// The coordinates in a text, and what else it says.
pub(crate) struct Pasted {
    /// The error is a sentence for the user.
    pub(crate) point: Result<Point, String>,
    /// Whether they are only the middle of a map that shows a whole town or more.
    pub(crate) is_rough: bool,
    /// Such as the address that they were pasted behind.
    pub(crate) rest: String,
}

/// What to say of coordinates that are [`Pasted::is_rough`].
pub(crate) const ROUGH: &str =
    "the link only gives the middle of a wide view; zoom in on the house and copy it again";

/// `None` if `text` holds neither coordinates nor a link.
pub(crate) fn read(text: &str) -> Option<Pasted> {
    let words: Vec<&str> = text.split_whitespace().collect();
    if let Some(at) = words.iter().position(|word| links::is_link(word)) {
        // A space may follow the comma in `geo:49.41, 8.69`.
        let goes_on = |next: &&str| words[at].ends_with(',') && next.parse::<f64>().is_ok();
        let end = at + 1 + usize::from(words.get(at + 1).is_some_and(goes_on));
        let target = links::read(&words[at..end].concat());
        return Some(Pasted {
            is_rough: target.as_ref().is_ok_and(|target| target.is_rough),
            point: target.and_then(|target| on_earth(target.lat, target.lon)),
            rest: joined(&[&words[..at], &words[end..]].concat()),
        });
    }
    for start in words.len().saturating_sub(MOST_WORDS)..words.len() {
        if let Some(pair) = angles::read_pair(&words[start..].join(" "))
            && (start == 0 || pair.is_unmistakable)
        {
            return Some(Pasted {
                point: pair.lat.and_then(|lat| on_earth(lat, pair.lon?)),
                is_rough: false,
                rest: joined(&words[..start]),
            });
        }
    }
    None
}

fn joined(words: &[&str]) -> String {
    words.join(" ").trim_matches([' ', ',', ';']).to_owned()
}

fn on_earth(lat: f64, lon: f64) -> Result<Point, String> {
    Point::new(lat, lon).ok_or_else(|| off_the_earth(lat, lon).1)
}

/// Which of two angles that give no point is to blame, and why.
pub(crate) fn off_the_earth(lat: f64, lon: f64) -> (Axis, String) {
    let lost = "was the decimal mark lost?";
    if Point::new(lon, lat).is_some() {
        let why = format!("{lat} is not within ±90; latitude and longitude look swapped");
        (Axis::Latitude, why)
    } else if lat.abs() > 90.0 {
        (Axis::Latitude, format!("{lat} is not within ±90; {lost}"))
    } else {
        (Axis::Longitude, format!("{lon} is not within ±180; {lost}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn all_are(lat: f64, lon: f64, texts: &[&str]) {
        for text in texts {
            let point = read(text).expect(text).point.expect(text);
            let metres = point.metres_to(Point::new(lat, lon).unwrap());
            assert!(metres < 5.0, "{text}: {point:?}");
        }
    }

    #[test]
    fn degrees_are_read_in_every_common_form() {
        let forms = [
            "49.41, 8.69",
            "49.41,8.69",
            "(49.41 8.69)",
            "49,41; 8,69",
            "49,41, 8,69",
            "49.41°N 8.69°E",
            "N49.41 E008.69",
            "8.69 E, 49.41 N",
            "lat: 49.41, lng: 8.69",
            "lon=8.69 lat=49.41",
            "POINT(8.69 49.41)",
            "49°24'36.0\"N 8°41'24.0\"E",
            "49° 24′ 36″ N, 8° 41′ 24″ E",
            "N 49° 24.600' E 008° 41.400'",
            "49°24.6' 8°41.4'",
            "49 24 36 N 8 41 24 E",
        ];
        all_are(49.41, 8.69, &forms);
        let south_west = ["-0.5, −70.25", "0°30'S 70°15'W", "-0°30', -70°15'"];
        all_are(-0.5, -70.25, &south_west);
    }

    #[cfg(feature = "text")]
    #[test]
    fn one_angle_keeps_to_its_axis() {
        assert_eq!(read_angle("33,9° S", Axis::Latitude), Some(Ok(-33.9)));
        assert_eq!(read_angle("\u{2212}8.6", Axis::Longitude), Some(Ok(-8.6)));
        assert_eq!(read_angle("8°30'W", Axis::Longitude), Some(Ok(-8.5)));
        assert!(read_angle("9.1 E", Axis::Latitude).unwrap().is_err());
        assert_eq!(read_angle("45 46", Axis::Latitude), None);
    }

    #[test]
    fn a_link_gives_its_pin_before_the_middle_of_its_view() {
        let links = [
            "geo:49.41,8.69;u=35",
            "geo:49.41, 8.69",
            "geo:0,0?q=49.41,8.69(Depot)",
            "https://www.google.com/maps/place/Elm+Road+79/@49.41,8.69,17z",
            "https://www.google.de/maps/place/X/@49.5,8.5,17z/data=!3m1!8m2!3d49.41!4d8.69!16s",
            "https://www.google.com/maps/search/?api=1&query=49.41%2C8.69",
            "google.com/maps/place/49%C2%B024'36.0%22N+8%C2%B041'24.0%22E/@49.5,8.5,17z",
            "https://www.google.com/maps/dir/49.1,8.1/49.41,8.69/@49.2,8.4,12z",
            "https://www.google.com/maps/dir/A/B/@49.2,8.4,12z/data=!1d8.1!2d49.1!1d8.69!2d49.41",
            "https://www.openstreetmap.org/#map=18/49.41/8.69&layers=C",
            "https://www.openstreetmap.org/?mlat=49.41&mlon=8.69#map=15/49.5/8.5",
            "https://maps.apple.com/?ll=49.41,8.69&q=Pin",
            "https://www.bing.com/maps?cp=49.41~8.69&lvl=16",
            "https://waze.com/ul?ll=49.41%2C8.69&navigate=yes",
            "https://yandex.com/maps/?ll=8.69%2C49.41&z=17",
            "https://mapy.cz/zakladni?x=8.69&y=49.41&z=17",
        ];
        all_are(49.41, 8.69, &links);
        assert!(links.iter().all(|link| !read(link).unwrap().is_rough));
        assert!(read("https://osm.org/#map=9/49.41/8.69").unwrap().is_rough);
        // Six digits are a cell of 76 m by 95 m.
        let coded = read("https://osm.org/go/0EEQjE--").unwrap();
        let inside = Point::new(51.5110, 0.0550).unwrap();
        assert!(coded.is_rough && coded.point.unwrap().metres_to(inside) < 76.0);
    }

    #[test]
    fn an_address_in_front_of_coordinates_is_kept() {
        for pasted in ["49.4100, 8.6900", "(49°24.6'N 8°41.4'E)", "geo:49.41,8.69"] {
            let text = format!("Elm Road 30, {pasted}");
            all_are(49.41, 8.69, &[&text]);
            assert_eq!(read(&text).unwrap().rest, "Elm Road 30");
        }
    }

    #[test]
    fn addresses_are_not_taken_for_coordinates() {
        let texts = [
            "",
            "12, 14",
            "50 N 30 E",
            "Elm Road 1.5, 2.1",
            "Rua A 5° 1°",
        ];
        for text in texts {
            assert!(read(text).is_none(), "{text}");
        }
    }

    #[test]
    fn what_gives_no_point_says_why() {
        for (text, why) in [
            ("https://maps.app.goo.gl/Ab12Cd", "needs the network"),
            ("https://www.google.com/maps/search/Elm", "no coordinates"),
            ("geo:0,0?q=Elm+Road", "no coordinates"),
            ("121.5, 31.2", "look swapped"),
            ("49°61'N 8°41'E", "60 or more"),
            ("49°24'N 8°41'O", "write E or W"),
            ("49°24'N 8°41'S", "not a longitude"),
        ] {
            let error = read(text).expect(text).point.expect_err(text);
            assert!(error.contains(why), "{text}: {error}");
        }
    }
}
