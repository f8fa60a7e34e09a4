//! The words of addresses that people shorten, without accents and in lower case.

/// Each line's words count as its first. One short form may serve several long ones.
pub(super) const WORDS: &[&[&str]] = &[
    // English
    &["st", "street", "saint", "sankt"],
    &["ave", "avenue", "av", "avenida", "avda"],
    &["rd", "road"],
    &["blvd", "boulevard", "bd", "boul"],
    &["dr", "drive", "doctor", "doktor", "doutor"],
    &["ln", "lane"],
    &["ct", "court"],
    &["pl", "place", "platz", "plaza"],
    &["sq", "square"],
    &["ter", "terrace"],
    &["cir", "circle"],
    &["cres", "crescent"],
    &["cl", "close"],
    &["gdns", "gardens"],
    &["hwy", "highway"],
    &["pkwy", "parkway"],
    &["trl", "trail"],
    &["aly", "alley"],
    &["wy", "way"],
    &["mt", "mount"],
    &["ft", "fort"],
    &["jr", "junior"],
    &["n", "north"],
    &["s", "south", "san", "sao"],
    &["e", "east"],
    &["w", "west"],
    &["ne", "northeast"],
    &["nw", "northwest"],
    &["se", "southeast"],
    &["sw", "southwest"],
    &["1", "first"],
    &["2", "second"],
    &["3", "third"],
    &["4", "fourth"],
    &["5", "fifth"],
    &["6", "sixth"],
    &["7", "seventh"],
    &["8", "eighth"],
    &["9", "ninth"],
    &["10", "tenth"],
    // German
    &["prof", "professor"],
    &["bgm", "burgermeister", "buergermeister"],
    // French, Italian, Portuguese, Spanish, Polish
    &["r", "rue", "rua"],
    &["ch", "chemin"],
    &["imp", "impasse"],
    &["rte", "route"],
    &["ste", "sainte"],
    &["v", "via"],
    &["vle", "viale"],
    &["pza", "piazza", "pzza"],
    &["ple", "piazzale"],
    &["cso", "corso"],
    &["lgo", "largo"],
    &["tv", "travessa", "trav"],
    &["pc", "praca"],
    &["c", "calle"],
    &["ul", "ulica"],
];

/// The same for the end of a word, in languages that join it to the name.
pub(super) const ENDINGS: &[&[&str]] = &[
    &["str", "strasse", "straat"],
    &["pl", "platz"],
    &["g", "gasse", "gatan"],
    &["v", "vagen"],
    &["k", "katu"],
    &["kj", "kuja"],
    &["t", "tie"],
];

/// These introduce, or follow, the number of a flat or a floor.
pub(super) const FLATS: &[&str] = &[
    "#", "flat", "apt", "apartment", "app", "appt", "apto", "unit", "suite", "ste", "room", "rm", "floor", "fl", "whg", "wohnung", "top",
    "stock", "etage", "og", "eg", "as", "asunto", "krs", "kerros", "bst", "lgh", "int", "interno", "piano", "scala", "piso", "andar",
];

/// These may stand in front of a house number.
pub(super) const NUMBER_SIGNS: &[&str] = &["no", "nr", "n", "nro", "num", "number"];

/// These belong to a house number, as a single letter does.
pub(super) const NUMBER_SUFFIXES: &[&str] = &["bis", "ter"];
