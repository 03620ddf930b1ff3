//! Batches: isolation, resuming, families and shards.

mod common;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use common::{ENDLESS, Outcome, run, scratch};

const LINEAR: &str = "parameters = 'a b'\nvariables = 'x'\nequations = ['a*x - b']\n";

fn cases(name: &str, files: &[(&str, &str)]) -> PathBuf {
    let root = scratch(name);
    for (path, text) in files {
        let path = root.join("cases").join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    root
}

fn arguments(root: &Path, out: &str) -> [String; 4] {
    [
        "batch".to_owned(),
        root.join("cases").display().to_string(),
        "--out".to_owned(),
        root.join(out).display().to_string(),
    ]
}

fn batch(root: &Path, out: &str, flags: &[&str]) -> Outcome {
    run(&[&arguments(root, out).each_ref().map(String::as_str)[..], flags].concat(), "")
}

fn results(folder: PathBuf) -> BTreeMap<PathBuf, Vec<u8>> {
    let files =
        walkdir::WalkDir::new(folder.join("results")).into_iter().flatten().filter(|entry| entry.path().is_file());
    files
        .map(|entry| (entry.path().strip_prefix(&folder).unwrap().to_owned(), fs::read(entry.path()).unwrap()))
        .collect()
}

fn journal(folder: PathBuf) -> Vec<serde_json::Value> {
    fs::read_to_string(folder.join("journal.jsonl"))
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn a_second_run_does_only_what_changed() {
    let titled = format!("title = '=1+1 <i>'\n{LINEAR}");
    let root = cases("resume", &[("one/case.toml", &titled), ("two/case.toml", LINEAR), ("notes.txt", "no case")]);
    assert_eq!(batch(&root, "out", &["--format", "json,svg"]).status, 0);
    let first = results(root.join("out"));
    assert_eq!(first.len(), 4);
    assert!(fs::read_to_string(root.join("out/summary.csv")).unwrap().contains(",'=1+1 <i>,done,,3,"));
    assert!(fs::read_to_string(root.join("out/index.html")).unwrap().contains("=1+1 &lt;i&gt;"));
    let attempts = |flags: &[&str]| {
        assert_eq!(batch(&root, "out", &[&["--format", "json,svg"], flags].concat()).status, 0);
        journal(root.join("out")).len()
    };
    assert_eq!(attempts(&[]), 2);
    fs::write(root.join("out").join(first.keys().next().unwrap()), "damaged").unwrap();
    assert_eq!((attempts(&[]), results(root.join("out"))), (3, first));
    fs::write(root.join("cases/two/case.toml"), LINEAR.replace("- b", "+ b")).unwrap();
    assert_eq!([attempts(&[]), attempts(&["--cover"])], [4, 6]);
}

#[test]
fn a_case_that_explodes_costs_only_itself() {
    let root =
        cases("limits", &[("a.toml", ENDLESS), ("b.toml", "variables = 'x'\nequations = ['y']"), ("c.toml", LINEAR)]);
    let statuses = |out: &str, flags: &[&str]| {
        assert_eq!(batch(&root, out, &[&["--jobs", "1"], flags].concat()).status, 3);
        journal(root.join(out)).iter().map(|entry| entry["status"].as_str().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(statuses("time", &["--timeout", "1"]), ["timeout", "bad-input", "done"]);
    assert_eq!(statuses("time", &["--timeout", "1.1"]), ["timeout", "bad-input", "done", "timeout"]);
    #[cfg(unix)]
    assert_eq!(statuses("memory", &["--memory", "60M"]), ["memory", "bad-input", "done"]);
}

#[cfg(unix)]
#[test]
fn a_used_worker_keeps_the_limits_of_each_case() {
    let files = [("a.toml", LINEAR), ("b.toml", ENDLESS), ("c.toml", LINEAR), ("d.toml", LINEAR)];
    let root = cases("reuse", &files);
    for (out, flags, status) in [("time", ["--timeout", "1"], "timeout"), ("memory", ["--memory", "60M"], "memory")] {
        batch(&root, out, &[&["--jobs", "1"], &flags[..]].concat());
        let entries = journal(root.join(out));
        assert_eq!(Vec::from_iter(entries.iter().map(|own| &own["status"])), ["done", status, "done", "done"]);
        assert!(entries[2]["peak_memory_bytes"].as_u64().unwrap() < 60 << 20);
        let all = Vec::from_iter(results(root.join(out)).into_values());
        assert_eq!(all, [all[0].clone(), all[0].clone(), all[0].clone()]);
    }
}

#[test]
fn shards_of_a_family_share_a_folder() {
    let family = "parameters = 'a b'\nvariables = 'x'\nhypotheses = ['a*x - b']\n[sweep]\na = '-1..1'\norder = ['lex', 'dp']\nthesis = ['x - b', ['x', 'b']]";
    let root = cases("shards", &[("family.toml", family)]);
    assert_eq!(batch(&root, "whole", &["--command", "discover"]).status, 0);
    std::thread::scope(|scope| {
        for shard in ["1/3", "2/3", "3/3"] {
            scope.spawn(|| assert_eq!(batch(&root, "parts", &["--command", "discover", "--shard", shard]).status, 0));
        }
    });
    assert_eq!((results(root.join("parts")), journal(root.join("whole")).len()), (results(root.join("whole")), 12));
    assert_eq!(run(&["batch", "--summarize", root.join("parts").to_str().unwrap()], "").status, 0);
    let table = fs::read_to_string(root.join("parts/summary.csv")).unwrap();
    assert!(table.lines().count() == 13 && table.contains("\"a=1, order=lex, thesis=x - b\",,done,true,"), "{table}");
    assert!(run(&["segments", "-"], family).err.contains("orthic batch"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_killed_run_resumes_and_leaves_no_worker() {
    let root = cases("kill", &[("family.toml", &format!("{LINEAR}[sweep]\nb = '1..300'"))]);
    let workers = |out: &str| {
        let lines = fs::read_dir("/proc")
            .unwrap()
            .flatten()
            .filter_map(|entry| fs::read_to_string(entry.path().join("cmdline")).ok());
        lines.filter(|line| line.ends_with(&format!("worker\0--\0{}\0", root.join(out).display()))).count()
    };
    let wait_until = |condition: &dyn Fn() -> bool| {
        assert!((0..1000).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(10));
            condition()
        }));
    };
    let start = |out: &str| common::command(&arguments(&root, out).each_ref().map(String::as_str)).spawn().unwrap();
    for round in 1..=12 {
        let mut child = start("killed");
        std::thread::sleep(std::time::Duration::from_micros(round * 37_871 % 90_000));
        child.kill().unwrap();
        child.wait().unwrap();
        wait_until(&|| workers("killed") == 0);
    }
    assert_eq!([batch(&root, "killed", &[]).status, batch(&root, "calm", &[]).status], [0, 0]);
    assert_eq!((results(root.join("killed")), journal(root.join("killed")).len()), (results(root.join("calm")), 300));
    fs::write(root.join("cases/family.toml"), ENDLESS).unwrap();
    let mut child = start("endless");
    wait_until(&|| workers("endless") == 1);
    child.kill().unwrap();
    child.wait().unwrap();
    wait_until(&|| workers("endless") == 0);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs user namespaces or root, to mount a small file system"]
fn a_run_that_fills_the_disk_resumes() {
    let root = cases("full", &[("family.toml", &format!("{LINEAR}[sweep]\nb = '1..60'"))]);
    let script = r#"set -e; mkdir disk; mount -t tmpfs -o size=16k none disk
        for size in 40k 100k 172k 4m; do
            if "$0" batch cases --out disk/out 2> errors; then exit 1; fi
            grep -q "No space left" errors; mount -o remount,size=$size disk
        done
        "$0" batch cases --out disk/out; cp -r disk/out resumed"#;
    let mut command = std::process::Command::new("unshare");
    let output = command
        .args(["--map-root-user", "--mount", "sh", "-c", script, env!("CARGO_BIN_EXE_orthic")])
        .current_dir(&root)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    assert_eq!(batch(&root, "calm", &[]).status, 0);
    assert_eq!(results(root.join("resumed")), results(root.join("calm")));
}

#[test]
fn a_summary_names_the_shards_that_are_missing_or_unfinished() {
    let root = cases("missing", &[("family.toml", &format!("{LINEAR}[sweep]\nb = '1..6'"))]);
    let summary = || run(&["batch", "--summarize", root.join("out").to_str().unwrap()], "");
    assert_eq!(batch(&root, "out", &["--shard", "2/3"]).status, 0);
    assert!(summary().status == 3 && summary().err.contains("shards 1/3, 3/3 are missing"));
    assert!(fs::read_to_string(root.join("out/index.html")).unwrap().contains("1/3, 3/3 are missing"));
    assert_eq!(batch(&root, "out", &["--shard", "1/3"]).status, 0);
    fs::write(root.join("cases/family.toml"), format!("{ENDLESS}\n[sweep]\nk = '1..3'")).unwrap();
    let arguments = arguments(&root, "out");
    let mut child = common::command(&[&arguments.each_ref().map(String::as_str)[..], &["--shard", "3/3"]].concat())
        .spawn()
        .unwrap();
    let started = (0..1000).any(|_| summary().err.contains("shard 3/3 has not finished"));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(started && summary().status == 3);
    fs::write(root.join("cases/family.toml"), LINEAR).unwrap();
    assert_eq!([batch(&root, "out", &[]).status, summary().status], [0, 0]);
}

#[test]
fn a_summary_is_incomplete_until_each_shard_has_seen_the_new_cases() {
    let family = |last: usize| format!("{LINEAR}[sweep]\nb = '1..{last}'");
    let root = cases("grown", &[("family.toml", &family(4))]);
    let summary = || run(&["batch", "--summarize", root.join("out").to_str().unwrap()], "");
    let shard = |own: &str| batch(&root, "out", &["--shard", own]).status;
    assert_eq!([shard("1/2"), shard("2/2"), summary().status], [0; 3]);
    fs::write(root.join("cases/family.toml"), family(8)).unwrap();
    assert_eq!([shard("1/2"), summary().status], [0, 3]);
    assert!(summary().err.contains("shard 2/2 ran before the list of cases changed"));
    assert_eq!([shard("2/2"), summary().status], [0; 2]);
}

#[test]
fn each_call_of_a_script_is_a_case() {
    let root =
        cases("calls", &[("a.sing", "ring R = (0,a),x,dp; grobcov(ax - 1); grobcov(x);"), ("b.ms", "x\n0\nx^2")]);
    assert_eq!(batch(&root, "out", &["--jobs", "1"]).status, 0);
    assert_eq!(Vec::from_iter(journal(root.join("out")).iter().map(|entry| entry["segments"].clone())), [2, 1, 1]);
}

#[cfg(unix)]
#[test]
fn links_to_folders_are_followed_once() {
    let root = cases("links", &[("a.toml", LINEAR), ("../elsewhere/b.toml", LINEAR)]);
    for (target, link) in [("../elsewhere", "cases/one"), ("../elsewhere", "cases/two"), ("../cases", "elsewhere/back")]
    {
        std::os::unix::fs::symlink(target, root.join(link)).unwrap();
    }
    assert_eq!((batch(&root, "out", &[]).status, journal(root.join("out")).len()), (0, 2));
    for link in ["cases/lost.toml", "cases/unmounted"] {
        std::os::unix::fs::symlink("nowhere", root.join(link)).unwrap();
    }
    let outcome = batch(&root, "out", &[]);
    assert!(outcome.status == 2 && outcome.out.contains("lost.toml") && outcome.err.contains("unmounted"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_run_survives_the_replacement_of_its_binary() {
    let root = cases("replaced", &[("family.toml", &format!("{LINEAR}[sweep]\nb = '1..100'"))]);
    let script = r#"cp "$0" orthic; ./orthic batch cases --out out --jobs 1 &
        until [ -s out/journal.jsonl ]; do sleep 0.01; done; rm orthic; echo broken > orthic; wait $!"#;
    let mut command = std::process::Command::new("sh");
    let output = command.args(["-c", script, env!("CARGO_BIN_EXE_orthic")]).current_dir(&root).output().unwrap();
    assert!(output.status.success() && results(root.join("out")).len() == 100, "{output:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn threads_fit_under_a_limit_on_the_address_space() {
    let case = fs::read_to_string(common::path("discovery-cases/equilateral-orthic.toml")).unwrap();
    let root = cases("ulimit", &[("case.toml", &case)]);
    for (limit, threads) in [(2_000_000, 7), (2_000_000, 200), (300_000, 7)] {
        let script = format!(
            r#"ulimit -v {limit}; rm -rf out; "$0" batch cases --out out --command discover --threads {threads}"#
        );
        let mut command = std::process::Command::new("sh");
        let output = command.args(["-c", &script, env!("CARGO_BIN_EXE_orthic")]).current_dir(&root).output().unwrap();
        assert!(output.status.success(), "{script}: {output:?}");
    }
}

/// The rows of the summary, by the names of their columns.
fn summary(folder: PathBuf) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_path(folder.join("summary.csv")).unwrap().deserialize().map(Result::unwrap).collect()
}

#[test]
fn what_is_stale_is_marked_or_removed() {
    let family =
        |equation: &str, range: &str| format!("variables = 'x'\nequations = ['{equation}']\n[sweep]\na = '{range}'");
    let root = cases("stale", &[("family.toml", &family("x = a", "1..4"))]);
    let shard = |part: &str, format: &str| batch(&root, "out", &["--shard", part, "--format", format]).status;
    let statuses = || {
        let status = run(&["batch", "--summarize", root.join("out").to_str().unwrap()], "").status;
        (status, summary(root.join("out")).iter().map(|row| row["status"].clone()).collect::<Vec<_>>().join(" "))
    };
    assert_eq!([shard("1/2", "json,svg"), shard("2/2", "json,svg")], [0, 0]);
    fs::write(root.join("cases/family.toml"), family("x = a", "1..3")).unwrap();
    assert_eq!([shard("1/2", "json,svg"), shard("2/2", "json,svg")], [0, 0]);
    assert_eq!(statuses(), (0, "done done done done".to_owned()));
    fs::write(root.join("cases/family.toml"), family("x^2 = a", "1..3")).unwrap();
    shard("1/2", "json,svg");
    assert_eq!(statuses(), (3, "done stale done obsolete".to_owned()));
    assert_eq!([shard("2/2", "json"), shard("1/2", "json")], [0, 0]);
    assert_eq!(statuses(), (0, "done done done obsolete".to_owned()));
    assert!(results(root.join("out")).keys().all(|path| path.extension().unwrap() == "json"));
}

#[test]
fn a_typo_in_a_sweep_costs_no_result() {
    let family = "variables = 'x'\nequations = ['x = a']\n[sweep]\na = [1, 2, 3]";
    let root = cases("typo", &[("family.toml", family)]);
    assert_eq!(batch(&root, "out", &[]).status, 0);
    let (before, attempts) = (results(root.join("out")), journal(root.join("out")).len());
    fs::write(root.join("cases/family.toml"), family.trim_end_matches(']')).unwrap();
    for shard in ["2/2", "1/2"] {
        batch(&root, "out", &["--shard", shard]);
        assert_eq!(results(root.join("out")), before);
    }
    assert_eq!(batch(&root, "out", &[]).status, 2);
    fs::write(root.join("cases/family.toml"), family).unwrap();
    assert_eq!(batch(&root, "out", &[]).status, 0);
    assert_eq!(journal(root.join("out")).iter().filter(|entry| entry["status"] == "done").count(), attempts);
}

#[test]
fn a_sweep_of_fractions_and_exponents_has_its_values_and_answers_in_the_summary() {
    let family =
        "variables = 'x'\nequations = ['x^(n + 1) = case^2*x']\n[sweep]\nn = [1, 2]\ncase = '-0.5..0.1 step 0.25'";
    let root = cases("columns", &[("family.toml", family)]);
    assert_eq!(batch(&root, "out", &["--command", "solve"]).status, 0);
    let row = |row: &BTreeMap<String, String>| {
        ["n", "sweep.case", "solutions", "answer"].map(|key| &row[key][..]).join(" | ")
    };
    let mut rows: Vec<String> = summary(root.join("out")).iter().map(row).collect();
    rows.sort();
    let expected = [
        "1 | -0.25 | 2 | x = 0; x = 1/16",
        "1 | -0.5 | 2 | x = 0; x = 1/4",
        "1 | 0 | 1 | x = 0",
        "2 | -0.25 | 3 | x = −1/4; x = 0; x = 1/4",
        "2 | -0.5 | 3 | x = −1/2; x = 0; x = 1/2",
        "2 | 0 | 1 | x = 0",
    ];
    assert_eq!(rows, expected);
}
