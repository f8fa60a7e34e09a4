//! The cache of prepared maps never changes a plan, whatever state it is in.
// Elsewhere the cache folder does not follow `XDG_CACHE_HOME`.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::SystemTime;

use crate::desk::{Desk, Outcome};

fn plan(desk: &Desk, options: &[&str]) -> Outcome {
    desk.plan_town(&[&["--format", "geojson"], options].concat())
        .exits(0)
}

fn entries(desk: &Desk) -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(
        fs::read_dir(desk.path("cache/acm"))
            .unwrap()
            .map(|file| file.unwrap().path()),
    );
    paths.sort();
    paths
}

#[test]
fn the_plan_is_the_same_without_the_cache_and_on_the_first_and_second_morning() {
    use std::os::unix::fs::MetadataExt;

    let desk = Desk::with_town();
    let plain = plan(&desk, &["--no-cache"]);
    assert!(!desk.path("cache").exists());
    assert_eq!(plan(&desk, &[]), plain);
    let files = || {
        Vec::from_iter(
            entries(&desk)
                .iter()
                .map(|entry| entry.metadata().unwrap().ino()),
        )
    };
    let first = files();
    assert_eq!(plan(&desk, &[]), plain);
    assert_eq!(
        (first.len(), files()),
        (2, first),
        "streets and addresses are stored once"
    );
}

#[test]
fn a_damaged_or_foreign_entry_is_rebuilt() {
    let desk = Desk::with_town();
    let (expected, entries) = (plan(&desk, &[]), entries(&desk));
    for (entry, other) in entries.iter().zip(entries.iter().rev()) {
        let sound = fs::read(entry).unwrap();
        let mut flipped = sound.clone();
        flipped[sound.len() / 2] ^= 1;
        for damaged in [
            Vec::new(),
            sound[..sound.len() / 2].to_vec(),
            flipped,
            fs::read(other).unwrap(),
        ] {
            fs::write(entry, &damaged).unwrap();
            assert_eq!(plan(&desk, &[]), expected);
            assert_ne!(fs::read(entry).unwrap(), damaged);
        }
    }
}

#[test]
fn a_changed_map_of_the_same_size_and_date_is_prepared_anew() {
    let desk = Desk::with_town();
    let (before, date) = (
        plan(&desk, &[]),
        desk.path("town.osm")
            .metadata()
            .unwrap()
            .modified()
            .unwrap(),
    );
    desk.write(
        "town.osm",
        desk.read("town.osm")
            .replace(r#"v="primary""#, r#"v="service""#),
    );
    File::options()
        .append(true)
        .open(desk.path("town.osm"))
        .unwrap()
        .set_modified(date)
        .unwrap();
    let after = plan(&desk, &[]);
    assert_ne!(after, before);
    assert_eq!(after, plan(&desk, &["--no-cache"]));
}

#[test]
fn runs_at_the_same_time_agree_and_leave_no_drafts() {
    let desk = Desk::with_town();
    let expected = plan(&desk, &["--no-cache"]);
    std::thread::scope(|scope| {
        (0..6).for_each(|_| _ = scope.spawn(|| assert_eq!(plan(&desk, &[]), expected)))
    });
    assert_eq!(entries(&desk).len(), 2);
}

#[test]
fn old_entries_and_abandoned_drafts_are_removed() {
    let desk = Desk::with_town();
    fs::create_dir_all(desk.path("cache/acm")).unwrap();
    for name in (0..30)
        .map(|number| format!("{number}.entry"))
        .chain(["killed.draft".into()])
    {
        File::create(desk.path("cache/acm").join(name))
            .unwrap()
            .set_modified(SystemTime::UNIX_EPOCH)
            .unwrap();
    }
    plan(&desk, &[]);
    assert_eq!(entries(&desk).len(), 16);
    assert_eq!(
        entries(&desk)
            .iter()
            .filter(|entry| entry.metadata().unwrap().len() > 0)
            .count(),
        2
    );
    assert!(!desk.path("cache/acm/killed.draft").exists());
}

#[test]
fn an_unwritable_folder_is_only_a_warning() {
    let desk = Desk::with_town();
    desk.write("cache", "a file in the folder's place");
    let outcome = plan(&desk, &[]).says(&["warning: cannot write to the cache folder"]);
    assert_eq!(outcome.stdout, plan(&desk, &["--no-cache"]).stdout);
}
