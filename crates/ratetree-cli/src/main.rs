//! The `ratetree` command.

mod arguments;
mod commands;
mod input;
mod output;
mod show;
mod table;

use std::process::ExitCode;

use arguments::Arguments;
use clap::Parser;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = commands::run(&arguments.command);
    outcome
        .unwrap_or_else(|problem| output::Output::refusal(problem, &arguments.command))
        .print(arguments.json)
}
