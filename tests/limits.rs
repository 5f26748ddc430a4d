//! The limits that the docs state, through the command with its memory and processor time capped: at a limit the work
//! finishes, and past it the input is refused. Also how the command ends when it is interrupted.
//!
//! The largest cases are left to `scripts/limits`.

#![cfg(target_os = "linux")]

use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_spider-lab");
/// Megabytes and seconds. They only stop a runaway.
const WORKING: [u32; 2] = [2000, 300];
const REFUSING: [u32; 2] = [600, 20];
const SIGINT: i32 = 2;

/// A brief experiment, from the insides of its tables.
fn experiment(top: &str, problem: &str, method: &str) -> String {
    let steps = if top.contains("max_steps") { "" } else { "max_steps = 2" };
    format!("{steps}\n{top}\nproblem = {{ {problem} }}\nmethod = [{{ {method} }}]\n")
}

fn with_top(top: &str) -> String {
    experiment(top, "name = 'saddle'", "name = 'sgd'")
}

fn with_problem(problem: &str) -> String {
    experiment("", problem, "name = 'spider-sfo'")
}

fn with_formula(formula: &str) -> String {
    with_problem(&format!("name = 'formula', formula = '{formula}'"))
}

fn folder_with(file: &str, data: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("e.toml"), file).unwrap();
    std::fs::write(folder.path().join("rows"), data).unwrap();
    folder
}

fn capped([megabytes, seconds]: [u32; 2], folder: &Path, file: &str) -> Command {
    let verb = if file.contains("sweep") { "sweep" } else { "run" };
    let caps = format!("ulimit -d {} && ulimit -t {seconds} && exec \"$@\"", 1000 * megabytes);
    let words = ["-c", &caps, "sh", PROGRAM, verb, "e.toml", "--jobs", "2", "--csv", "out.csv", "--svg", "out.svg"];
    let mut command = Command::new("sh");
    command.args(words).current_dir(folder);
    command
}

fn names_in(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = folder.read_dir().unwrap().map(|file| file.unwrap().file_name()).collect();
    names.sort();
    names.into_iter().map(|name| name.into_string().unwrap()).collect()
}

#[track_caller]
fn assert_finishes(file: &str, data: &str) {
    let folder = folder_with(file, data);
    let Output { status, stderr, .. } = capped(WORKING, folder.path(), file).output().unwrap();
    assert!(status.success(), "{file:.200}\n{status}: {}", String::from_utf8_lossy(&stderr));
    assert_eq!(names_in(folder.path()), ["e.toml", "out.csv", "out.svg", "rows"]);
}

#[track_caller]
fn assert_refused(file: &str, data: &str, cause: &str) {
    let folder = folder_with(file, data);
    let Output { status, stderr, .. } = capped(REFUSING, folder.path(), file).output().unwrap();
    let message = String::from_utf8_lossy(&stderr);
    assert!(status.code() == Some(2) && message.contains(cause), "{file:.200}\n{status}: {message:.500}");
    assert!(message.lines().count() == 1 && message.len() < 500, "{message:.1000}");
    assert_eq!(names_in(folder.path()), ["e.toml", "rows"]);
}

