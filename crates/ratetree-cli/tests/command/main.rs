//! The command, run as a user runs it.

mod commands;
#[cfg(target_os = "linux")]
mod limits;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_ratetree");
const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests");

struct Run {
    code: Option<i32>,
    out: String,
    err: String,
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|_| panic!("exit {:?} with no JSON: {}", self.code, self.err))
    }
}

/// Runs the command in the folder of test data, with `input` as standard input.
fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    finish(Command::new(PROGRAM).args(arguments.split(' ')), input.as_ref())
}

fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command
        .current_dir(DATA)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A refusal may come before all the input is taken.
    child.stdin.take().unwrap().write_all(input).ok();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn data(path: &str) -> Value {
    serde_json::from_slice(&std::fs::read(format!("{DATA}/{path}")).unwrap()).unwrap()
}

/// A case in `tests/reference/cases`, which names the source of its prices.
fn case(name: &str) -> Value {
    data(&format!("reference/cases/{name}.json"))
}
