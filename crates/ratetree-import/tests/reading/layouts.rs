//! One set of quotes in every arrangement.

use crate::{JUNE_2018, check, check_all};

const RATES: &str = "deposit 3M 0.0231, deposit 6M 0.0247, swap 2Y 0.0278, swap 5Y 0.0293";
const FUTURES: &str = "future 2018-09 97.52, future 2018-12 97.355, future 2019-03 97.245";
const BOTH: &str = "deposit 1M 0.0201, deposit 3M 0.0231, future 2018-09 97.52, future 2018-12 97.355, \
                    future 2019-03 97.245, swap 2Y 0.0278, swap 5Y 0.0293";

#[test]
fn separators() {
    check_all(
        JUNE_2018,
        RATES,
        &[
            "3M,2.31\n6M,2.47\n2Y,2.78\n5Y,2.93",
            "3M, 2.31\n6M, 2.47\n2Y, 2.78\n5Y, 2.93",
            "3M 2,31\n6M 2,47\n2Y 2,78\n5Y 2,93",
            "3M;2,31 %\n6M;2,47 %\n2Y;2,78 %\n5Y;2,93 %",
            "\"Tenor\",\"Rate\"\n\"3M\",\"2,31\"\n\"6M\", \"2,47\"\n\"2Y\",\"2,78\"\n\"5Y\",\"2,93\"",
            "sep=;\nTenor;Rate\n3M;2.31\n6M;2.47\n2Y;2.78\n5Y;2.93",
            "3M: 2.31%\n6M = 2.47%\n2Y @ 2.78%\n5Y:2.93",
            "- 3M - 2.31%\n- 6M – 2.47%\n• 2Y 2.78%\n4) 5Y 2.93%",
            "3M 2.31, 6M 2.47, 2Y 2.78, 5Y 2.93",
            "3M 2.31; 6M 2.47\n2Y 2.78; 5Y 2.93",
            "3M 2.31 6M 2.47 2Y 2.78 5Y 2.93",
            "3M\t2.31\n6M\t2.47\n\n2Y,2.78\n5Y,2.93",
            "3M\t2.31\n6M\t2.47\n2Y 2.78\n5Y 2.93",
            "3M ........ 2.31\n6M ........ 2.47\n2Y ........ 2.78\n5Y ........ 2.93",
            "3-month LIBOR is 2.31% and 6-month LIBOR is 2.47%.\nThe two-year swap rate is 2.78%.\nThe five-year swap rate is 2.93 percent.",
        ],
    );
}

