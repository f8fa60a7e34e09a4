//! One morning as six companies would export it.

use acm_model::{Clock, Duration, Place, RepId};

use super::{as_guessed, assert_says, lines, names};

/// The name and content of the files of staff, tickets, workshops and offices.
type Exports = [(&'static str, &'static str); 4];

const ENGLISH: Exports = [
    (
        "export-1.csv",
        "Employee no.,Surname,Given name,Home address,Based at,Departure,Sick,Hire date\n\
      1,Roth,Ana,Elm Road 4,North,7:45 AM,,03/01/2019\n\
      2,Kolb,Bo,Elm Road 6,South,8:00 AM,x,03/01/2020",
    ),
    (
        "export-2.csv",
        "Number,Customer name,Pickup address,Created,Pickup date,State,Priority,Time slot,\
         Duration (min),Assigned to\n\
      T1,Rossi,Oak Lane 1,12/18/2026,12/22/2026,In Progress,P1,8:00 - 9:00,5,\"Roth, Ana\"\n\
      T2,Rossi,Oak Lane 2,12/18/2026,12/22/2026,New,P3,,,Unassigned\n\
      T3,Verdi,Oak Lane 3,12/18/2026,12/22/2026,Resolved,P3,,,\n\
      T4,Neri,Oak Lane 4,12/18/2026,12/23/2026,New,P3,,,",
    ),
    (
        "export-3.csv",
        "Name,Location,Capacity,Opening hours\nLab,Mill Street 2,3,7:30-12:00",
    ),
    (
        "export-4.csv",
        "Name,Address\nSouth,Dock Road 1\nNorth,Dock Road 9",
    ),
];

const GERMAN: Exports = [
    (
        "Personalliste.csv",
        "Stand 01.12.2026\nName;Vorname;Strasse;Nr.;Filiale;Abfahrtszeit;Aktiv\n\
      Roth;Ana;Elm Road;4;North;7.45 Uhr;ja\nKolb;Bo;Elm Road;6;South;8.00 Uhr;nein\nGesamt;2",
    ),
    (
        "Auftraege.csv",
        "Kundennr.;Auftragsnr.;Firma;Abholadresse;Termin;Status;Prioritaet;Frühestens;Spätestens;\
         Dauer;Techniker\n\
      7;T1;Rossi;Oak Lane 1;22.12.2026;in Bearbeitung;sehr hoch;8:00;9:00;5;Ana Roth\n\
      8;T2;Rossi;Oak Lane 2;22.12.2026;nicht erledigt;mittel\n\
      9;T3;Verdi;Oak Lane 3;22.12.2026;abgesagt;mittel\n\
      10;T4;Neri;Oak Lane 4;23.12.2026;neu;mittel",
    ),
    (
        "Annahmestellen.csv",
        "Bezeichnung;Anschrift;Kapazität;Von\nLab;Mill Street 2;3;7:30",
    ),
    (
        "Standorte.csv",
        "Standort;Anschrift\nSouth;Dock Road 1\nNorth;Dock Road 9",
    ),
];

const FRENCH: Exports = [
    (
        "Salariés.csv",
        "Matricule;Nom;Prénom;N°;Rue;Agence;Heure de départ;Statut\n\
      1;Roth;Ana;4;Elm Road;North;7h45;Présente\n2;Kolb;Bo;6;Elm Road;South;8h;En congé",
    ),
    (
        "Demandes.csv",
        "N° de ticket;Client;Adresse du client;Date de collecte;État;Priorité;De;À;Durée;\
         Attribué à\n\
      T1;Rossi;Oak Lane 1;22/12/2026;En cours;Haute;8h;9h;5;Ana Roth\n\
      T2;Rossi;Oak Lane 2;22/12/2026;Ouvert;Basse\nT3;Verdi;Oak Lane 3;22/12/2026;Annulée;Basse\n\
      T4;Neri;Oak Lane 4;23/12/2026;Ouvert;Basse",
    ),
    (
        "Ateliers.csv",
        "Nom;Adresse;Capacité;Ouverture\nLab;Mill Street 2;3;7h30",
    ),
    (
        "Bureaux.csv",
        "Nom;Adresse\nSouth;Dock Road 1\nNorth;Dock Road 9",
    ),
];

const ITALIAN: Exports = [
    (
        "Dipendenti.csv",
        "Cognome;Nome;Via;N. civico;Sede;Ora di partenza;Stato\n\
      Roth;Ana;Elm Road;4;North;7:45;In servizio\nKolb;Bo;Elm Road;6;South;8:00;Ferie",
    ),
    (
        "Ritiri.csv",
        "N. ticket;Cliente;Indirizzo;Data apertura;Data ritiro;Stato;Priorità;Dalle;Alle;Durata;\
         Assegnato a\n\
      T1;Rossi;Oak Lane 1;18/12/2026;22/12/2026;Aperto;Alta;8:00;9:00;5;Ana Roth\n\
      T2;Rossi;Oak Lane 2;18/12/2026;22/12/2026;Aperto;Media\n\
      T3;Verdi;Oak Lane 3;18/12/2026;22/12/2026;Chiuso;Bassa\n\
      T4;Neri;Oak Lane 4;18/12/2026;23/12/2026;Aperto;Bassa",
    ),
    (
        "Officine.csv",
        "Nome;Indirizzo;Capacità;Apre\nLab;Mill Street 2;3;7:30",
    ),
    (
        "Uffici.csv",
        "Nome;Indirizzo\nSouth;Dock Road 1\nNorth;Dock Road 9",
    ),
];

