//! Each case names its own source.

use crate::support::*;

#[test]
fn every_reference_case_is_within_its_tolerance() {
    let (mut checked, mut failures) = (0, Vec::new());
    for entry in std::fs::read_dir(data_path("reference/cases")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let case = data(&format!("reference/cases/{name}"));
        let report = report(&case["sheet"]);
        for (id, expected) in case["expect"].as_object().unwrap() {
            let error = report.price(id).map(|price| (price - expected["price"].as_f64().unwrap()).abs());
            if error.is_none_or(|error| error > expected["tolerance"].as_f64().unwrap()) {
                failures.push(format!(
                    "{name} {id}: off by {error:?} {:?}",
                    report.problems.iter().find(|p| p.is_error())
                ));
            }
            checked += 1;
        }
    }
    assert!(checked > 300 && failures.is_empty(), "{}", failures.join("\n"));
}