#[test]
fn markup_and_terminals() {
    check_all(
        JUNE_2018,
        RATES,
        &[
            "```\n| Tenor | Rate |\n|:--|--:|\n| **3M** | 2.31 |\n| 6M | 2.47 |\n| 2Y | 2.78 |\n| 5Y | 2.93 |\n```",
            "\\begin{tabular}{lr}\n\\hline\nTenor & Rate (\\%) \\\\\n3M & 2.31 \\\\\n6M & $2.47$ \\\\\n2Y & 2.78 \\\\\n5Y & 2.93 \\\\ \\hline\n\\end{tabular}",
            "<table>\n<tr><th>Tenor</th><th>Rate</th></tr>\n<tr><td>3M</td><td>2.31</td></tr>\n<tr><td>6M</td><td>2.47</td></tr>\n<tr><td>2&nbsp;Y</td><td>2.78</td></tr>\n<tr><td>5Y</td><td><b>2.93</b></td></tr>\n</table>",
            "┌───────┬──────┐\n│ tenor │ rate │\n├───────┼──────┤\n│ 3M    │ 2.31 │\n│ 6M    │ 2.47 │\n│ 2Y    │ 2.78 │\n│ 5Y    │ \u{1B}[32m2.93\u{1B}[0m │\n└───────┴──────┘",
            " tenor | rate\n-------+------\n 3M    | 2.31\n 6M    | 2.47\n 2Y    | 2.78\n 5Y    | 2.93\n(4 rows)",
            "  tenor  rate\n0    3M  2.31\n1    6M  2.47\n2    2Y  2.78\n3    5Y  2.93",
            ",tenor,rate\n0,3M,2.31\n1,6M,2.47\n2,2Y,2.78\n3,5Y,2.93",
            "1\t3M\t2.31\n2\t6M\t2.47\n3\t2Y\t2.78\n4\t5Y\t2.93",
            "USD SWAP CURVE                      Page 1/1\n   Tenor      Bid      Ask    Change   Time\n 1) 3 MO    2.3000   2.3200   +0.0040  16:59\n 2) 6 MO    2.4600   2.4800            16:59\n 3) 2 YR    2.7750   2.7850   -0.0110  17:00\n 4) 5 YR    2.9250   2.9350    unch    17:00",
            "Term\tUnit\tTicker\tBid\tAsk\tSpread\tRate Type\n3\tMO\tUS0003M\t2.31\t2.31\t0\tCash Rates\n6\tMO\tUS0006M\t2.47\t2.47\t0\tCash Rates\n2\tYR\tUSSWAP2\t2.775\t2.785\t0\tSwap Rates\n5\tYR\tUSSWAP5\t2.92\t2.94\t0\tSwap Rates",
            "Term,Unit,Rate\n3,MO,2.31\n6,MO,2.47\n2,YR,2.78\n5,YR,2.93",
        ],
    );
}

#[test]
fn titles_footers_and_headers() {
    check_all(
        JUNE_2018,
        RATES,
        &[
            "Table 3.1: Market rates on 4 June 2018\nMaturity Rate (%)\n3 months 2.31\n6 months 2.47\n2 years 2.78\n5 years 2.93\nSource: made up, 2018.\n12",
            "3.2 Market data\nUSD 3M LIBOR curve\n3M 2.31\n6M 2.47\nPage 1 of 2\n2Y 2.78\n5Y 2.93\n* Fixed at 11.00 in London\n© 2018 A Broker Ltd",
            "Report,Rates\nExported on,2018-06-05 08:30\nRows,4\n\nTenor,Rate\n,%\n3M,2.31\n\n6M,2.47\n2Y,2.78\n5Y,2.93\nAverage,2.6225\n,",
            "Tenor,Bid,Ask\nDeposits,,\n3M,2.30,2.32\n6M,2.46,2.48\nSwaps,,\n2Y,2.77,2.79\n5Y,2.92,2.94",
            "Tenor Bid Ask\n3M 2.30 2.32\n6M 2.46 2.48\n7\nTenor Bid Ask\n2Y 2.77 2.79\n5Y 2.92 2.94",
            "Bid\tAsk\n3M\t2.30\t2.32\n6M\t2.46\t2.48\n2Y\t2.77\t2.79\n5Y\t2.92\t2.94",
            "Tenor,\"Rate\n(%)\"\n3M,2.31\n6M,2.47\n2Y,2.78\n5Y,2.93",
            "Rate,Tenor,Type\n2.31,3M,Depo\n2.47,6M,Depo\n2.78,2Y,IRS\n2.93,5Y,IRS",
            "2.31 3M\n2.47 6M\n2.78 2Y\n2.93 5Y",
            "Tenor,Deposit,Swap\n3M,2.31,\n6M,2.47,\n2Y,,2.78\n5Y,,2.93",
            "\tCurrent\t1 month ago\t1 year ago\n3 Month\t2.31%\t2.36%\t1.22%\n6 Month\t2.47%\t2.51%\t1.42%\n2 Year\t2.78%\t2.71%\t1.51%\n5 Year\t2.93%\t2.88%\t1.83%",
            "Tenor\tChange (bp)\tPrevious\tLast\n3M\t+1.0\t2.30\t2.31\n6M\t-2.0\t2.49\t2.47\n2Y\t0\t2.78\t2.78\n5Y\t3.0\t2.90\t2.93",
            "Tenor,Maturity Date,Market Rate,Zero Rate,Discount\n3M,09/06/2018,2.31,2.33,0.9940\n6M,12/06/2018,2.47,2.49,0.9875\n2Y,06/08/2020,2.78,2.77,0.9458\n5Y,06/06/2023,2.93,2.91,0.8641",
            "Panel A\nd 3m 2.31\nd 6m 2.47\ns 2y 2.78\nS,5Y,2.93",
            "Term,Yield,Spread,Swap Rate\n3M,1.94,37,2.31\n6M,2.13,34,2.47\n2Y,2.52,26,2.78\n5Y,2.78,15,2.93",
            "2018-06-01,3M,2.3\n2018-06-01,2Y,2.7\n2018-06-04,3M,2.31\n2018-06-04,6M,2.47\n2018-06-04,2Y,2.78\n2018-06-04,5Y,2.93",
            "Close of business 4 June 2018\n3M 2.30 2.32\n6M 2.46 2.48\nSwap rates\n2Y 2.77 2.79\n5Y 2.92 2.94",
            "Cash rates,Bid,Ask\n3M,2.30,2.32\n6M,2.46,2.48\nSwap rates,Bid,Ask\n2Y,2.77,2.79\n5Y,2.92,2.94",
            "# my quotes\n3M 2.31\n6M 2.47\n# 1Y 2.60\n2Y 2.78\n5Y 2.93",
            "3M 2.30 2.32\n6M 2.46 2.48\n2Y 2.77 2.79\n5Y 2.92 2.94",
            "3M 2.30/2.32\n6M 2.46 / 2.48\n2Y 2.77-2.79\n5Y 2.92/94",
            "3M 2.31 +0.01\n6M 2.47 -0.02\n2Y 2.78 +0.00\n5Y 2.93 +0.03",
            "Deposit rates (decimals)\n3M 0.0231\n6M 0.0247\nSwap rates (bp)\n2Y 278\n5Y 293",
            "3M 0.0231\n6M 0.0247\n\n2Y 2.78\n5Y 2.93",
        ],
    );
}

