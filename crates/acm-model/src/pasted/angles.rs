//! Latitudes and longitudes in degrees, or in degrees, minutes and seconds.

/// Signs that say nothing which the order of the numbers does not.
const PUNCTUATION: &str = ",;:=/()[]'\"′″’”‘“´`";
const DEGREE_SIGNS: [char; 3] = ['°', 'º', '˚'];
/// No house number or floor has so many decimals.
const TELLING_DECIMALS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Latitude,
    Longitude,
}

/// A latitude and a longitude. Each error is a sentence for the user.
pub(super) struct Pair {
    pub(super) lat: Result<f64, String>,
    pub(super) lon: Result<f64, String>,
    /// Whether it could not be the end of an address.
    pub(super) is_unmistakable: bool,
}

#[derive(Clone, Copy)]
enum Token {
    Number(Number),
    /// N, S, E, W or O.
    Side(char),
    /// A word such as `lat`.
    Label(Axis),
}

#[derive(Clone, Copy)]
struct Number {
    value: f64,
    decimals: usize,
    has_degree_sign: bool,
}

#[derive(Default)]
struct Angle {
    /// Degrees, and then any minutes and seconds.
    numbers: Vec<Number>,
    side: Option<char>,
    label: Option<Axis>,
}

/// One cell of a `lat` or `lon` column. `None` if it is no angle at all.
#[cfg(feature = "text")]
pub(crate) fn read_angle(text: &str, axis: Axis) -> Option<Result<f64, String>> {
    let angle = Angle::new(&tokens(text)?)?;
    let is_marked = angle.side.is_some() || angle.numbers[0].has_degree_sign;
    (angle.numbers.len() == 1 || is_marked).then(|| angle.degrees(axis))
}

/// `None` unless all of `text` is two angles.
pub(super) fn read_pair(text: &str) -> Option<Pair> {
    // Well-known text, which databases export, has the longitude first.
    let well_known = text.strip_prefix("POINT").or(text.strip_prefix("Point"));
    let tokens = tokens(well_known.unwrap_or(text))?;
    let (first, second) = tokens.split_at(start_of_second(&tokens)?);
    let (mut lat, mut lon) = (Angle::new(first)?, Angle::new(second)?);
    if !(lat.is_more_than_a_number() && lon.is_more_than_a_number()) {
        return None;
    }
    if well_known.is_some() || lat.axis() == Some(Axis::Longitude) {
        std::mem::swap(&mut lat, &mut lon);
    }
    Some(Pair {
        lat: lat.degrees(Axis::Latitude),
        lon: lon.degrees(Axis::Longitude),
        is_unmistakable: lat.is_unmistakable() && lon.is_unmistakable(),
    })
}

/// Two angles are written alike, so the second starts as the first does, or after it ends.
fn start_of_second(tokens: &[Token]) -> Option<usize> {
    let find_after_first = |wanted: fn(&Token) -> bool| {
        let position = tokens.iter().skip(1).position(wanted)?;
        Some(position + 1)
    };
    let is_side = |token: &Token| matches!(token, Token::Side(_));
    match (tokens.first()?, tokens.last()?) {
        (Token::Label(_), _) => find_after_first(|token| matches!(token, Token::Label(_))),
        (Token::Side(_), _) => find_after_first(is_side),
        (_, Token::Side(_)) => Some(find_after_first(is_side)? + 1),
        (Token::Number(first), _) if first.has_degree_sign => {
            find_after_first(|token| matches!(token, Token::Number(it) if it.has_degree_sign))
        }
        _ => (tokens.len() == 2).then_some(1),
    }
}

impl Angle {
    fn new(tokens: &[Token]) -> Option<Self> {
        let mut angle = Self::default();
        for &token in tokens {
            match token {
                Token::Number(number) => angle.numbers.push(number),
                Token::Side(side) if angle.side.is_none() => angle.side = Some(side),
                Token::Side(_) => return None,
                Token::Label(axis) => angle.label = Some(axis),
            }
        }
        let (_, leading) = angle.numbers.split_last()?;
        let is_sound = leading.len() <= 2
            && leading.iter().all(|number| number.decimals == 0)
            && angle.numbers[1..].iter().all(|number| number.value >= 0.0);
        is_sound.then_some(angle)
    }

