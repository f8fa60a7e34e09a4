//! The words that addresses are made of, without accents and in lower case.
//!
//! To teach the reader a language, add its words here. A table is groups of words, parted by `;`
//! or a new line. Where a table gives short forms, the first word of a group stands for them all.

use std::sync::OnceLock;

use foldhash::HashMap;

pub(super) struct Table {
    lines: &'static str,
    short_forms: OnceLock<HashMap<&'static str, &'static str>>,
}

impl Table {
    const fn new(lines: &'static str) -> Self {
        Self {
            lines,
            short_forms: OnceLock::new(),
        }
    }

    /// The first word of the group that has `word`.
    pub(super) fn short_form(&self, word: &str) -> Option<&'static str> {
        let short_forms = self.short_forms.get_or_init(|| {
            let mut short_forms = HashMap::default();
            for line in self.lines.split([';', '\n']) {
                let words: Vec<&str> = line.split_whitespace().collect();
                short_forms.extend(words.iter().map(|&word| (word, words[0])));
            }
            short_forms
        });
        short_forms.get(word).copied()
    }

    pub(super) fn has(&self, word: &str) -> bool {
        self.short_form(word).is_some()
    }
}

/// Kinds of street that stand in front of the name. They count only as its first word.
pub(super) static LEADING_KINDS: Table = Table::new(
    "ave avenue av avenida avda avd avinguda avgda; blvd boulevard bd bld bvd boul bulevar blv
     pl place plaza plz plza pza pz placa praca pc pca piazza pzza pjazza; ple piazzale
     al alameda allee aleja aleje; r rue rua; rte route; ch chemin chem; imp impasse
     qu quai; crs cours; fbg faubourg fg; sq square
     v via; vle viale; cso corso; lgo largo lg; vlo vicolo vic; st strada str; bgo borgo
     tv travessa trav travesia travessera trva trv; estr estrada; cc calcada
     c calle cl cll cr carrer; po paseo pso passeig pg psg; ctra carretera crta; cra carrera kr
     cno camino cami cmno caminho cam; rda ronda; rbla rambla; gta glorieta; cjon callejon
     pje pasaje psje passatge ptge passage; urb urbanizacion urbanitzacio; pol poligono poligon
     bda baixada bajada; cta cuesta; os osiedle; nam namesti; triq; sqaq; vjal; jl jalan",
);

/// Kinds of street that stand behind the name.
pub(super) static TRAILING_KINDS: Table = Table::new(
    "st street; ave avenue av; rd road; blvd boulevard bd bld bvd; dr drive; ln lane; ct court crt
     pl place platz; sq square; ter terrace tce terr; cir circle; cres crescent cr; cl close
     gdns gardens; hwy highway; pkwy parkway pky; trl trail; aly alley; wy way; expy expressway
     fwy freeway; tpke turnpike; gr grove gro; pde parade; esp esplanade; cct circuit; mews; row
     al allee; pza plaza plz; u utca",
);

/// Kinds of street that some languages join to the name, each after its short form.
pub(super) const ENDINGS: &[(&str, &[&str])] = &[
    ("st", &["strasse", "straat", "str"]),
    ("w", &["weg"]),
    ("pl", &["platz", "plein"]),
    ("g", &["gasse", "gatan", "gade", "gata"]),
    ("v", &["vagen", "vej", "veien"]),
    ("ln", &["laan"]),
    ("k", &["katu"]),
    ("kj", &["kuja"]),
    ("t", &["tie"]),
];

/// Words for "street" that maps and people write or leave out, and put on either side.
pub(super) static UNSAID_KINDS: Table = Table::new("ul ulica ulice ulitsa vul vulitsia vulitsya");

/// Other words of names that people shorten. One short form may serve several long ones.
pub(super) static SHORT_FORMS: Table = Table::new(
    "n north; e east; w west; ne northeast; nw northwest; se southeast; sw southwest
     s south san sao santa sta santo sto sant; st saint sankt; ste sainte; sv svateho svate
     dr doctor doktor doutor dottor dott docteur; prof professor profesor; gen general gral
     bgm burgermeister buergermeister; pres presidente president pdte; mal marechal
     fco francisco; ma maria; ntra nuestra; sra senora senhora; eng engenheiro; jr junior
     ctr center centre; hts heights; pk park; mt mount; ft fort; rte route; v via
     and und; ave avenida avda; r rue rua; pza piazza; ch chemin; c calle carrer
     1 first; 2 second ii; 3 third iii; 4 fourth iv; 5 fifth; 6 sixth; 7 seventh; 8 eighth
     9 ninth; 10 tenth; 11 eleventh; 12 twelfth; 13 thirteenth; 14 fourteenth; 15 fifteenth
     16 sixteenth; 17 seventeenth; 18 eighteenth; 19 nineteenth; 20 twentieth xx; 24 xxiv; 25 xxv",
);