#[test]
fn other_languages() {
    check_all(
        JUNE_2018,
        RATES,
        &[
            "Laufzeit;Geld;Brief\n3 Monate;2,30;2,32\n6 Monate;2,46;2,48\n2 Jahre;2,77;2,79\n5 Jahre;2,92;2,94\nQuelle: erfunden",
            "Échéance;Variation;Taux\n3 mois;0,01;2,31\n6 mois;0,02;2,47\n2 ans;0,01;2,78\n5A;0,03;2,93",
            "Tipo;Plazo;Tasa\nDepósito;3 meses;2,31\nDepósito;6 meses;2,47\nSwap;2 años;2,78\nSwap;5 años;2,93",
            "Scadenza Denaro Lettera\n3 mesi 2,30 2,32\n6 mesi 2,46 2,48\n2 anni 2,77 2,79\n5 anni 2,92 2,94",
            "期限,利率\n3个月,2.31\n6个月,2.47\n2年,２．７８\n5年,2.93",
            "3-Monats-Euribor 2,31 %\n6-Monats-Euribor 2,47 %\n2-Jahres-Swap 2,78 %\n5-Jahres-Swap 2,93 %",
            "Juoksuaika;Korko\n3M;2,31\n6M;2,47\n2Y;2,78\n5Y;2,93",
        ],
    );
}

