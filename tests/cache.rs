//! The cache of prepared maps never changes a plan, whatever state it is in.
// Elsewhere the cache folder does not follow `XDG_CACHE_HOME`.
#![cfg(target_os = "linux")]

use std::fs::{self, File};
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::process::{Command, Output};
use std::time::SystemTime;

use crate::desk::{Desk, Outcome};

fn plan(desk: &Desk, options: &[&str]) -> Outcome {
    desk.plan_town(&[&["--format", "geojson"], options].concat())
        .exits(0)
}

/// The town's streets, their router, and its addresses.
const ENTRIES: usize = 3;

fn entries(desk: &Desk) -> Vec<PathBuf> {
    let files = fs::read_dir(desk.path("cache/acm")).unwrap();
    let mut paths: Vec<PathBuf> = files.map(|file| file.unwrap().path()).collect();
    paths.sort();
    paths
}

/// A file that is written again gets a new one.
fn inodes(desk: &Desk) -> Vec<u64> {
    let inode = |entry: &PathBuf| entry.metadata().unwrap().ino();
    entries(desk).iter().map(inode).collect()
}

#[test]
fn the_plan_is_the_same_without_the_cache_and_on_the_first_and_second_morning() {
    let desk = Desk::with_town();
    let plain = plan(&desk, &["--no-cache"]);
    assert!(!desk.path("cache").exists());
    assert_eq!(plan(&desk, &[]), plain);
    let first = inodes(&desk);
    assert_eq!(first.len(), ENTRIES);
    assert_eq!(plan(&desk, &[]), plain);
    assert_eq!(inodes(&desk), first, "each is stored once");
}

#[test]
fn a_closed_street_adds_one_entry_and_is_not_closed_the_next_morning() {
    let desk = Desk::with_town();
    let (open, before) = (plan(&desk, &[]), inodes(&desk));
    let closed = plan(&desk, &["--closed", "Lantern Road"]);
    assert_ne!(closed.stdout, open.stdout);
    let after = inodes(&desk);
    assert!(after.len() == ENTRIES + 1 && before.iter().all(|inode| after.contains(inode)));
    assert_eq!(
        closed,
        plan(&desk, &["--closed", "Lantern Road", "--no-cache"])
    );
    assert_eq!(plan(&desk, &[]), open);
}

#[test]
fn a_damaged_or_foreign_entry_is_rebuilt() {
    let desk = Desk::with_town();
    let (expected, entries) = (plan(&desk, &[]), entries(&desk));
    for (number, entry) in entries.iter().enumerate() {
        let sound = fs::read(entry).unwrap();
        let foreign = fs::read(&entries[(number + 1) % entries.len()]).unwrap();
        let mut every_part_flipped = sound.clone();
        for byte in every_part_flipped[sound.len() / 4..].iter_mut().step_by(50) {
            *byte ^= 1;
        }
        let mut endless = sound.clone();
        endless[..8].copy_from_slice(&(1u64 << 60).to_le_bytes());
        let half = sound[..sound.len() / 2].to_vec();
        for damaged in [Vec::new(), half, every_part_flipped, endless, foreign] {
            // Without the others, the run has to read all that it needs of this one.
            for entry in &entries {
                fs::remove_file(entry).unwrap();
            }
            fs::write(entry, &damaged).unwrap();
            assert_eq!(plan(&desk, &[]), expected);
            assert_ne!(fs::read(entry).unwrap(), damaged);
        }
    }
}

/// A plan by a process that may write no file of more than a few kilobytes. The shell's `prelude`
/// comes first.
fn plan_with_small_files(desk: &Desk, prelude: &str) -> Output {
    let plan = "plan --map town.osm roster.csv --format geojson";
    Command::new("sh")
        .args([
            "-c",
            &format!(r#"{prelude}; ulimit -f 8; exec "$0" {plan}"#),
        ])
        .arg(env!("CARGO_BIN_EXE_acm"))
        .current_dir(desk.path(""))
        .env("XDG_CACHE_HOME", desk.path("cache"))
        .output()
        .unwrap()
}

#[test]
fn a_disk_that_fills_up_gives_one_warning_and_leaves_nothing() {
    let desk = Desk::with_town();
    let output = plan_with_small_files(&desk, "trap '' XFSZ");
    assert_eq!(
        output.stdout,
        plan(&desk, &["--no-cache"]).stdout.as_bytes()
    );
    let warnings = String::from_utf8_lossy(&output.stderr);
    assert_eq!(warnings.matches("cannot write to the cache").count(), 1);
    assert_eq!(entries(&desk), [] as [PathBuf; 0]);
}

#[test]
fn a_run_that_is_killed_while_it_writes_leaves_only_a_draft() {
    let desk = Desk::with_town();
    assert_eq!(
        plan_with_small_files(&desk, "ulimit -c 0").status.code(),
        None
    );
    let left = entries(&desk);
    assert!(left.len() == 1 && left[0].extension().unwrap() == "draft");
    assert_eq!(plan(&desk, &[]), plan(&desk, &["--no-cache"]));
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
        for _ in 0..6 {
            scope.spawn(|| assert_eq!(plan(&desk, &[]), expected));
        }
    });
    assert_eq!(entries(&desk).len(), ENTRIES);
}

#[test]
fn old_entries_and_abandoned_drafts_are_removed() {
    let desk = Desk::with_town();
    fs::create_dir_all(desk.path("cache/acm")).unwrap();
    for name in (0..80)
        .map(|number| format!("{number}.entry"))
        .chain(["killed.draft".into()])
    {
        File::create(desk.path("cache/acm").join(name))
            .unwrap()
            .set_modified(SystemTime::UNIX_EPOCH)
            .unwrap();
    }
    plan(&desk, &[]);
    assert_eq!(entries(&desk).len(), 64);
    assert_eq!(
        entries(&desk)
            .iter()
            .filter(|entry| entry.metadata().unwrap().len() > 0)
            .count(),
        ENTRIES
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