/// After a leading kind, people write or drop these at will.
pub(super) static ARTICLES: Table = Table::new(
    "da das de degli dei del della delle dello dels des di do dos du el els en ic id il in ir is
     it ix iz la las le les los privata ta tal",
);

/// Articles that an apostrophe joins to the next word.
pub(super) static ELIDED_ARTICLES: Table = Table::new("d l dell");

pub(super) static COMPASS: Table = Table::new(
    "n north; s south; e east; w west; ne northeast; nw northwest; se southeast; sw southwest",
);

/// In front of a street's name, these make it the name of another street.
pub(super) static QUALIFIERS: Table = Table::new(
    "old new upper lower great little back high saint st san santa sankt alte alter altes neue
     neuer neues obere oberer untere unterer kleine kleiner grosse grosser hintere vordere innere
     aussere am an der im zum zur vieille petite grande gran oude nieuwe korte lange vanha uusi",
);

/// These stand before or after the number or letter of a flat, a floor or a part of a building.
pub(super) static FLATS: Table = Table::new(
    "# flat apt apartment app appt apto appartement unit suite ste room rm floor fl flr level lvl
     bldg building block blk tower wing gate door entrance office shop lot dept
     whg wohnung top stock stockwerk etage og eg ug dg haus gebaude geb stiege tur zimmer raum
     halle tor eingang aufgang bus etg as asunto krs kerros bst huoneisto lgh tr kv lok patro
     int interno piano scala palazzina bat batiment escalier esc porte piso planta pta puerta
     porta pis bloque bloc bloco portal escalera escala local nave oficina andar sala loja",
);

/// These say where in a house something is, with no number.
pub(super) static WHEREABOUTS: Table = Table::new(
    "ground first second third fourth fifth basement rear front left right upstairs downstairs
     reception penthouse erdgeschoss obergeschoss dachgeschoss hinterhaus vorderhaus links rechts
     mitte empfang rdc gauche droite terra esq esquerdo dto direito frente rc izq izda izquierda
     dcha derecha bajo bajos baixos atico atic entresuelo entlo entresol pral principal sn",
);

/// These show that the words around them name a firm, a building or a person.
pub(super) static FIRMS: Table = Table::new(
    "ltd limited plc llc llp inc corp corporation co company gmbh mbh ag kg ohg gbr ug ev sa sl
     srl spa snc sas sarl bv nv oy oyj ab aps sro lda pty firma fa attn zhd bei chez presso
     hotel restaurant cafe praxis kanzlei studio clinic klinik hospital school schule bank
     building bldg house tower centre center edificio edifici residence immeuble palazzo",
);

/// These may stand in front of a house number.
pub(super) static NUMBER_SIGNS: Table =
    Table::new("# no nr n nro num number numero hausnummer hausnr civico d dom cp");

/// These belong to a house number, as a single letter does.
pub(super) static NUMBER_SUFFIXES: Table = Table::new(
    "bis; ter; quater; dup duplicado; r rosso; h hs huis; k korp korpus; s str stroenie",
);

/// Joined to digits, these make a floor or a street's name of them, and no house number.
pub(super) static ORDINALS: Table = Table::new("st nd rd th er ere eme");

/// These stand between the two streets of a corner, or in front of them.
pub(super) static CORNERS: Table = Table::new(
    "and at @ x corner cnr of the with junction intersection und ecke kreuzung et angle coin de
     y i e con amb com esquina esq cantonada angolo ang hoek en ja",
);

/// At the end of an address, these need no town in front of them to be passed over.
pub(super) static COUNTRIES: Table = Table::new(
    "usa us uk england scotland wales ireland canada australia germany deutschland austria
     osterreich switzerland schweiz suisse france italy italia spain espana portugal brasil brazil
     netherlands nederland belgium belgie belgique finland suomi sweden sverige norway norge
     denmark danmark poland polska czechia cesko malta mexico",
);