#[test]
fn tables_that_run_across() {
    check_all(
        JUNE_2018,
        RATES,
        &[
            "3M\t6M\t2Y\t5Y\n2.31\t2.47\t2.78\t2.93",
            "Tenor,3M,6M,2Y,5Y\nRate,2.31,2.47,2.78,2.93",
            "Tenor 3 months 6 months 2 years 5 years\nRate (%) 2.31 2.47 2.78 2.93",
            "\t3M\t6M\t2Y\t5Y\nBid\t2.30\t2.46\t2.77\t2.92\nAsk\t2.32\t2.48\t2.79\t2.94\nChange\t0.01\t0\t0\t0.02",
            "3M\t6M\t2Y\t5Y\nBid\t2.30\t2.46\t2.77\t2.92\nAsk\t2.32\t2.48\t2.79\t2.94",
            "Type;Depo;Depo;Swap;Swap\nTerm;3M;6M;2Y;5Y\nQuote;2,31;2,47;2,78;2,93",
            "3M\t6M\t2Y\t5Y\n2.30\t2.46\t2.77\t2.92\n2.32\t2.48\t2.79\t2.94",
            "Term 3M\nRate 2.31\nTerm 6M 2Y 5Y\nRate 2.47 2.78 2.93",
            "LIBOR 3M 6M\n2.31 2.47\n\nSwaps 2Y 5Y\n2.78 2.93",
            "Months,3,6\nLIBOR,2.31,2.47\nYears,2,5\nSwap rate,2.78,2.93",
        ],
    );
    check_all(
        JUNE_2018,
        FUTURES,
        &[
            "43362\t43453\t43544\n97.52\t97.355\t97.245",
            "Month 19/09/2018 19/12/2018\nSettle 97.52 97.355\nMar19 97.245",
            "Contract Sep18 Dec18 Mar19\nPrice 97.52 97.355 97.245",
            "Expiry,19/09/2018,19/12/2018,20/03/2019\nSettle,97.52,97.355,97.245",
        ],
    );
}

#[test]
fn one_cell_to_a_line() {
    check_all(
        JUNE_2018,
        RATES,
        &[
            "3M\n2,31\n6M\n2,47\n2Y\n2,78\n5Y\n2,93",
            "3M\n2.31\n6M\n2.47\n2Y\n2.78\n5Y\n2.93",
            "Tenor\nBid\nAsk\n3M\n2.30\n2.32\n\n6M\n2.46\n2.48\n2Y\n2.77\n2.79\n5Y\n2.92\n2.94",
            "Tenor\n3M\n6M\n2Y\n5Y\nRate\n2.31\n2.47\n2.78\n2.93",
            "3M\n6M\n2Y\n5Y\nBid\n2.30\n2.46\n2.77\n2.92\nAsk\n2.32\n2.48\n2.79\n2.94",
        ],
    );
    check(
        JUNE_2018,
        &[(
            "3M\n2.31\n6M\n2Y\n2.78\n5Y\n2.93",
            "deposit 3M 0.0231, swap 2Y 0.0278, swap 5Y 0.0293",
            "3 missing-value",
        )],
    );
}