#[test]
fn each_number_runs_at_its_ends_and_is_refused_far_past_them() {
    let of_problem = |setting: &str| with_problem(&format!("name = 'saddle', {setting}"));
    let of_chain = |setting: &str| with_problem(&format!("name = 'chain', noise = 'coin', {setting}"));
    let of_method =
        |setting: &str| experiment("budget = 1e18", "name = 'saddle'", &format!("name = 'svrg', {setting}"));
    let of_sweep = |setting: &str| with_top(&format!("sweep.{setting}"));
    let check = |place: &dyn Fn(&str) -> String, key: &str, ends: [f64; 2]| {
        for end in ends {
            assert_finishes(&place(&format!("{key} = {end:e}")), "");
        }
        for far in ["1e300", "-1e300", "inf"] {
            assert_refused(&place(&format!("{key} = {far}")), "", &format!("`{key}` must be"));
        }
    };
    check(&with_top, "seed", [0.0, (1_u64 << 53) as f64]);
    check(&with_top, "seeds", [1.0, 200.0]);
    check(&with_top, "epsilon", [1e-16, 1e6]);
    check(&with_top, "delta", [1e-12, 1e9]);
    check(&with_top, "budget", [1.0, 1e18]);
    check(&with_top, "max_steps", [0.0, 1e12]);
    check(&with_top, "max_work", [1.0, 1e12]);
    check(&of_problem, "dim", [2.0, 1e4]);
    check(&of_problem, "sigma", [0.0, 1e6]);
    check(&of_problem, "w", [1e-6, 1e6]);
    check(&of_problem, "n", [1.0, 1e6]);
    check(&of_problem, "L", [1e-12, 1e12]);
    check(&of_problem, "rho", [1e-12, 1e12]);
    check(&of_problem, "gap", [0.0, 1e15]);
    check(&of_problem, "assumed_sigma", [0.0, 1e6]);
    check(&of_chain, "links", [1.0, 1e4]);
    check(&of_chain, "p", [1e-9, 1.0]);
    check(&of_method, "step", [1e-100, 1e100]);
    for size in ["batch", "big_batch", "epoch"] {
        check(&of_method, size, [1.0, 1e15]);
    }
    let of_dominoes = |setting: &str| with_problem(&format!("name = 'domino', {setting}"));
    check(&of_dominoes, "links", [1.0, 1000.0]);
    check(&of_dominoes, "stiffness", [1.0, 1e6]);
    check(&|setting| with_problem(&format!("name = 'pca', dataset = 'digits', {setting}")), "rank", [1.0, 32.0]);
    check(&|setting| with_problem(&format!("name = 'data', dataset = 'moons', {setting}")), "test", [0.0, 0.99]);
    check(&|setting| experiment(setting, "name = 'saddle', n = 8", "name = 'sgd'"), "epochs", [1e-6, 1e9]);
    check(&of_sweep, "points", [2.0, 50.0]);
    check(&of_sweep, "seeds", [1.0, 200.0]);
}

#[test]
fn sizes_that_multiply_are_limited_together() {
    for (at, past, cause) in [
        ("'saddle', n = 1000, dim = 10000", "'saddle', n = 1e6, dim = 10000", "`n` times `dim`"),
        ("'chain', n = 1000, links = 100", "'chain', n = 1e6, links = 10000", "100,000"),
        ("'saddle', start = [1e9, -1e9]", "'saddle', start = [1e300, 0]", "`start`"),
    ] {
        assert_finishes(&with_problem(&format!("name = {at}")), "");
        assert_refused(&with_problem(&format!("name = {past}")), "", cause);
    }
}

#[test]
fn memory_follows_what_is_shown() {
    let wide = "max_steps = 1\nseeds = 200\nproblem = { name = 'data', file = 'rows' }\nmethod = [{ name = 'gd' }]";
    let sweep = experiment(
        "sweep = { over = 'n', from = 1.9e5, to = 2e5, points = 20, seeds = 1 }",
        "name = 'saddle', dim = 10",
        "name = 'sgd'",
    );
    // The 200 last iterates are 160 MB, and only JSON shows them. The sweep's 20 problems are 320 MB or more.
    for (file, flags, megabytes) in [(wide, &[][..], 100), (wide, &["--json"], 260), (&sweep, &[], 200)] {
        let folder = folder_with(file, "1 1:1 100000:1\n0 2:1\n");
        let mut command = capped([megabytes, WORKING[1]], folder.path(), file);
        let Output { status, stderr, .. } = command.args(flags).stdout(Stdio::null()).output().unwrap();
        assert!(status.success(), "{file} {flags:?}\n{status}: {}", String::from_utf8_lossy(&stderr));
    }
}

