//! The native side of `npm run bench`. Reads a list of `{call, sheets}` from the file named in
//! `RATETREE_JOBS`, and prints each job's median milliseconds as a JSON list.

use ratetree::{Worksheet, evaluate, views};
use serde::Deserialize;
use std::hint::black_box;
use std::time::{Duration, Instant};

#[derive(Deserialize)]
struct Job {
    call: String,
    sheets: Vec<Worksheet>,
}

fn median_ms(job: &Job) -> f64 {
    let (began, mut times) = (Instant::now(), Vec::new());
    for sheet in job.sheets.iter().cycle() {
        let start = Instant::now();
        match job.call.as_str() {
            "risk" => drop(black_box(views::risk(sheet, &views::RiskRequest::default(), &|_| {}))),
            _ => drop(black_box(evaluate(sheet))),
        }
        times.push(start.elapsed().as_secs_f64() * 1e3);
        if times.len() >= 5 && began.elapsed() > Duration::from_secs(1) {
            break;
        }
    }
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Some(path) = std::env::var_os("RATETREE_JOBS") else {
        println!("Run `npm run bench`, which writes the jobs and compares them with other libraries.");
        return Ok(());
    };
    let jobs: Vec<Job> = serde_json::from_str(&std::fs::read_to_string(path)?)?;
    println!("{}", serde_json::json!(jobs.iter().map(median_ms).collect::<Vec<_>>()));
    Ok(())
}
