//! `report search` on one machine. `scripts/test-slurm` covers a real scheduler.

use std::process::Stdio;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::harness::{Run, Scratch, assert_has, json_lines};

const SMALL: &str = "search --letters 3 --max-length 8";

fn report(scratch: &Scratch, line: &str) -> Run {
    scratch.report(&line.split(' ').collect::<Vec<_>>())
}

fn json(scratch: &Scratch, line: &str) -> Value {
    json_lines(&report(scratch, &format!("{line} --json")).succeeds()).remove(0)
}

fn files(scratch: &Scratch) -> usize {
    std::fs::read_dir(scratch.path("")).unwrap().count()
}

#[test]
fn the_table_has_the_counts_and_rules_that_paste() {
    let scratch = Scratch::new();
    let table = report(&scratch, SMALL).succeeds();
    assert_has(&table, &["4,081", "3,201", "Counterexamples", "none"]);
    let deepest = table.split("The deepest rules").nth(1).unwrap();
    let (depth, rule) =
        deepest.lines().find(|line| line.contains('↦')).unwrap().trim().split_once(' ').unwrap();
    let sheet =
        scratch.report(&["show", rule.trim(), "--sections", "spectrum", "--json"]).succeeds();
    assert_eq!((depth, &json_lines(&sheet)[0]["coincidence_depth"]), ("15", &15.into()));
    assert_has(
        &report(&scratch, &format!("{SMALL} --latex")).succeeds(),
        &["4,081", "tikzpicture"],
    );
    assert_eq!(files(&scratch), 0);
}

#[test]
fn the_papers_rules_of_depth_ten_are_among_the_deepest() {
    let scratch = Scratch::new();
    let levels = json(&scratch, SMALL)["levels"].take();
    // 0 -> 2011, 1 -> 02, 2 -> 0 and 0 -> 212101, 1 -> 0, 2 -> 1, with their letters renamed.
    for (level, rule) in [(3, "a -> cabb, b -> ac, c -> a"), (4, "a -> cbcbab, b -> a, c -> b")] {
        let deep = serde_json::json!({"rule": rule, "depth": 10});
        assert!(levels[level]["deepest"].as_array().unwrap().contains(&deep), "{}", levels[level]);
    }
}

#[test]
fn the_spectrum_of_every_rule_of_trace_at_most_one() {
    let found = json(&Scratch::new(), "search --letters 3 --max-trace 1 --check spectrum");
    let passed: u64 = found["depths"].as_object().unwrap().values().filter_map(Value::as_u64).sum();
    assert_eq!((passed, &found["up_to_reversal"]), (1033, &519.into()));
    assert_eq!([&found["counterexamples"], &found["undecided"]], [&Value::Array(Vec::new()); 2]);
}

#[cfg(unix)]
#[test]
fn the_same_command_resumes_after_any_signal() {
    let (scratch, line) = (Scratch::new(), "search --letters 3 --max-length 13 --threads 1 --json");
    let checkpoint = scratch.path("search-3-letters-length-13-coincidence.checkpoint");
    let checked = || {
        let text = std::fs::read_to_string(&checkpoint).ok();
        text.map_or(0, |text| json_lines(&text)[0]["checked"].as_u64().unwrap())
    };
    let signal = |name: &str, pid: u32| {
        Run::of(scratch.program("kill").args([name, &pid.to_string()])).succeeds()
    };
    for (name, status) in [("-KILL", None), ("-INT", Some(130))] {
        let mut command = scratch.command(&line.split(' ').collect::<Vec<_>>());
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        // Mostly held still, the search is due to save long before it ends, however fast it is.
        let (before, start) = (checked(), Instant::now());
        while checked() == before {
            assert!(start.elapsed() < Duration::from_secs(120), "no checkpoint came");
            signal("-CONT", child.id());
            signal("-STOP", child.id());
            std::thread::sleep(Duration::from_millis(20));
        }
        signal(name, child.id());
        signal("-CONT", child.id());
        assert_eq!(child.wait().unwrap().code(), status);
    }
    let resumed = report(&scratch, line);
    assert_has(&resumed.stderr, &["resuming"]);
    let levels = json_lines(&resumed.succeeds())[0]["levels"].take();
    let reference =
        std::fs::read_to_string(crate::harness::repository("tests/data/census.jsonl")).unwrap();
    let rows = json_lines(&reference).into_iter().filter(|row| row["letters"] == 3);
    assert!(
        levels
            .as_array()
            .unwrap()
            .iter()
            .zip(rows)
            .all(|(level, row)| level["depths"] == row["depths"])
    );
    assert_eq!((levels.as_array().unwrap().len(), files(&scratch)), (10, 0));
}

