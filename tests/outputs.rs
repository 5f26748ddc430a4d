//! The command's output files, under a shell: nothing that was there is lost.

#![cfg(target_os = "linux")]

use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use tempfile::TempDir;

const RACE: &str = "max_steps = 2\nproblem = { name = 'valley' }\nmethod = [{ name = 'gd' }]";
const CSV_HEAD: &str = "method,label,seed,";

struct Shell {
    folder: TempDir,
    status: Option<i32>,
    stderr: String,
}

/// Runs a script in a new folder, in which `run` races a small experiment.
fn shell(script: &str) -> Shell {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("e.toml"), RACE).unwrap();
    let script = format!("umask 022; run() {{ \"$0\" run e.toml \"$@\"; }}; {script}");
    let words = ["-c", &script, env!("CARGO_BIN_EXE_spider-lab")];
    let output = Command::new("sh").args(words).current_dir(folder.path()).output().unwrap();
    Shell { folder, status: output.status.code(), stderr: String::from_utf8(output.stderr).unwrap() }
}

impl Shell {
    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.folder.path().join(name)).unwrap()
    }

    fn mode(&self, name: &str) -> u32 {
        self.folder.path().join(name).metadata().unwrap().permissions().mode() & 0o777
    }

    #[track_caller]
    fn assert_refused(&self, cause: &str) {
        assert!(self.status == Some(2) && self.stderr.contains(cause), "{:?}: {}", self.status, self.stderr);
    }
}

#[test]
fn a_file_that_the_shell_opened_is_added_to() {
    for flag in ["/dev/stdout >>log", "log >>log", "/dev/stderr 2>>log", "/dev/fd/3 3>>log", "/proc/self/fd/3 3>>log"] {
        let log = shell(&format!("echo old >log; run --csv {flag}")).read("log");
        assert!(log.starts_with(&format!("old\n{CSV_HEAD}")), "{flag}: {log}");
    }
}

#[test]
fn the_printed_table_follows_a_file_on_standard_output() {
    let shell = shell("run --csv alone >table; run --csv /dev/stdout >both");
    assert_eq!(shell.read("both"), shell.read("alone") + &shell.read("table"));
}

#[test]
fn a_named_pipe_is_written_to() {
    assert!(shell("mkfifo pipe; cat pipe >got & run --csv pipe; wait").read("got").starts_with(CSV_HEAD));
}

#[test]
fn a_read_only_file_is_refused_before_anything_is_written() {
    let shell = shell("echo old >kept; chmod 444 kept; run --csv new --latex kept");
    shell.assert_refused("Cannot write kept: it is read-only.");
    assert!(shell.read("kept") == "old\n" && !shell.folder.path().join("new").exists());
}

#[test]
fn a_replaced_file_keeps_its_mode_and_a_new_one_has_the_usual() {
    let shell = shell("echo old >private; chmod 600 private; run --csv private --latex new");
    assert!(shell.read("private").starts_with(CSV_HEAD));
    assert_eq!([shell.mode("private"), shell.mode("new")], [0o600, 0o644]);
}

#[test]
fn a_link_is_followed_even_to_a_file_that_is_yet_to_be_made() {
    let shell = shell("mkdir sub; ln -s sub/new link; run --csv link");
    assert!(shell.folder.path().join("link").is_symlink() && shell.read("sub/new").starts_with(CSV_HEAD));
    self::shell("ln -s a b; ln -s b a; run --csv a").assert_refused("circle");
}

#[test]
fn two_names_for_one_file_are_refused() {
    for other in ["./out", "sub/../out", "here/out", "link", "\"$PWD/out\""] {
        shell(&format!("mkdir sub; ln -s . here; ln -s out link; run --csv out --latex {other}"))
            .assert_refused("two flags name this one file");
    }
}

#[test]
fn the_experiments_own_file_and_a_folder_are_refused() {
    for flag in ["e.toml", "link", "/dev/stdout >>e.toml"] {
        let shell = shell(&format!("ln -s e.toml link; run --csv {flag}"));
        shell.assert_refused("the experiment is read from it");
        assert_eq!(shell.read("e.toml"), RACE);
    }
    for folder in [".", "new/"] {
        shell(&format!("run --csv {folder}")).assert_refused("it is a folder");
    }
}