#[test]
fn texts_and_lists_have_their_stated_lengths() {
    let check = |file: &dyn Fn(usize) -> String, at: usize, past: usize, cause: &str| {
        assert_finishes(&file(at), "");
        assert_refused(&file(at + 1), "", cause);
        assert_refused(&file(past), "", cause);
    };
    let of_method = |method: &str| experiment("", "name = 'saddle'", method);
    check(&|length| with_top(&format!("title = '{}'", "é".repeat(length))), 200, 1_000_000, "`title`");
    check(&|length| with_top(&format!("note = '{}'", "é".repeat(length))), 4000, 1_000_000, "`note`");
    check(&|length| of_method(&format!("name = 'sgd', label = '{}'", "é".repeat(length))), 80, 1_000_000, "`label`");
    check(&|count| of_method(&vec!["name = 'sgd'"; count].join("}, {")), 40, 100_000, "at most 40 methods");
    check(&|length| with_formula(&format!("{:>length$}", "x+".repeat(1999) + "y")), 4000, 60_000, "`formula`");
    check(&|last| with_formula(&format!("x1 + x{last}^2")), 100, usize::MAX, "x100");
    check(&|depth| with_formula(&format!("{}x{}", "(".repeat(depth), ")".repeat(depth))), 50, 1999, "50");
    let of_code = |code: String| of_method(&format!("name = 'own', code = 'def method(x): yield {code}'"));
    check(&|length| of_code(format!("x #{}", "é".repeat(length - 24))), 20_000, 1_000_000, "20,000");
    check(&|depth| of_code(format!("{}x{}", "(".repeat(depth), ")".repeat(depth))), 50, 9000, "50");
    let list = |item: &str, count: usize| format!("[{}]", vec![item; count].join(", "));
    let of_network = |hidden: String| with_problem(&format!("name = 'data', dataset = 'moons', hidden = {hidden}"));
    check(&|layers| of_network(list("2", layers)), 8, 100_000, "`hidden`");
    check(&|width| of_network(format!("[{width}]")), 1000, 1_000_000_000, "`hidden`");
    assert_refused(&of_network(list("1000", 8)), "", "100,000");
    check(&|count| of_method(&format!("name = 'sgd', step = {}", list("0.1", count))), 100, 100_000, "100");
    let of_lists = |count| format!("name = 'svrg', step = {}, batch = {}", list("0.1", count), list("1", 20));
    check(&|count| of_method(&of_lists(count)), 50, 100, "combinations");
    check(&|length| of_method(&format!("name = 'sgd', step = '{:>length$}'", "1 / L")), 200, 60_000, "200");
    check(&|count| with_top(&format!("view.charts = {}", list("'gradient'", count))), 8, 100_000, "`charts`");
    let on_moons = |setting: String| with_problem(&format!("name = 'data', dataset = 'moons', {setting}"));
    check(&|points| on_moons(format!("added = {}", list("0.5, 0.5, 1", points))), 200, 100_000, "`added`");
    check(&|count| with_top(&format!("task.goal = {}", list("'cost > 0'", count))), 20, 100_000, "`goal`");
    check(&|length| with_top(&format!("answer.name = '{}'", "é".repeat(length))), 200, 1_000_000, "`name`");
    check(&|length| with_top(&format!("answer.text = '{}'", "é".repeat(length))), 10_000, 1_000_000, "`text`");
    let padded = |bytes: usize| with_top("") + &"#".repeat(bytes - with_top("").len());
    check(&padded, 4 << 20, 50 << 20, "at most 4 MB");
    assert_refused(&format!("a = {}", "[".repeat(1_000_000)), "", "line 1");
}

fn on_rows() -> String {
    experiment("", "name = 'data', file = 'rows'", "name = 'svrg'")
}

#[test]
fn a_data_file_has_its_stated_features_and_numbers() {
    assert_finishes(&on_rows(), "1 1:1e30 100000:1\n0 2:-1e30\n");
    assert_refused(&on_rows(), "1 1:1 4000000000:1\n0 2:1\n", "100,000");
    assert_refused(&on_rows(), "1 1:1e300\n0 2:1\n", "at most 1e30");
    let wide = |features: usize| format!("{0}0\n{0}1\n", "1,".repeat(features));
    assert_finishes(&on_rows(), &wide(100_000));
    for features in [100_001, 1_000_000, 24_000_000] {
        assert_refused(&on_rows(), &wide(features), "100,000");
    }
    assert_refused(&on_rows(), &wide(500_000).repeat(30), "100,000");
    assert_refused(&on_rows().replace("'rows'", "'/dev/zero'"), "", "at most 100 MB");
    let with_holes = |holes: Vec<String>| on_rows().replace("'rows'", &format!("'rows', holes = {holes:?}"));
    assert_finishes(&with_holes(vec!["é".repeat(1000); 1000]), "1,0\n2,1\n");
    assert_refused(&with_holes(vec!["é".repeat(1001)]), "1,0\n2,1\n", "`holes`");
    assert_refused(&with_holes(vec!["none".into(); 1001]), "1,0\n2,1\n", "`holes`");
}

#[test]
fn a_model_has_its_stated_classes_and_coordinates() {
    let softmax = experiment("", "name = 'data', file = 'rows', loss = 'softmax'", "name = 'svrg'");
    let classes = |count: usize| (0..count).map(|class| format!("{class} 1:{class}\n")).collect::<String>();
    assert_finishes(&softmax, &classes(1000));
    assert_refused(&softmax, &classes(1001), "at most 1,000");
    let pca = |rank: usize| experiment("", &format!("name = 'pca', file = 'rows', rank = {rank}"), "name = 'sgd'");
    assert_finishes(&pca(2), "1 1:1 50000:1\n0 2:1\n1 3:2\n");
    assert_refused(&pca(3), "1 1:1 50000:1\n0 2:1\n1 3:2\n", "`rank` may be at most 2");
}

