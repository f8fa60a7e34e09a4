//! The coordinates in a `geo:` link or a link to a map. Nothing is ever fetched.
//!
//! A link often holds two points: its pin, and the middle of the view. The pin goes first.

use super::angles::read_pair;

/// Links to these are mere tickets, which only their server can redeem.
const SHORTENERS: &[&str] = &[
    "goo.gl/",
    "g.co/",
    "g.page/",
    "share.google/",
    "maps.apple/",
    "binged.it/",
    "bit.ly/",
    "tinyurl.com/",
    "mapy.cz/s/",
    "mapy.com/s/",
    "waze.com/ul/h",
    "/maps/-/",
    "w3w.co/",
];
/// Parameters whose value is a pin, the most telling first.
const PINS: &[&str] = &[
    "destination",
    "daddr",
    "to",
    "q",
    "query",
    "coordinate",
    "marker",
    "pt",
    "where1",
];
/// Parameters whose value is the middle of the view.
const VIEWS: &[&str] = &["ll", "sll", "center", "cp", "viewpoint"];
/// The names of a latitude and a longitude that are parameters of their own.
const SEPARATE: &[[&str; 2]] = &[
    ["mlat", "mlon"],
    ["lat", "lon"],
    ["lat", "lng"],
    ["latitude", "longitude"],
    ["y", "x"],
];
/// Sites whose parameters have the longitude first.
const LONGITUDE_FIRST: &[&str] = &["yandex.", "2gis."];
/// Below this zoom level, a screen shows several kilometres.
const STREET_ZOOM: f64 = 14.0;

/// Where a link points, in degrees.
pub(super) struct Target {
    pub(super) lat: f64,
    pub(super) lon: f64,
    /// Whether it is only the middle of a wide view.
    pub(super) is_rough: bool,
}

impl Target {
    fn new(lat: &str, lon: &str) -> Option<Self> {
        Some(Self {
            lat: leading_number(lat)?,
            lon: leading_number(lon)?,
            is_rough: false,
        })
    }

    fn at_zoom(self, zoom: Option<&str>) -> Self {
        let zoom = zoom.and_then(leading_number);
        Self {
            is_rough: zoom.is_some_and(|zoom| zoom < STREET_ZOOM),
            ..self
        }
    }
}

pub(super) fn is_link(word: &str) -> bool {
    let word = word.trim_start_matches(['(', '<']).to_ascii_lowercase();
    let starts = [
        "geo:",
        "http://",
        "https://",
        "osm.org/",
        "openstreetmap.org/",
    ];
    let has_path = word.contains('/');
    starts.iter().any(|start| word.starts_with(start))
        || (has_path && (word.starts_with("www.") || word.starts_with("maps.")))
        || (word.contains('.') && word.contains("/maps"))
        || SHORTENERS.iter().any(|site| word.starts_with(site))
}

/// The error is a sentence for the user.
pub(super) fn read(link: &str) -> Result<Target, String> {
    let link = percent_decoded(link.trim_matches(['(', ')', '<', '>', ',']));
    if let Some(target) = pin(&link).or_else(|| view(&link)) {
        Ok(target)
    } else if SHORTENERS.iter().any(|site| link.contains(site)) {
        Err(
            "a short link holds no coordinates, and following it needs the network; \
             open it in a browser and paste the long link or the coordinates"
                .into(),
        )
    } else {
        Err("the link holds no coordinates; open it and paste the coordinates of the place".into())
    }
}

fn pin(link: &str) -> Option<Target> {
    // Google's `data` has a place as `!3dLAT!4dLON`, and each stop of a route as `!1dLON!2dLAT`.
    let in_data =
        |lat: &str, lon: &str| Target::new(link.rsplit_once(lat)?.1, link.rsplit_once(lon)?.1);
    let is_route = link.contains("/dir/");
    let path = link.split(['?', '#', '@']).next().unwrap_or_default();
    let last_in_path = path.trim_end_matches('/').rsplit('/').next();
    in_data("!3d", "!4d")
        .or_else(|| pair_in_parameter(link, PINS))
        .or_else(|| pair(last_in_path?))
        .or_else(|| in_data("!2d", "!1d").filter(|_| is_route))
        .or_else(|| separate_parameters(link))
        .or_else(|| geo(link))
}

