//! The kinds of problem.

use super::Problem;

macro_rules! codes {
    ($($(#[$meaning:meta])* $code:ident = $name:literal,)*) => {
        /// A kind of [`Problem`]. Its name is the problem's `code`, and stays the same in later versions.
        ///
        /// ```
        /// use ratetree::Code;
        ///
        /// let problem = Code::NoCurve.error("The sheet has no curve.");
        /// assert!(problem.is(Code::NoCurve));
        /// assert_eq!(problem.code, "no-curve");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "ProblemCode"))]
        #[non_exhaustive]
        pub enum Code {
            $($(#[$meaning])* #[cfg_attr(feature = "schema", schemars(rename = $name))] $code,)*
        }

        impl Code {
            /// The name, such as `unknown-field`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$code => $name,)*
                }
            }
        }
    };
}

impl Code {
    /// Something that could not be read or computed.
    pub fn error(self, message: impl Into<String>) -> Problem {
        Problem::error(self.name(), message)
    }

    /// Something the user should check.
    pub fn warning(self, message: impl Into<String>) -> Problem {
        Problem::warning(self.name(), message)
    }

    /// A choice made for the user.
    pub fn info(self, message: impl Into<String>) -> Problem {
        Problem::info(self.name(), message)
    }
}

codes! {
    // The worksheet
    /// The worksheet's text is not JSON.
    InvalidJson = "invalid-json",
    /// The worksheet has a format that this build does not know.
    NewerVersion = "newer-version",
    /// A field's name is not one that its object takes.
    UnknownField = "unknown-field",
    /// A field that is needed is absent, such as a past fixing.
    MissingField = "missing-field",
    /// A value is of the wrong type or out of range, or has no meaning beside the others.
    InvalidValue = "invalid-value",
    /// A payoff formula cannot be read.
    InvalidFormula = "invalid-formula",
    /// Two projections, two models or two trades have one id.
    DuplicateId = "duplicate-id",
    /// An id names nothing on the sheet.
    UnknownId = "unknown-id",
    /// A size is past one of the [`limits`](crate::limits).
    Limit = "limit",
    /// A number looks to be in the wrong unit, as 0.05% typed for 5% is.
    SuspectUnits = "suspect-units",
    /// A result is too large to hold, or has no value.
    NotFinite = "not-finite",

    // Dates
    /// A calendar date was typed, and the curve has no valuation date.
    NeedsDate = "needs-date",
    /// A time lies before the valuation date.
    InThePast = "in-the-past",
    /// Times are not in the order that they must have.
    UnorderedTimes = "unordered-times",
    /// A dated curve gives no conventions, so plain ones are used.
    DefaultConventions = "default-conventions",

    // Curves
    /// The sheet has no curve.
    NoCurve = "no-curve",
    /// The curve has no quote in use.
    NoQuotes = "no-quotes",
    /// A quote's period began before the valuation date.
    Expired = "expired",
    /// A quote is left out because others cover its period.
    Overlap = "overlap",
    /// Two quotes end on one day.
    SameEnd = "same-end",
    /// No quote covers a stretch of the curve.
    Gap = "gap",
    /// No curve reprices the quotes.
    CurveFit = "curve-fit",
    /// A quote is out of line with its neighbours.
    SuspectQuote = "suspect-quote",
    /// A trade reaches past the last quote.
    Extrapolation = "extrapolation",
    /// Basis quotes tie curves to one another in a circle, so that none can be built first.
    BasisCircle = "basis-circle",
    /// A projection's par rates are discounted on the projection itself, which quoted swaps would not be.
    SelfDiscounted = "self-discounted",
    /// Fixings name no curve, on a sheet that has several.
    SharedFixings = "shared-fixings",

    // Models
    /// A trade or a view needs a model, and the sheet has none.
    NoModel = "no-model",
    /// The model cannot price this trade.
    ModelMismatch = "model-mismatch",
    /// A lognormal model meets a forward rate that is not positive.
    NegativeForward = "negative-forward",
    /// A tree's lowest rates turn negative.
    NegativeRates = "negative-rates",
    /// No tree has these inputs.
    TreeFit = "tree-fit",
    /// A typed tree ends before the trade does.
    TreeTooShort = "tree-too-short",
    /// A model implies its own curve, so the sheet's plays no part in its prices.
    UnusedCurve = "unused-curve",
    /// A list of inputs is too short, so its last entry is repeated.
    ListRepeated = "list-repeated",
    /// A volatility looks to be in the wrong unit, or normal for lognormal or the reverse.
    SuspectVolatility = "suspect-volatility",
    /// A fit does not settle, or its data leave a parameter unsettled.
    Fit = "fit",
    /// No caplet volatility reprices a quoted cap.
    Strip = "strip",
    /// A fixing or an exercise falls between a tree's steps.
    OffGrid = "off-grid",
    /// A numerical limit stopped short of its usual accuracy.
    NotConverged = "not-converged",

    // Trades
    /// A bond is repaid on the valuation date, and so is worth nothing.
    PaidToday = "paid-today",
    /// A day of exercise, or its notice, has passed.
    Lapsed = "lapsed",
    /// An expiry or a delivery rolls with one of its underlying's dates.
    DateRolled = "date-rolled",
    /// A settlement typed as a tenor counts from a spot that is not today.
    SettlesFromSpot = "settles-from-spot",
    /// A bond takes a money-market day count from the curve.
    SuspectDayCount = "suspect-day-count",
    /// A fixing is dated after the valuation date, or a trade's own prevails over it.
    UnusedFixing = "unused-fixing",
    /// A schedule has an odd period that was probably not meant.
    SuspectStub = "suspect-stub",
    /// An exercise comes just after a period's start, and so does not enter that period.
    PeriodSkipped = "period-skipped",
    /// An expiry or a delivery comes just before a coupon, which is then delivered with the bond.
    CouponDelivered = "coupon-delivered",
    /// A rate that is already set is read off the curve.
    FixingFromCurve = "fixing-from-curve",
    /// A floating leg's period or reset is not that of its projection's index.
    IndexMismatch = "index-mismatch",
    /// With no model of rates, a rate in arrears or an average is taken at its forward.
    NoConvexity = "no-convexity",
    /// A floating period that is running at delivery is not delivered.
    RunningPeriod = "running-period",
    /// A strike looks to be in other units than its underlying or the curve.
    SuspectStrike = "suspect-strike",
    /// The number of options equals their bond's face value, which is then counted twice.
    SuspectNotional = "suspect-notional",
    /// An underlying's market price plays no part under this model.
    UnusedPrice = "unused-price",
    /// With no model of rates, a future is priced as a forward.
    FutureAsForward = "future-as-forward",
    /// No yield, spread or value of an input gives what was asked for.
    NoSolution = "no-solution",
    /// More than one value of an input gives what was asked for.
    SeveralSolutions = "several-solutions",

    // Views
    /// A view's request cannot be met.
    InvalidRequest = "invalid-request",
    /// The model has a tree only if it is given a step.
    NeedsStep = "needs-step",
    /// The model has no tree.
    NoTree = "no-tree",
    /// The trade is not a list of payments.
    NoCashFlows = "no-cash-flows",
    /// The hedge bonds cannot replicate the trade, or not to its end.
    Hedge = "hedge",

    // Pastes and files
    /// The file is neither text nor a workbook.
    NotText = "not-text",
    /// The JSON is not a worksheet.
    NotAWorksheet = "not-a-worksheet",
    /// The workbook cannot be unpacked.
    WorkbookDamaged = "workbook-damaged",
    /// This build does not read workbooks.
    WorkbookUnsupported = "workbook-unsupported",
    /// No line holds what was looked for.
    NothingRead = "nothing-read",
    /// The input is of a kind that is not read, or that no cell formula can repeat.
    Unsupported = "unsupported",
    /// The file does not settle a choice, so the likeliest reading is used.
    Guess = "guess",
    /// A choice names no decision, or no alternative of it.
    UnknownChoice = "unknown-choice",
    /// A choice is for a decision that this file or this curve does not raise.
    UnusedChoice = "unused-choice",
    /// Further problems are counted and not listed.
    MoreProblems = "more-problems",
    /// A line of prose is passed over.
    Sentence = "sentence",
    /// A row has more or fewer cells than its table.
    RaggedRow = "ragged-row",
    /// A number has been cut in two by the separator.
    SplitNumber = "split-number",
    /// A cell that should hold a number does not.
    NotANumber = "not-a-number",
    /// A quote has no value.
    MissingValue = "missing-value",
    /// Decimal points and decimal commas are mixed.
    MixedMarks = "mixed-marks",
    /// Percentages and decimals are mixed.
    MixedUnits = "mixed-units",
    /// A quote is too large or too small to be believed.
    OutOfRange = "out-of-range",
    /// A quote is far from its neighbours.
    Outlier = "outlier",
    /// A maturity or a date is given twice.
    Duplicate = "duplicate",
    /// A future is quoted as a rate, not a price.
    FutureAsRate = "future-as-rate",
    /// A rate looks like a price.
    PriceAsRate = "price-as-rate",
    /// A quote has a bid or an ask, not both.
    OneSided = "one-sided",
    /// A bid and an ask are too far apart.
    WideSpread = "wide-spread",
    /// No column holds the quotes.
    NoQuoteColumn = "no-quote-column",
    /// A line does not say what its maturity is.
    NoMaturity = "no-maturity",
    /// A line gives two maturities that disagree.
    TwoMaturities = "two-maturities",
    /// A future does not say which contract it is.
    NoContract = "no-contract",
    /// The quotes need a valuation date.
    NoDate = "no-date",
    /// The file has no row or column for the date asked for.
    NoSuchDate = "no-such-date",
    /// A quote belongs to another curve.
    OtherCurve = "other-curve",
    /// A rate's past fixings were pasted where a curve belongs.
    FixingsAsCurve = "fixings-as-curve",
    /// Volatilities were pasted where a curve belongs.
    VolatilitiesAsCurve = "volatilities-as-curve",
    /// Volatility quotes give no strike, and are taken to be at the money.
    StrikesAtTheMoney = "strikes-at-the-money",
    /// One of Twarog's records cannot be read.
    BadRecord = "bad-record",

    // Links
    /// The text holds no link.
    LinkMissing = "link-missing",
    /// The link has been cut short.
    LinkTruncated = "link-truncated",
    /// The link cannot be unpacked.
    LinkDamaged = "link-damaged",
    /// The link has a format that this build does not know.
    LinkNewer = "link-newer",
    /// The link unpacks to more than a worksheet may hold.
    LinkTooLarge = "link-too-large",

    // The workbook and the command
    /// The sheet has no curve and no trade.
    NothingToExport = "nothing-to-export",
    /// A trade is exported as a value.
    NoFormulas = "no-formulas",
    /// A tab's formulas do not give the pricer's price.
    Disagreement = "disagreement",
    /// The workbook cannot be written.
    Workbook = "workbook",
    /// A file cannot be read.
    UnreadableFile = "unreadable-file",
    /// A file cannot be written.
    UnwritableFile = "unwritable-file",
}