    fn axis(&self) -> Option<Axis> {
        match self.side {
            Some('N' | 'S') => Some(Axis::Latitude),
            Some(_) => Some(Axis::Longitude),
            None => self.label,
        }
    }

    /// `50 N 30 E` is an address in Utah.
    fn is_more_than_a_number(&self) -> bool {
        let degrees = self.numbers[0];
        degrees.decimals > 0 || degrees.has_degree_sign || self.numbers.len() > 1
    }

    fn is_unmistakable(&self) -> bool {
        let degrees = self.numbers[0];
        degrees.decimals >= TELLING_DECIMALS || (degrees.has_degree_sign && self.side.is_some())
    }

    fn degrees(&self, axis: Axis) -> Result<f64, String> {
        match (self.side, axis) {
            (Some('O'), _) => {
                return Err("O is east in some languages and west in others; write E or W".into());
            }
            (Some(side @ ('E' | 'W')), Axis::Latitude) => {
                return Err(format!("an angle with {side} is not a latitude"));
            }
            (Some(side @ ('N' | 'S')), Axis::Longitude) => {
                return Err(format!("an angle with {side} is not a longitude"));
            }
            _ => {}
        }
        let mut size = self.numbers[0].value.abs();
        for (number, per_degree) in self.numbers[1..].iter().zip([60.0, 3600.0]) {
            if number.value >= 60.0 {
                return Err("minutes and seconds of an angle cannot be 60 or more".into());
            }
            size += number.value / per_degree;
        }
        let is_negative =
            self.numbers[0].value.is_sign_negative() || matches!(self.side, Some('S' | 'W'));
        Ok(if is_negative { -size } else { size })
    }
}

/// `None` if `text` holds anything that is no part of an angle.
fn tokens(text: &str) -> Option<Vec<Token>> {
    let decimal_mark = if text.contains('.') { '.' } else { ',' };
    let text = text.replace(['−', '–'], "-").to_uppercase();
    let mut tokens = Vec::new();
    let mut rest = text.as_str();
    while let Some(first) = rest.chars().next() {
        if first.is_whitespace() || PUNCTUATION.contains(first) {
            rest = &rest[first.len_utf8()..];
        } else if first.is_ascii_alphabetic() {
            let tail = rest.trim_start_matches(|c: char| c.is_ascii_alphabetic());
            tokens.push(match &rest[..rest.len() - tail.len()] {
                "N" | "S" | "E" | "W" | "O" => Token::Side(first),
                "LAT" | "LATITUDE" => Token::Label(Axis::Latitude),
                "LON" | "LNG" | "LONG" | "LONGITUDE" => Token::Label(Axis::Longitude),
                _ => return None,
            });
            rest = tail;
        } else {
            tokens.push(Token::Number(take_number(&mut rest, decimal_mark)?));
        }
    }
    Some(tokens)
}

/// Takes a number and any degree sign off the front of `rest`.
fn take_number(rest: &mut &str, decimal_mark: char) -> Option<Number> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let sign = usize::from(rest.starts_with(['-', '+']));
    let mut length = sign + digits(&rest[sign..]);
    let decimals = rest[length..].strip_prefix(decimal_mark).map_or(0, digits);
    if decimals > 0 {
        length += 1 + decimals;
    }
    let value = rest[..length].replace(',', ".").parse().ok()?;
    let after_sign = rest[length..].trim_start().strip_prefix(DEGREE_SIGNS);
    *rest = after_sign.unwrap_or(&rest[length..]);
    Some(Number {
        value,
        decimals,
        has_degree_sign: after_sign.is_some(),
    })
}
