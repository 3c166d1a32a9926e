//! Has the engine try a sheet before it is handed over, and takes out what it refuses.

use ratetree::{Code, Problem, Worksheet, evaluate};
use serde_json::{Value, json};

use super::{Filled, TakenAs};
use crate::journal::Journal;

/// A curve that needs more quotes taken out than this is misread.
const MAX_REPAIRS: usize = 12;

/// Afterwards the sheet prices without an error, or is null.
pub(crate) fn vet(filled: &mut Filled, journal: &mut Journal) {
    let mut repairs = 0;
    while !filled.sheet.is_null() {
        filled.sheet["version"] = json!(Worksheet::VERSION);
        let report = evaluate(&filled.sheet.clone().into());
        let Some(problem) = report.problems.into_iter().find(Problem::is_error) else { return };
        let path = problem.path.clone().unwrap_or_default();
        repairs += 1;
        if repairs > MAX_REPAIRS || take_out_quote(&path, &problem, filled, journal).is_none() {
            take_out_part(&path, &problem, filled, journal);
        }
    }
}

/// The name and the index of a step such as `quotes[3]`.
fn step(text: &str) -> (&str, Option<usize>) {
    text.split_once('[')
        .map_or((text, None), |(name, index)| (name, index.trim_end_matches(']').parse().ok()))
}

/// Switches off the quote at `path`, or drops the point or the bond there.
fn take_out_quote(path: &str, problem: &Problem, filled: &mut Filled, journal: &mut Journal) -> Option<()> {
    let mut steps = path.split('.').map(step);
    let (curve, sources) = match steps.next()? {
        ("curve", _) => (filled.sheet.get_mut("curve")?, filled.sources.first_mut()?),
        ("projections", Some(at)) => {
            (filled.sheet.get_mut("projections")?.get_mut(at)?, filled.sources.get_mut(at + 1)?)
        }
        _ => return None,
    };
    let (list, index) = steps.next()?;
    let index = index.filter(|index| *index < sources.len() && sources.len() > 1)?;
    let line = sources[index];
    let is_in_use = |quote: &&mut Value| quote.get("use").is_none();
    let outcome = if list == "quotes" {
        curve["quotes"].get_mut(index).filter(is_in_use)?["use"] = json!(false);
        "switched off"
    } else {
        for field in ["times", "rates", "factors", "bonds"] {
            if let Some(items) =
                curve.get_mut(field).and_then(Value::as_array_mut).filter(|items| index < items.len())
            {
                items.remove(index);
            }
        }
        sources.remove(index);
        "left out"
    };
    let message = format!("No curve can be built with this line, so it is {outcome}. {}", problem.message);
    let problem = reworded(problem, message).on_line(line);
    journal.report(if list == "quotes" {
        problem
            .at(&path.split_inclusive(']').take(1 + usize::from(path.starts_with('p'))).collect::<String>())
    } else {
        problem
    });
    Some(())
}

/// Drops the model, the fixings or the projections if the fault is theirs, and otherwise the whole sheet.
fn take_out_part(path: &str, problem: &Problem, filled: &mut Filled, journal: &mut Journal) {
    let parts = [
        ("models", TakenAs::Model, "volatilities"),
        ("fixings", TakenAs::Fixings, "fixings"),
        ("projections", TakenAs::Projection, "swaps on other rates"),
    ];
    let part = parts.into_iter().find(|part| path.starts_with(part.0) && filled.sheet.get(part.0).is_some());
    match part.zip(filled.sheet.as_object_mut()) {
        Some(((field, _, name), sheet)) => {
            sheet.remove(field);
            journal.report(Code::Unsupported.warning(format!(
                "The {name} do not go with this curve, so they are left out. {}",
                problem.message
            )));
        }
        None => {
            // Where lines have been faulted already, they are the cause.
            if !journal.has_errors() {
                let refusal = reworded(
                    problem,
                    format!("No curve can be built from these figures. {}", problem.message),
                );
                journal.report(match filled.sources.first().and_then(|lines| lines.first()) {
                    Some(line) => refusal.on_line(*line),
                    None => refusal,
                });
            }
            *filled = Filled { finds: std::mem::take(&mut filled.finds), ..Filled::default() };
        }
    }
    for find in filled
        .finds
        .iter_mut()
        .filter(|find| part.map_or(find.taken_as != TakenAs::LeftOut, |part| part.1 == find.taken_as))
    {
        (find.taken_as, find.reason) = (TakenAs::LeftOut, problem.message.clone());
    }
}

/// The pricer's problem in the reader's words. Its path is dropped, since the sheet has changed.
fn reworded(problem: &Problem, message: String) -> Problem {
    let mut reworded = Code::InvalidValue.error(message);
    reworded.code = problem.code;
    reworded
}