const SPANISH: Exports = [
    (
        "Empleados.csv",
        "Nombre;Apellidos;Calle;Número;Oficina;Hora de salida;Estado\n\
      Ana;Roth;Elm Road;4;North;7:45;Activa\nBo;Kolb;Elm Road;6;South;8:00;De baja",
    ),
    (
        "Incidencias.csv",
        "Nº;Cliente;Dirección;Fecha de recogida;Estado;Prioridad;Desde;Hasta;Duración;Técnico\n\
      T1;Rossi;Oak Lane 1;22-12-2026;Abierta;Urgente;8:00;9:00;5;Ana Roth\n\
      T2;Rossi;Oak Lane 2;22-12-2026;Pendiente;Baja\nT3;Verdi;Oak Lane 3;22-12-2026;Cerrada;Baja\n\
      T4;Neri;Oak Lane 4;23-12-2026;Abierta;Baja",
    ),
    (
        "Talleres.csv",
        "Nombre;Dirección;Capacidad;Abre\nLab;Mill Street 2;3;7:30",
    ),
    (
        "Oficinas.csv",
        "Nombre;Dirección\nSouth;Dock Road 1\nNorth;Dock Road 9",
    ),
];

const PORTUGUESE: Exports = [
    (
        "Funcionários.csv",
        "Nome;Apelido;Rua;N.º;Escritório;Hora de saída;Situação\n\
      Ana;Roth;Elm Road;4;North;7:45;Ativa\nBo;Kolb;Elm Road;6;South;8:00;Férias",
    ),
    (
        "Pedidos.csv",
        "N.º do pedido;Cliente;Morada;Data de recolha;Estado;Prioridade;Das;Às;Duração;Técnico\n\
      T1;Rossi;Oak Lane 1;22/12/2026;Aberto;Alta;8:00;9:00;5;Ana Roth\n\
      T2;Rossi;Oak Lane 2;22/12/2026;Em curso;Baixa\n\
      T3;Verdi;Oak Lane 3;22/12/2026;Concluído;Baixa\n\
      T4;Neri;Oak Lane 4;23/12/2026;Aberto;Baixa",
    ),
    (
        "Oficinas.csv",
        "Nome;Morada;Capacidade;Abertura\nLab;Mill Street 2;3;7:30",
    ),
    (
        "Escritórios.csv",
        "Nome;Morada\nSouth;Dock Road 1\nNorth;Dock Road 9",
    ),
];

#[track_caller]
fn assert_is_the_morning(exports: Exports, warnings: &[&str]) {
    let loaded = as_guessed(&exports);
    let roster = &loaded.value;
    assert_eq!(
        names(roster),
        [
            "Ana Roth",
            "Rossi (T1)",
            "Rossi (T2)",
            "Lab",
            "South",
            "North"
        ]
    );
    assert_says(&lines(&loaded.warnings), warnings);

    let ana = &roster.reps[0];
    assert_eq!(ana.party.place, Some(Place::Address("Elm Road 4".into())));
    assert_eq!(roster[ana.office].party.name, "North");
    assert_eq!(ana.leaves, Some(Clock::new(7, 45)));

    let (first, second) = (&roster.customers[0], &roster.customers[1]);
    assert_eq!(first.party.place, Some(Place::Address("Oak Lane 1".into())));
    assert_eq!(first.stop.earliest, Some(Clock::new(8, 0)));
    assert_eq!(first.stop.latest, Some(Clock::new(9, 0)));
    assert_eq!(first.stop.time, Duration::from_minutes(5));
    assert_eq!((first.rep, second.rep), (Some(RepId::new(0)), None));
    assert!(first.priority > second.priority);

    let lab = &roster.stations[0];
    assert_eq!(lab.capacity, Some(3));
    assert_eq!(lab.stop.earliest, Some(Clock::new(7, 30)));
}

#[test]
fn english_with_file_names_that_say_nothing() {
    assert_is_the_morning(ENGLISH, &[]);
}

#[test]
fn german_with_a_title_and_a_row_of_totals() {
    assert_is_the_morning(GERMAN, &["row 5: passed over"]);
}

#[test]
fn french() {
    assert_is_the_morning(FRENCH, &[]);
}

#[test]
fn italian() {
    assert_is_the_morning(ITALIAN, &[]);
}

#[test]
fn spanish() {
    assert_is_the_morning(SPANISH, &[]);
}

#[test]
fn portuguese() {
    assert_is_the_morning(PORTUGUESE, &[]);
}
