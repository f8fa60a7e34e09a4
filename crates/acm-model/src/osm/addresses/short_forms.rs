//! The words of addresses that people shorten, without accents and in lower case.

/// Each line's words count as its first. One short form may serve several long ones.
pub(super) const WORDS: &[&[&str]] = &[
    // English
    &["st", "street", "saint", "sankt"],
    &["ave", "avenue", "av", "avenida", "avda"],
    &["rd", "road"],
    &["blvd", "boulevard", "bd", "bld", "bvd", "boul"],
    &["dr", "drive", "doctor", "doktor", "doutor"],
    &["ln", "lane"],
    &["ct", "court"],
    &["pl", "place", "platz"],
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
    &["expy", "expressway"],
    &["ctr", "center", "centre"],
    &["hts", "heights"],
    &["pk", "park"],
    &["mt", "mount"],
    &["ft", "fort"],
    &["jr", "junior"],
    &["n", "north"],
    &[
        "s", "south", "san", "sao", "santa", "sta", "santo", "sto", "sant",
    ],
    &["e", "east"],
    &["w", "west"],
    &["ne", "northeast"],
    &["nw", "northwest"],
    &["se", "southeast"],
    &["sw", "southwest"],
    &["1", "first"],
    &["2", "second", "ii"],
    &["3", "third", "iii"],
    &["4", "fourth", "iv"],
    &["5", "fifth"],
    &["6", "sixth"],
    &["7", "seventh"],
    &["8", "eighth"],
    &["9", "ninth"],
    &["10", "tenth"],
    &["11", "eleventh"],
    &["12", "twelfth"],
    &["13", "thirteenth"],
    &["14", "fourteenth"],
    &["15", "fifteenth"],
    &["16", "sixteenth"],
    &["17", "seventeenth"],
    &["18", "eighteenth"],
    &["19", "nineteenth"],
    &["20", "twentieth", "xx"],
    // German
    &["prof", "professor"],
    &["bgm", "burgermeister", "buergermeister"],
    // French, Italian, Portuguese, Spanish, Polish
    &["r", "rue", "rua"],
    &["ch", "chemin", "chem"],
    &["imp", "impasse"],
    &["rte", "route"],
    &["ste", "sainte"],
    &["v", "via"],
    &["vle", "viale"],
    &["pza", "piazza", "pzza", "plaza", "plz"],
    &["ple", "piazzale"],
    &["cso", "corso"],
    &["lgo", "largo", "lg"],
    &["tv", "travessa", "trav"],
    &["pc", "praca", "pca"],
    &["estr", "estrada"],
    &["al", "alameda", "allee", "aleja"],
    &["c", "calle"],
    &["24", "xxiv"],
    &["25", "xxv"],
    &["ul", "ulica"],
];

/// The same for the end of a word, in languages that join it to the name.
pub(super) const ENDINGS: &[&[&str]] = &[
    &["st", "strasse", "straat", "str"],
    &["w", "weg"],
    &["pl", "platz"],
    &["g", "gasse", "gatan"],
    &["v", "vagen"],
    &["k", "katu"],
    &["kj", "kuja"],
    &["t", "tie"],
];

/// The kinds of street that stand in front of the name, each in its short form.
pub(super) const LEADING: &[&str] = &[
    "al", "ave", "blvd", "c", "ch", "cso", "estr", "imp", "lgo", "pc", "pjazza", "pl", "ple",
    "pza", "r", "rte", "sqaq", "triq", "tv", "ul", "v", "vjal", "vle",
];

/// In such a name, people write or drop these at will.
pub(super) const ARTICLES: &[&str] = &[
    "da", "das", "de", "degli", "dei", "del", "della", "delle", "dello", "des", "di", "do", "dos",
    "du", "ic", "id", "il", "in", "ir", "is", "it", "ix", "iz", "la", "las", "le", "les", "los",
    "privata", "ta", "tal",
];

/// The points of the compass, each in its short form.
pub(super) const COMPASS: &[&str] = &["n", "s", "e", "w", "ne", "nw", "se", "sw"];

/// These introduce, or follow, the number of a flat or a floor.
pub(super) const FLATS: &[&str] = &[
    "#",
    "flat",
    "apt",
    "apartment",
    "app",
    "appt",
    "apto",
    "unit",
    "suite",
    "ste",
    "room",
    "rm",
    "floor",
    "fl",
    "whg",
    "wohnung",
    "top",
    "stock",
    "etage",
    "og",
    "eg",
    "as",
    "asunto",
    "krs",
    "kerros",
    "bst",
    "lgh",
    "int",
    "interno",
    "piano",
    "scala",
    "piso",
    "andar",
    "esq",
    "esquerdo",
    "dto",
    "direito",
    "bldg",
    "building",
    "bat",
    "batiment",
    "huoneisto",
];

/// These may stand in front of a house number.
pub(super) const NUMBER_SIGNS: &[&str] = &["no", "nr", "n", "nro", "num", "number"];

/// These belong to a house number, as a single letter does.
pub(super) const NUMBER_SUFFIXES: &[&str] = &["bis", "ter"];