#[test]
fn a_checkpoint_of_anything_else_is_refused_and_kept() {
    let scratch = Scratch::new();
    let first = json(&scratch, &format!("{SMALL} --checkpoint kept/run.json"));
    let saved = scratch.read("kept/run.json");
    for (other, cause) in [
        ("search --letters 3 --max-length 9", "total length at most 8"),
        (&format!("{SMALL} --check spectrum"), "checking coincidence"),
        (&format!("{SMALL} --effort 2"), "effort 1"),
        (&format!("{SMALL} --shard 1/2"), "shards"),
        (&format!("{SMALL} --plant Thue-Morse"), "planted"),
    ] {
        let refusal = report(&scratch, &format!("{other} --checkpoint kept/run.json")).fails();
        assert_has(&refusal, &["another search", cause]);
    }
    assert_eq!(scratch.read("kept/run.json"), saved);
    assert_eq!(json(&scratch, &format!("{SMALL} --checkpoint kept/run.json --threads 3")), first);

    scratch.write("thesis.tex", "My thesis");
    assert_has(
        &report(&scratch, &format!("{SMALL} --checkpoint thesis.tex")).fails(),
        &["not the results"],
    );
    assert_eq!(scratch.read("thesis.tex"), "My thesis");
}

#[test]
fn a_planted_failure_travels_through_shards_and_merge_to_the_report() {
    let (scratch, line) = (Scratch::new(), format!("{SMALL} --plant Thue-Morse"));
    for shard in 1..=3 {
        let output = report(&scratch, &format!("{line} --shard {shard}/3 --json")).succeeds();
        scratch.write(&format!("{shard}.json"), output);
    }
    let lists = std::fs::read_dir(scratch.path("")).unwrap().map(|entry| entry.unwrap().path());
    let lists: Vec<_> =
        lists.filter(|path| path.to_string_lossy().ends_with(".counterexamples.txt")).collect();
    assert_eq!(lists.len(), 1);
    let sheet =
        scratch.report(&["show", "--from", lists[0].to_str().unwrap(), "--json"]).succeeds();
    assert_eq!(json_lines(&sheet)[0]["strongly_coincident"], false);

    assert_has(
        &report(&scratch, "search merge 1.json 3.json").fails(),
        &["missing shards, 1 of 3: 2"],
    );
    assert_has(
        &report(&scratch, "search merge 1.json 2.json 3.json 1.json").fails(),
        &["repeated"],
    );
    scratch
        .write("other.json", report(&scratch, &format!("{SMALL} --shard 3/3 --json")).succeeds());
    assert_has(
        &report(&scratch, "search merge 1.json 2.json other.json").fails(),
        &["another search"],
    );

    let merged = json(&scratch, "search merge 3.json 1.json 2.json");
    assert_eq!(merged, json(&scratch, &line));
    assert_eq!(merged["counterexamples"][0]["rule"], "0 -> 01, 1 -> 10");
    scratch.write("merged.json", merged.to_string());
    scratch.write("report.toml", "[[search]]\nresults = \"merged.json\"\n");
    let built = report(&scratch, "build report.toml");
    assert!(!built.stderr.contains("warning"), "{}", built.stderr);
    built.succeeds();
    let text =
        Run::of(scratch.program("pdftotext").args(["-layout", "report.pdf", "-"])).succeeds();
    assert_has(&text, &["1, of which 1 planted", "not strongly coincident", "4,081"]);
}

#[test]
fn mistakes_are_explained() {
    let scratch = Scratch::new();
    for (line, cause) in [
        ("search", "--letters"),
        ("search --letters 3", "--max-length"),
        ("search --letters 3 --max-length 9 --max-trace 1", "cannot be used with"),
        ("search --letters 7 --max-length 9", "2 to 6 letters"),
        ("search --letters 3 --max-length 1000", "at most 34"),
        ("search --letters 4 --max-trace 1", "2 or 3 letters"),
        ("search --letters 3 --max-length 9 --check pisot", "coincidence and spectrum"),
        ("search --letters 3 --max-length 9 --shard 0/4", "I/N"),
        ("search --letters 3 --max-length 9 --plant Chacon", "not primitive"),
        ("search submit --max-length 9 --shards 2", "--letters"),
        ("search status nowhere", "no submitted search"),
        ("search merge nothing.json", "nothing.json"),
    ] {
        assert_has(&report(&scratch, line).fails(), &[cause]);
    }
}

#[test]
fn without_slurm_a_submission_leaves_nothing_behind() {
    let scratch = Scratch::new();
    let mut command = scratch.command(&[
        "search",
        "submit",
        "--letters",
        "3",
        "--max-length",
        "9",
        "--shards",
        "2",
    ]);
    assert_has(&Run::of(command.env("PATH", scratch.path(""))).fails(), &["sbatch was not found"]);
    assert_eq!(files(&scratch), 0);
}
