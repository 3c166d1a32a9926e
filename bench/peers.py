"""Times QuantLib and FinancePy on the benchmark's jobs. The last line printed is JSON.

python bench/peers.py CASE_FILE BERMUDAN_ID LONG_BOND_DATE
"""

import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import QuantLib as ql
from financepy.models.bdt_tree import BDTTree
from financepy.models.hw_tree import HWTree

Json = dict[str, Any]
ROLL, BOND_BASIS = ql.ModifiedFollowing, ql.Thirty360(ql.Thirty360.BondBasis)
CALENDAR = ql.JointCalendar(ql.UnitedStates(ql.UnitedStates.Settlement), ql.UnitedKingdom(ql.UnitedKingdom.Settlement))
TOLERANCE = 1e-6


def median_ms(work: Callable[[], object]) -> float:
    """Over at least a second and five calls, after one that lets FinancePy compile."""
    work()
    times: list[float] = []
    while len(times) < 5 or sum(times) < 1.0:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1e3 * statistics.median(times)


class Dollar:
    """The case's curve and Bermudan, built once, on quotes that can be moved."""

    def __init__(self, sheet: Json, trade_id: str) -> None:
        self.today = ql.Settings.instance().evaluationDate = ql.DateParser.parseISO(sheet["curve"]["date"])
        self.specs: list[Json] = sheet["curve"]["quotes"]
        self.quotes = [ql.SimpleQuote(spec.get("rate", spec.get("price"))) for spec in self.specs]
        self.helpers = [self.helper(spec, ql.QuoteHandle(quote)) for spec, quote in zip(self.specs, self.quotes)]
        self.curve = ql.YieldTermStructureHandle(self.new_curve())
        self.model: Json = sheet["models"][0]
        trade = next(trade for trade in sheet["trades"] if trade["id"] == trade_id)
        start, end = (ql.DateParser.parseISO(trade[key]) for key in ("start", "end"))
        dates = ql.Schedule(start, end, ql.Period("6M"), CALENDAR, ROLL, ROLL, ql.DateGeneration.Backward, False)
        index = self.index("6M", 0, self.curve)
        swap = ql.VanillaSwap(ql.Swap.Payer, 1.0, dates, trade["strike"], BOND_BASIS, dates, index, 0.0, ql.Actual360())
        self.swaption = ql.Swaption(swap, ql.BermudanExercise(list(dates)[:-1]))

    def new_curve(self) -> ql.YieldTermStructure:
        return ql.PiecewiseLogLinearDiscount(self.today, self.helpers, ql.Actual365Fixed())

    @staticmethod
    def index(tenor: str, lag: int, curve: ql.YieldTermStructureHandle) -> ql.IborIndex:
        return ql.IborIndex(
            "dollar", ql.Period(tenor), lag, ql.USDCurrency(), CALENDAR, ROLL, False, ql.Actual360(), curve
        )

    def helper(self, spec: Json, quote: ql.QuoteHandle) -> ql.RateHelper:
        if spec["kind"] == "future":
            start = ql.IMM.nextDate(ql.DateParser.parseISO(spec["contract"] + "-01"))
            convexity = ql.QuoteHandle(ql.SimpleQuote(spec["convexity"]))
            return ql.FuturesRateHelper(quote, start, 3, CALENDAR, ROLL, False, ql.Actual360(), convexity)
        tenor = ql.Period(spec["tenor"])
        if spec["kind"] == "deposit":
            return ql.DepositRateHelper(quote, tenor, 2, CALENDAR, ROLL, False, ql.Actual360())
        return ql.SwapRateHelper(
            quote, tenor, CALENDAR, ql.Semiannual, ROLL, BOND_BASIS, self.index("3M", 2, ql.YieldTermStructureHandle())
        )

    def bumped(self, number: int, bump: float, value: Callable[[], float]) -> float:
        quote = self.quotes[number]
        before = quote.value()
        quote.setValue(before + bump * (-100 if self.specs[number]["kind"] == "future" else 1))
        result = value()
        quote.setValue(before)
        return result

    def reprice(self) -> float:
        self.swaption.recalculate()
        return self.swaption.NPV()

    def engines(self) -> dict[str, ql.PricingEngine]:
        a, sigma = self.model["a"], self.model["sigma"]
        model = ql.HullWhite(self.curve, a, sigma)
        gaussian = ql.Gsr(
            self.curve, [], [ql.QuoteHandle(ql.SimpleQuote(sigma))], [ql.QuoteHandle(ql.SimpleQuote(a))], 11.0
        )
        grids = [(steps, nodes) for steps in (25, 50, 100, 200, 400, 800) for nodes in (100, 200, 400, 800)]
        return {
            **{f"finite differences, {t} × {x}": ql.FdHullWhiteSwaptionEngine(model, t, x) for t, x in grids},
            **{f"Gaussian integration, {n} points": ql.Gaussian1dSwaptionEngine(gaussian, n) for n in (32, 64, 128)},
            "tree, 1,000 steps": ql.TreeSwaptionEngine(model, 1000),
        }


def cheapest_engine(market: Dollar, exact: float) -> Json:
    """Leaves the fastest engine that meets the accuracy on the swaption."""
    accurate = []
    for name, engine in market.engines().items():
        market.swaption.setPricingEngine(engine)
        if abs(market.reprice() - exact) <= TOLERANCE:
            accurate.append((median_ms(market.reprice), name, engine))
    ms, name, engine = min(accurate, key=lambda entry: entry[0])
    market.swaption.setPricingEngine(engine)
    return {"ms": ms, "engine": name, "price": market.reprice()}


def tree(model: BDTTree | HWTree) -> Json:
    times = np.linspace(0.0, 12.0, 13)
    ms = median_ms(lambda: model.build_tree(10.0, times, np.exp(-0.05 * times)))
    return {"ms": ms, "price": float(model.qq[1000].sum())}


def main(case_file: str, trade_id: str, long_bond: str) -> None:
    with open(case_file, encoding="utf-8") as file:
        case = json.load(file)
    market, maturity = Dollar(case["sheet"], trade_id), ql.DateParser.parseISO(long_bond)

    def discount() -> float:
        return market.curve.discount(maturity)

    def ladder() -> list[float]:
        base = market.reprice()
        return [base - market.bumped(number, 1e-4, market.reprice) for number in range(len(market.quotes))]

    results = {
        "versions": f"QuantLib {ql.__version__}",
        "rebootstrap": {"ms": median_ms(lambda: market.bumped(0, 1e-7, discount))},
        "bermudan": cheapest_engine(market, case["expect"][trade_id]["price"]),
        "ladder": {"ms": median_ms(ladder), "ladder": ladder()},
        # Last, since a new curve takes over the helpers.
        "bootstrap": {"price": discount(), "ms": median_ms(lambda: market.new_curve().discount(maturity))},
        "bdt": tree(BDTTree(0.2, 1000)),
        "hullWhite": tree(HWTree(0.01, 0.1, 1000)),
    }
    print(json.dumps(results))


if __name__ == "__main__":
    main(*sys.argv[1:])