#[test]
#[ignore = "it takes minutes: scripts/limits runs it"]
fn a_data_file_has_its_stated_rows_and_bytes() {
    assert_finishes(&on_rows(), &"1,0\n2,1\n".repeat(1_000_000));
    assert_refused(&on_rows(), &"1,0\n2,1\n".repeat(12_000_000), "2,000,000 rows");
    // The most entries that 100 MB can hold.
    assert_finishes(&on_rows(), &format!("{0}0\n{0}1\n", "1,".repeat(49)).repeat(500_000));
}

#[test]
#[ignore = "it takes minutes: scripts/limits runs it"]
fn the_most_runs_finish() {
    let methods = vec!["name = 'sgd'"; 40].join("}, {");
    assert_finishes(&experiment("seeds = 200\nmax_steps = 3000\nuntil = 'budget'", "name = 'saddle'", &methods), "");
    assert_finishes(&experiment("sweep = { points = 50, seeds = 200 }", "name = 'saddle'", &methods), "");
}

/// Interrupts a run that replaces `out.csv`, once `is_time` says so. Returns the signal that ended it, and the file.
fn interrupted(file: &str, is_time: impl Fn(&Path, u32) -> bool) -> (Option<i32>, String) {
    let folder = folder_with(file, "");
    std::fs::write(folder.path().join("out.csv"), "good").unwrap();
    let mut command = Command::new(PROGRAM);
    command.args(["run", "e.toml", "--csv", "out.csv"]).current_dir(folder.path()).stdout(Stdio::null());
    let mut child = command.spawn().unwrap();
    // Started beforehand, so that the signal follows at once.
    let order = format!("read -r _ && kill -INT {}", child.id());
    let mut keyboard = Command::new("sh").args(["-c", &order]).stdin(Stdio::piped()).spawn().unwrap();
    while child.try_wait().unwrap().is_none() {
        if is_time(folder.path(), child.id()) {
            keyboard.stdin.as_mut().unwrap().write_all(b"\n").unwrap();
            break;
        }
    }
    keyboard.wait().unwrap();
    let signal = child.wait().unwrap().signal();
    assert_eq!(names_in(folder.path()), ["e.toml", "out.csv", "rows"]);
    (signal, std::fs::read_to_string(folder.path().join("out.csv")).unwrap())
}

#[test]
fn ctrl_c_during_the_work_keeps_the_old_file() {
    let endless = with_top("until = 'budget'\nbudget = 1e18\nmax_steps = 1e12\nmax_work = 1e9");
    let has_threads = |_: &Path, id: u32| std::fs::read_dir(format!("/proc/{id}/task")).unwrap().count() > 1;
    assert_eq!(interrupted(&endless, has_threads), (Some(SIGINT), "good".into()));
}

fn with_long_traces() -> String {
    with_top("until = 'budget'\nseeds = 100\nmax_steps = 1000")
}

#[test]
fn ctrl_c_during_the_writing_leaves_a_whole_file_and_no_draft() {
    let is_writing = |folder: &Path, _| {
        let mut drafts =
            folder.read_dir().unwrap().flatten().filter(|file| file.file_name().as_encoded_bytes()[0] == b'.');
        drafts.any(|draft| draft.metadata().is_ok_and(|draft| draft.len() > 0))
    };
    let (_, whole) = interrupted(&with_long_traces(), |_, _| false);
    assert!(whole.len() > 1_000_000);
    for _ in 0..3 {
        assert!(interrupted(&with_long_traces(), is_writing).1 == whole);
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for flags in [&["--json"][..], &["--csv", "/dev/stdout"]] {
        let folder = folder_with(&with_long_traces().replace("'saddle'", "'saddle', dim = 100"), "");
        let mut command = Command::new(PROGRAM);
        command.args(["run", "e.toml"]).args(flags).current_dir(folder.path());
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let Output { status, stderr, .. } = child.wait_with_output().unwrap();
        assert_eq!((status.code(), String::from_utf8_lossy(&stderr).as_ref()), (Some(0), ""), "{flags:?}");
    }
}
