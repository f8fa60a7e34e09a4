//! The things that a header can speak of, and the words for each.

use crate::Role;
use crate::tables::columns::Column;
use crate::tables::words::WordList;

/// What a header speaks of. Which column that makes depends on the table's role and its cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tables) enum Topic {
    /// A column that means the same in every table.
    Column(Column),
    /// Someone in this role: the row's own name, or a reference to another row.
    Party(Role),
    FirstName,
    LastName,
    Company,
    Contact,
    /// When something begins: a rep's drive, or a window.
    Start,
    Status,
    /// The day of the pickup or the shift.
    Day,
    /// The day by which a ticket is due.
    DueDay,
    /// Never a rule, though it may hold a date or a name: a phone, a birthday, a ticket's author.
    Remark,
}

pub(super) struct Entry {
    pub(super) topic: Topic,
    pub(super) words: WordList,
}

const fn topic(topic: Topic, words: &'static str) -> Entry {
    let words = WordList::new(words);
    Entry { topic, words }
}

const fn column(column: Column, words: &'static str) -> Entry {
    topic(Topic::Column(column), words)
}

/// Where a header has the words of several entries, as `Customer phone` does, the first counts.
pub(super) static ENTRIES: [Entry; 37] = [
    topic(
        Topic::Remark,
        "phone, telephone, tel, mobile, cell, fax, mail, email, IP, MAC, web, note, comment, \
         description, subject, created, opened, updated, modified, reported, birth, birthday, \
         hired, hire, joined, warranty, purchase, serial, billing, invoice, Telefon, \
         Telefonnummer, Telefonnr, Rufnummer, Handynummer, Handynr, Mobilnummer, Seriennr, Handy, \
         Mobil, Bemerkung, Notiz, Hinweis, Beschreibung, Betreff, erstellt, Erstelldatum, \
         angelegt, geändert, gemeldet, Eingang, Eingangsdatum, Geburtsdatum, Geburtstag, \
         Eintritt, Eintrittsdatum, Garantie, Seriennummer, portable, courriel, remarque, \
         commentaire, création, créé, naissance, embauche, cellulare, creazione, creato, \
         apertura ticket, nascita, assunzione, garanzia, móvil, correo, observaciones, creación, \
         creado, nacimiento, fecha de alta, telemóvel, celular, observações, criação, criado, \
         nascimento, admissão, date d'ouverture, data di apertura, fecha de apertura, \
         data de abertura",
    ),
    topic(
        Topic::FirstName,
        "first name, given name, forename, Vorname, prénom, nombre de pila, primeiro nome, \
         nome próprio",
    ),
    topic(
        Topic::LastName,
        "last name, surname, family name, Nachname, Familienname, nom de famille, cognome, \
         apellido, apelido, sobrenome, último nome",
    ),
    column(
        Column::Number,
        "house number, house no, street number, street no, Hausnummer, Hausnr, Hnr, \
         numéro de rue, n° de rue, n° de voie, civico, numero civico, n° civico, portal, porta, \
         número da porta",
    ),
    column(
        Column::Postcode,
        "postcode, postal code, zip, zip code, PLZ, Postleitzahl, code postal, CP, NPA, CAP, \
         codice postale, código postal, CEP",
    ),
    column(
        Column::Lat,
        "latitude, lat, Breitengrad, Breite, latitudine, latitud",
    ),
    column(
        Column::Lon,
        "longitude, lon, lng, Längengrad, Länge, longitudine, longitud",
    ),
    column(
        Column::Address,
        "address, Adresse, Anschrift, Abholort, domicile, indirizzo, dirección, domicilio, \
         morada, endereço",
    ),
    column(
        Column::Street,
        "street, road, Straße, Str, rue, voie, via, calle, rua, logradouro",
    ),
    column(
        Column::City,
        "city, town, Ort, Stadt, Wohnort, ville, commune, localité, città, comune, località, \
         ciudad, población, localidad, municipio, cidade, localidade, concelho",
    ),
    column(
        Column::Priority,
        "priority, prio, urgency, severity, Priorität, Dringlichkeit, priorité, urgence, urgenza, \
         prioridad, urgencia, prioridade",
    ),
    column(
        Column::MaxDetour,
        "detour, max detour, Umweg, deviazione, desvío",
    ),
    column(
        Column::Capacity,
        "capacity, Kapazität, capacité, capienza, capacidad, capacidade",
    ),
    column(
        Column::Carries,
        "carries, max pickups, max Abholungen, collectes max, ritiri max, recogidas máx, \
         recolhas máx",
    ),
    column(
        Column::Minutes,
        "minutes, duration, service time, Minuten, Dauer, durée, durata, duración, minutos, \
         duração",
    ),
    column(
        Column::Needs,
        "needs, requires, required, requirements, benötigt, Anforderung, Anforderungen, requis, \
         besoin, requisiti, richiede, requiere, necesita, requer",
    ),
    column(
        Column::Skills,
        "skills, qualifications, Qualifikation, Qualifikationen, Fähigkeiten, Kenntnisse, \
         compétences, competenze, habilidades, competencias",
    ),
    column(Column::Avoid, "avoid, vermeiden, éviter, evitare, evitar"),
    column(
        Column::Leaves,
        "leaves, departure, Abfahrt, Abfahrtszeit, départ, partenza, salida, partida, saída",
    ),
    column(
        Column::ArriveBy,
        "arrive by, arrival, shift start, Ankunft, Arbeitsbeginn, Dienstbeginn, arrivée, arrivo, \
         llegada, chegada",
    ),
    topic(
        Topic::DueDay,
        "due, due date, fällig, Fälligkeit, Frist, échéance, scadenza, vencimiento, prazo",
    ),
    topic(
        Topic::Day,
        "date, day, Datum, Tag, Abholtag, Termin, appointment, jour, rendez-vous, RDV, data, \
         giorno, appuntamento, fecha, día, cita",
    ),
    topic(
        Topic::Status,
        "status, state, stage, Zustand, Bearbeitungsstand, absence, Abwesenheit, statut, état, \
         stato, estado, situación, situação",
    ),
    column(
        Column::Latest,
        "latest, to, until, end, before, deadline, closes, closing, bis, Ende, spätestens, \
         schließt, à, jusqu'à, fin, au plus tard, avant, ferme, fermeture, alle, fine, entro, \
         chiude, chiusura, hasta, cierra, cierre, às, até, fim",
    ),
    topic(
        Topic::Start,
        "earliest, from, start, after, opens, opening, von, ab, Beginn, frühestens, öffnet, \
         Öffnung, de, dès, début, à partir de, au plus tôt, ouvre, ouverture, dalle, da, inizio, \
         apre, apertura, desde, inicio, abre, das, abertura",
    ),
    column(
        Column::Window,
        "window, slot, time, hours, Zeitfenster, Uhrzeit, Zeit, Abholzeit, Öffnungszeiten, \
         créneau, plage, heure, horaires, fascia, orario, ora, franja, horario, hora, janela",
    ),
    column(
        Column::Id,
        "ticket, ID, no, nr, num, number, ref, reference, case, incident, order, code, key, \
         Nummer, Ticketnummer, Ticketnr, Auftrag, Vorgang, Persnr, Personalnummer, n°, numéro, \
         matricule, dossier, codice, matricola, pratica, código, incidencia, chamado, pedido",
    ),
    column(
        Column::Role,
        "role, type, kind, Rolle, Typ, Art, ruolo, tipo, rol, papel",
    ),
    topic(
        Topic::Party(Role::Customer),
        "customer, client, requester, reporter, caller, Kunde, Kunden, Kundenname, Auftraggeber, \
         demandeur, richiedente, solicitante",
    ),
    topic(
        Topic::Party(Role::Rep),
        "rep, representative, staff, employee, technician, engineer, driver, assigned to, \
         assignee, agent, Mitarbeiter, Mitarbeitende, Techniker, Fahrer, Bearbeiter, zugewiesen, \
         zuständig, employé, salarié, collaborateur, technicien, chauffeur, attribué, assigné, \
         dipendente, tecnico, collaboratore, autista, assegnato, empleado, trabajador, conductor, \
         asignado, funcionário, colaborador, motorista, atribuído",
    ),
    topic(
        Topic::Party(Role::Station),
        "station, workshop, depot, repair, service centre, service center, drop off, lab, \
         Stationen, Werkstatt, Werkstätten, Annahmestelle, Annahmestellen, Lager, atelier, \
         officina, laboratorio, stazione, deposito, taller, estación, estaciones, estação, \
         estações",
    ),
    topic(
        Topic::Party(Role::Office),
        "office, branch, site, location, base, workplace, Büro, Standort, Filiale, Filialen, \
         Niederlassung, Niederlassungen, Arbeitsort, bureau, bureaux, agence, ufficio, sede, \
         sedi, oficina, sucursal, delegación, delegaciones, escritório, filiais, delegação",
    ),
    topic(
        Topic::Company,
        "company, organisation, organization, account, Firma, société, entreprise, \
         raison sociale, azienda, ragione sociale, empresa",
    ),
    topic(
        Topic::Contact,
        "contact, Ansprechpartner, Kontakt, contatto, referente, contacto, contato",
    ),
    column(
        Column::Name,
        "name, full name, display name, Bezeichnung, nom, nom complet, nom et prénom, nome, \
         nominativo, nome completo, nome e cognome, cognome e nome, nombre, nombre completo, \
         nombre y apellidos, designação",
    ),
    column(Column::Node, "node, Knoten, nœud, nodo"),
    column(
        Column::Coordinates,
        "coordinates, GPS, Koordinaten, coordonnées GPS, coordenadas",
    ),
];
