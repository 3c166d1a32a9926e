//! The user's own word on a range, a turn, and each column's role and unit.

use ratetree_import::{CellRole, Options, Reading, read};

use crate::{JUNE_2018, on, problems, summary};

/// `choices` are as the command takes them, with spaces between.
fn read_with(paste: &str, choices: &str) -> Reading {
    let pairs = choices.split_whitespace().map(|choice| choice.split_once('=').unwrap());
    let mut options = pairs.fold(on(JUNE_2018), |options, (id, value)| options.choose(id, value));
    options.grid = true;
    read(paste.as_bytes(), &options)
}

#[test]
fn roles_units_ranges_and_turns_settle_the_reading() {
    let table = "aa,bb,cx,dx\n7,1,250,0.98\n8,2,270,0.95\n9,4,290,0.89";
    let across = "x,6,12,24\nMon,2.0,2.1,2.2\nTue,2.5,2.7,2.9";
    for (paste, choices, curve) in [
        (
            table,
            "column-B.role=maturity column-C.role=swap column-C.unit=bp",
            "swap 1Y 0.025, swap 2Y 0.027, swap 4Y 0.029",
        ),
        (
            table,
            "column-B.role=maturity column-B.unit=half-years column-D.role=discount",
            "discount: 0.5 0.98, 1 0.95, 2 0.89",
        ),
        (
            table,
            "range=B2:C3 column-C.role=zero column-C.unit=bp column-B.role=maturity",
            "zero: 1 0.025, 2 0.027",
        ),
        (
            table,
            "column-A.role=ignore column-C.role=ignore column-B.role=maturity",
            "discount: 1 0.98, 2 0.95, 4 0.89",
        ),
        (table, "range=B:B,D:D", "discount: 1 0.98, 2 0.95, 4 0.89"),
        (
            across,
            "turn=yes row-1.role=maturity row-1.unit=months row-3.role=par",
            "par: 6M 0.025, 12M 0.027, 24M 0.029",
        ),
        ("k_1.5 x 2.5\nk_3 y 2.7", "column-A.role=maturity column-C.role=zero", "zero: 1.5 0.025, 3 0.027"),
        ("Inflation,Tenor,Spread\nx,2Y,2.5\nx,5Y,2.7", "column-C.role=ois", "ois 2Y 0.025, ois 5Y 0.027"),
        ("x,2.5\ny,2.7", "column-B.role=zero table-1.time-unit=years", "zero: 1 0.025, 2 0.027"),
        (
            "3,6,2.5\n6,9,2.7",
            "column-A.role=start column-A.unit=months column-B.role=maturity column-B.unit=months column-C.role=fra",
            "fra 3M 6M 0.025, fra 6M 9M 0.027",
        ),
        (
            "3M,2.30,2.32,Sep18,97.52\n6M,2.46,2.48,Dec18,97.35",
            "column-A.role=maturity column-B.role=bid column-C.role=ask column-D.role=maturity column-E.role=future",
            "deposit 3M 0.0231, deposit 6M 0.0247, future 2018-09 97.52, future 2018-12 97.35",
        ),
        (
            "Date,1Y,2Y,5Y\n2018-06-01,2.0,2.1,2.2\n2018-06-04,2.5,2.7,2.9",
            "column-B.role=zero column-D.role=zero",
            "zero: 1Y 0.025, 5Y 0.029",
        ),
        (
            "Date,1,2\n2018-06-01,2.0,2.1\n2018-06-04,2.5,2.7\n2018-06-05,2.6,2.8",
            "turn=yes row-1.role=maturity",
            "zero: 1 0.025, 2 0.027",
        ),
        (
            "a,b,c\n2018-06-01,1,2.0\n2018-06-01,2,2.1\n2018-06-04,1,2.5\n2018-06-04,2,2.7",
            "column-A.role=date column-B.role=maturity column-C.role=swap",
            "swap 1Y 0.025, swap 2Y 0.027",
        ),
    ] {
        let reading = read_with(paste, choices);
        assert_eq!((&*summary(&reading), &*problems(&reading)), (curve, ""), "{choices}");
    }
    let bonds = read_with(
        "1,0,97.5\n2,3,100.4",
        "column-A.role=maturity column-B.role=coupon column-C.role=bond-price",
    );
    assert_eq!(bonds.sheet.as_json()["curve"]["bonds"][1]["coupon"], 0.03);
}

#[test]
fn a_role_or_a_range_that_cannot_be_is_reported() {
    for choices in ["column-B.role=colour", "range=B3:!", "column-A.role=maturity column-A.unit=bp"] {
        assert_eq!(problems(&read_with("2Y,2.78\n5Y,2.93", choices)), "0 unknown-choice", "{choices}");
    }
    assert_eq!(problems(&read_with("2Y,2.78", "row-1.role=zero")), "0 unused-choice");
}

#[test]
fn each_cell_shows_what_it_was_taken_for() {
    use CellRole::{Heading, Maturity, Problem, Quote, Text, Unused};
    let grid = read_with("My swaps\nTenor,Rate,Volume\n2Y,2.78,10\n3Y,286,12\n5Y,2.93,14", "").grid.unwrap();
    let roles: Vec<Vec<CellRole>> =
        grid.rows.iter().map(|row| row.cells.iter().map(|cell| cell.role).collect()).collect();
    assert_eq!(
        roles[..4],
        [
            vec![Text],
            vec![Heading, Heading, Text],
            vec![Maturity, Quote, Unused],
            vec![Maturity, Problem, Unused]
        ]
    );
    assert_eq!((grid.height, grid.width), (5, 3));
    assert!(read(b"2Y 2.78", &Options::default()).grid.is_none());
}

#[test]
fn a_long_file_shows_its_ends_and_the_row_that_is_used() {
    let day = |index| format!("{}-{:02}-04,2.5,2.7\n", 1950 + index / 12, 1 + index % 12);
    let paste = format!("Date,1Y,2Y\n{}", (0..1500).map(day).collect::<String>());
    let reading = read_with(&paste, "");
    let lines: Vec<usize> = reading.grid.unwrap().rows.iter().map(|row| row.line).collect();
    assert!(lines.len() <= 400 && [1, reading.sources[0], 1501].iter().all(|line| lines.contains(line)));
}