fn view(link: &str) -> Option<Target> {
    if let Some((_, view)) = link.split_once("/@") {
        // `@LAT,LON,17z`, or with a height in metres for the zoom.
        let mut parts = view.split([',', '/', '?']);
        let target = Target::new(parts.next()?, parts.next()?)?;
        return Some(target.at_zoom(parts.next().filter(|zoom| zoom.ends_with('z'))));
    }
    if let Some(view) = parameter(link, "map") {
        let parts: Vec<&str> = view.split(['/', ',']).collect();
        return match parts[..] {
            [zoom, lat, lon, ..] if view.contains('/') => {
                Some(Target::new(lat, lon)?.at_zoom(Some(zoom)))
            }
            [lat, lon, zoom, ..] => Some(Target::new(lat, lon)?.at_zoom(Some(zoom))),
            _ => None,
        };
    }
    if let Some((_, code)) = link.split_once(".org/go/") {
        return openstreetmap_code(code);
    }
    let zoom = parameter(link, "z").or(parameter(link, "lvl"));
    Some(pair_in_parameter(link, VIEWS)?.at_zoom(zoom))
}

fn parameter<'a>(link: &'a str, name: &str) -> Option<&'a str> {
    let mut parameters = link.split(['?', '&', '#']).skip(1);
    parameters.find_map(|parameter| parameter.strip_prefix(name)?.strip_prefix('='))
}

fn pair_in_parameter(link: &str, names: &[&str]) -> Option<Target> {
    let mut target = names.iter().find_map(|name| pair(parameter(link, name)?))?;
    if LONGITUDE_FIRST.iter().any(|site| link.contains(site)) {
        std::mem::swap(&mut target.lat, &mut target.lon);
    }
    Some(target)
}

/// Two angles, perhaps with a label in brackets behind them.
fn pair(value: &str) -> Option<Target> {
    let value = value.trim_start_matches("loc:").trim_start_matches("ll.");
    let pair = read_pair(&value.split('(').next()?.replace(['+', '~'], " "))?;
    Some(Target {
        lat: pair.lat.ok()?,
        lon: pair.lon.ok()?,
        is_rough: false,
    })
}

fn separate_parameters(link: &str) -> Option<Target> {
    SEPARATE
        .iter()
        .find_map(|[lat, lon]| Target::new(parameter(link, lat)?, parameter(link, lon)?))
}

/// RFC 5870. Phones write `geo:0,0` where they have only a name to search for.
fn geo(link: &str) -> Option<Target> {
    let (scheme, place) = link.split_once(':')?;
    let (lat, lon) = place.split_once(',')?;
    let target = Target::new(lat, lon)?;
    let is_given = target.lat != 0.0 || target.lon != 0.0;
    (scheme.eq_ignore_ascii_case("geo") && is_given).then_some(target)
}

/// OpenStreetMap's short links need no server: they are a Morton code in base 64.
fn openstreetmap_code(code: &str) -> Option<Target> {
    const DIGITS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_~";
    let digits: Vec<usize> = code.chars().map_while(|digit| DIGITS.find(digit)).collect();
    let (mut lat, mut lon) = (-90.0, -180.0);
    let mut height = 180.0;
    for digit in &digits {
        for shift in [4, 2, 0] {
            height /= 2.0;
            lon += 2.0 * height * ((digit >> (shift + 1)) & 1) as f64;
            lat += height * ((digit >> shift) & 1) as f64;
        }
    }
    (!digits.is_empty()).then_some(Target {
        lat,
        lon,
        is_rough: digits.len() < 8,
    })
}

fn leading_number(text: &str) -> Option<f64> {
    let tail = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '-');
    text[..text.len() - tail.len()].parse().ok()
}

fn percent_decoded(link: &str) -> String {
    percent_encoding::percent_decode_str(link)
        .decode_utf8_lossy()
        .into_owned()
}