#[test]
fn side_by_side() {
    check_all(
        JUNE_2018,
        BOTH,
        &[
            "1M,2.01,Sep18,97.52,2Y,2.78\n3M,2.31,Dec18,97.355,5Y,2.93\n,,Mar19,97.245,,",
            "LIBOR Futures Swaps\n1M 2.01 Sep 18 97.52 2Y 2.78\n3M 2.31 Dec 18 97.355 5Y 2.93\nMar 19 97.245",
            "Tenor  Rate    Contract  Price     Tenor  Rate\n1M     2.01    Sep-18    97.52     2Y     2.78\n3M     2.31    Dec-18    97.355    5Y     2.93\n               Mar-19    97.245",
            "Tenor Rate Contract Price Tenor Rate\n1M 2.01 Sep-18 97.52 2Y 2.78\n3M 2.31 Dec-18 97.355 5Y 2.93\nMar-19 97.245",
            "USD market data\t\t\t\t\t\t\t\t\nDeposits\t\t\tFutures\t\t\tSwaps\t\t\nTerm\tRate\t\tExpiry\tPrice\t\tYears\tBid\tAsk\n1M\t0.0201\t\t43362\t97.52\t\t2\t2.77\t2.79\n3M\t0.0231\t\t43453\t97.355\t\t5\t2.92\t2.94\n\t\t\t43544\t97.245\t\t\t\t",
            "1M,2.01,,Sep18,97.52\n3M,2.31,,Dec18,97.355\n2Y,2.78,,Mar19,97.245\n5Y,2.93,,,\nTotal,10.03,,,292.12",
            "Cash rates,,Futures,,Swap rates,\n1M,2.01,09/19/18,97.52,2Y,2.78\n3M,2.31,12/19/18,97.355,5Y,2.93\n,,03/20/19,97.245,,",
            "Deposits;;;Futures;;;Swaps;\n1M;2,01;;43362;97,52;;2;2,78\n3M;2,31;;43453;97,355;;5;2,93\n;;;43544;97,245;;;",
            "Deposits,,,Futures,\n1M,2.01,,Sep18,97.52\n3M,2.31,,Dec18,97.355\nSwaps,,,Mar19,97.245\n2Y,2.78,,,\n5Y,2.93,,,",
            "Depo,1M,2.01,Future,19/09/2018,97.52,Swap,2Y,2.78\nDepo,3M,2.31,Future,19/12/2018,97.355,Swap,5Y,2.93\n,,,Future,20/03/2019,97.245,,,",
            "Type,Term,Rate,Price\nDeposit,1M,2.01,\nDeposit,3M,2.31,\nFuture,Sep18,,97.52\nFuture,Dec18,,97.355\nFuture,Mar19,,97.245\nSwap,2Y,2.78,\nSwap,5Y,2.93,",
            "Month\tLast\tSettle\nSEP 18\t97.51\t97.52\nDEC 18\t97.35\t97.355\nMAR 19\t97.24\t97.245\n\n1M\t2.01\n3M\t2.31\n2Y\t2.78\n5Y\t2.93",
        ],
    );
    check(
        JUNE_2018,
        &[(
            "1M,,Sep18,97.52\n3M,2.31,Dec18,97.355",
            "deposit 3M 0.0231, future 2018-09 97.52, future 2018-12 97.355",
            "1 missing-value",
        )],
    );
}

#[test]
fn exchange_sheets() {
    check_all(
        JUNE_2018,
        FUTURES,
        &[
            "Month Open High Low Last Change Settle Est. Volume Prior Day OI\nSEP 18 97.50 97.53B 97.49 97.51A +.010 97.520 181,200 1,502,113\nDEC 18 - - - - UNCH 97.355 0 12,400\nMAR 19 97.25 97.26 97.23 97.24 -.005 97.245 150,031 1,310,007\nTotal 331,231 2,824,520",
            "SEP 18\t97.50\t97.53\t97.49\t97.51\t+.010\t97.520\t181,200\nDEC 18\t-\t-\t-\t-\tUNCH\t97.355\t0\nMAR 19\t97.25\t97.26\t97.23\t97.24\t-.005\t97.245\t150,031",
            "3 Month Eurodollar futures\nContract,Last,Prior Settle,Settle,Open Interest\nGEU8,97.51,97.50,97.52,\"1,502,113\"\nGEZ8,97.35,97.36,97.355,\"12,400\"\nGEH9,97.24,97.25,97.245,\"1,310,007\"",
            "Contract  Implied Rate  Price\nSep-18    2.480         97.520\nDec-18    2.645         97.355\nMar-19    2.755         97.245",
            "Kontrakt;Letzter;Abrechnungspreis;Umsatz\nSep 18;97,510;97,520;181.200\nDez 18;97,350;97,355;12.400\nMrz 19;97,240;97,245;1.310.007",
            "Month,Year,Price\nSep,2018,97.52\nDec,2018,97.355\nMar,2019,97.245",
            "Start,End,Price\n2018-09-19,2018-12-19,97.52\n2018-12-19,2019-03-20,97.355\n2019-03-20,2019-06-19,97.245",
        ],
    );
}
