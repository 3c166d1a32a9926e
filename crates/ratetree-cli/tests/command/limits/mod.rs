//! The limits of `docs/limits.md`, under caps on memory and processor time.

mod engine;
mod readers;

use std::process::Command;

use serde_json::Value;

use crate::{PROGRAM, finish};

/// A refusal takes little more memory than the input.
const REFUSAL_MB: usize = 64;

fn capped(arguments: &str, megabytes: usize, input: impl AsRef<[u8]>) -> Value {
    let script = format!("ulimit -v {}; ulimit -t 30; exec \"$0\" {arguments} --json", megabytes << 10);
    finish(Command::new("sh").args(["-c", &script, PROGRAM]), input.as_ref()).json()
}

#[track_caller]
fn assert_refused(arguments: &str, input: impl AsRef<[u8]>, named: &str) {
    let problem = &capped(arguments, REFUSAL_MB, input)["problems"][0];
    let is_limit = problem["code"] == "limit" || problem["code"] == "link-too-large";
    assert!(is_limit && problem["message"].as_str().unwrap().contains(named), "{problem}");
}
