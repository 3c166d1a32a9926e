//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use ratetree::views::Layer;

const EXAMPLES: &str = "\
Examples:
  ratetree read quotes.csv --date 2018-06-04 --sheet > sheet.json
  ratetree price sheet.json
  ratetree tree sheet.json --trade call --hedge 9,8
  ratetree export sheet.json --xlsx sheet.xlsx
  ratetree link sheet.json --base https://example.edu/ratetree/

A SHEET is a worksheet's JSON file or a link to one. For any file, - is standard input.
The exit code is 1 if anything is an error; the rest is still printed.";

/// Interest-rate curves, lattices and option prices that show their working.
#[derive(Parser)]
#[command(name = "ratetree", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print JSON in place of tables
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Price a worksheet's trades
    Price {
        /// A worksheet's JSON file, a link, or - for standard input
        sheet: PathBuf,
    },
    /// Read market data from text, CSV, TSV, xlsx, xls or ods
    Read {
        /// The file, or - for standard input
        file: PathBuf,
        /// The valuation date; in a history, the row to use
        #[arg(long, value_name = "YYYY-MM-DD")]
        date: Option<String>,
        /// What the file holds
        #[arg(long = "as", value_name = "KIND", default_value = "curve")]
        kind: Kind,
        /// Print only the worksheet, ready for the other commands
        #[arg(long, conflicts_with_all = ["json", "kind"])]
        sheet: bool,
        #[command(flatten)]
        choices: Choices,
    },
    /// List a trade's payments, with the values that add up to its price
    CashFlows {
        /// A worksheet's JSON file, a link, or - for standard input
        sheet: PathBuf,
        /// The trade
        #[arg(long, value_name = "ID")]
        trade: String,
    },
    /// Show a tree: its short rates, a trade's values, and the hedge
    Tree {
        /// A worksheet's JSON file, a link, or - for standard input
        sheet: PathBuf,
        #[command(flatten)]
        view: TreeView,
    },
    /// Show a tree's calibration: each step's rates, probability and volatilities
    Model {
        /// A worksheet's JSON file, a link, or - for standard input
        sheet: PathBuf,
        /// The model, if not the first
        #[arg(long, value_name = "ID")]
        model: Option<String>,
        /// A step to use in place of the model's, which may have none
        #[arg(long, value_name = "YEARS")]
        step: Option<f64>,
    },
    /// Value a trade along each path of a small tree
    Paths {
        /// A worksheet's JSON file, a link, or - for standard input
        sheet: PathBuf,
        /// The trade
        #[arg(long, value_name = "ID")]
        trade: String,
        /// A step to use in place of the model's, which may have none
        #[arg(long, value_name = "YEARS")]
        step: Option<f64>,
    },
    /// Write a workbook whose curve and trees are live cell formulas
    Export {
        /// A worksheet's JSON file, a link, or - for standard input
        sheet: PathBuf,
        /// The file to write
        #[arg(long, value_name = "FILE")]
        xlsx: PathBuf,
        /// A step for the trees of models that have none
        #[arg(long, value_name = "YEARS")]
        step: Option<f64>,
    },
    /// Turn a worksheet into a link, or a link back into its worksheet
    Link {
        /// A worksheet's JSON file, a link, or - for standard input
        sheet: PathBuf,
        /// The page's address, to put before the link's #v1=
        #[arg(long, value_name = "URL")]
        base: Option<String>,
    },
    /// Price a worksheet's trades on each curve in a file of Twarog's records
    Batch {
        /// A worksheet's JSON file, a link, or - for standard input
        sheet: PathBuf,
        /// The file of records: N and N yields, or N, a and b, on each line
        records: PathBuf,
        /// Print only the parameter records, with each curve's a and b
        #[arg(long, conflicts_with = "json")]
        parameters: bool,
        #[command(flatten)]
        choices: Choices,
    },
}

#[derive(Args)]
pub struct TreeView {
    /// The trade to value at each node
    #[arg(long, value_name = "ID")]
    pub trade: Option<String>,
    /// The model, if not the trade's own or the first
    #[arg(long, value_name = "ID")]
    pub model: Option<String>,
    /// The maturities in years of the bonds that replicate the trade, such as 9,8
    #[arg(long, value_name = "YEARS", value_delimiter = ',', requires = "trade")]
    pub hedge: Vec<f64>,
    /// What to show in place of the short rate and the value
    #[arg(long, value_delimiter = ',', value_parser = PossibleValuesParser::new(LAYERS).try_map(layer))]
    pub layers: Vec<Layer>,
    /// The maturity for the layers of a bond and of the forward measure
    #[arg(long, value_name = "YEARS")]
    pub maturity: Option<f64>,
    /// The delivery for the layers of forward and futures prices
    #[arg(long, value_name = "YEARS")]
    pub delivery: Option<f64>,
    /// A step to use in place of the model's, which may have none
    #[arg(long, value_name = "YEARS")]
    pub step: Option<f64>,
    /// The last step to show
    #[arg(long, value_name = "N")]
    pub last_step: Option<usize>,
}

const LAYERS: [&str; 11] = [
    "short-rate",
    "discount",
    "state-price",
    "probability",
    "forward-probability",
    "bond",
    "forward-price",
    "futures-price",
    "underlying",
    "payoff",
    "value",
];

fn layer(name: String) -> serde_json::Result<Layer> {
    serde_json::from_value(name.into())
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Kind {
    /// Quotes, zero rates, discount factors or par yields
    Curve,
    /// Cap or swaption volatilities
    Volatilities,
    /// Yield curves by date, to estimate volatilities from
    History,
    /// One rate's past fixings, by date
    Fixings,
}

#[derive(Args)]
pub struct Choices {
    /// Override one of the listed decisions, such as table-1.units=bp. May be repeated
    #[arg(long, value_name = "ID=VALUE", value_parser = choice)]
    pub choose: Vec<(String, String)>,
}

fn choice(text: &str) -> Result<(String, String), &'static str> {
    let (id, value) =
        text.split_once('=').ok_or("write a decision's id, = and a value, such as table-1.units=bp")?;
    Ok((id.to_owned(), value.to_owned()))
}
