using RiskMonitor.Tests;
using static RiskMonitor.Importing.Tests.MadeUpFiles;

namespace RiskMonitor.Importing.Tests;

/// <summary>How the accounts choose among company facts' tags, signs and filings.</summary>
public sealed class CompanyFactsCheckTests
{
    private const string End = "2023-12-31";
    private const string Year = "2023-01-01..2023-12-31";
    private const string ToDate = "2024-01-01..2024-09-30";
    private const string SamePart = "2023-01-01..2023-09-30";
    private const string BeforeTax = "IncomeLossFromContinuingOperationsBeforeIncomeTaxesExtraordinaryItemsNoncontrollingInterest";

    [Theory]
    [InlineData("interestExpense", 30, "InterestExpense -30")]
    [InlineData("interestExpense", 30, "InterestIncomeExpenseNet -30")]
    [InlineData("interestExpense", null, "InterestIncomeExpenseNet 30")]
    [InlineData("depreciation", 60, "DepreciationAndAmortization -60")]
    [InlineData("depreciation", 60, "OtherDepreciationAndAmortization 60")]
    [InlineData("profitBeforeTax", -200, "NetIncomeLoss 140", "IncomeTaxExpenseBenefit -40", "IncomeLossFromDiscontinuedOperationsNetOfTax 300")]
    [InlineData("profitBeforeTax", 120, "NetIncomeLoss 90", "IncomeTaxExpenseBenefit -30", "OperatingIncomeLoss 150", "InterestExpense 30")]
    [InlineData("profitBeforeTax", 60, "NetIncomeLoss 90", "IncomeTaxExpenseBenefit -30", "OperatingIncomeLoss 95", "InterestExpense 30")]
    [InlineData("profitBeforeTax", -400, "NetIncomeLoss -340", "IncomeTaxExpenseBenefit -60", "OperatingIncomeLoss -150", "InterestExpense 120")]
    [InlineData("netIncome", -70, "NetIncomeLoss 70", "IncomeTaxExpenseBenefit -30", $"{BeforeTax} -100")]
    [InlineData("operatingProfit", -100, "OperatingIncomeLoss 100", "CostsAndExpenses 1300")]
    public void Read_ASignOrAnotherTag_GivesTheItem(string item, int? amount, params string[] flows) =>
        Assert.Equal(amount, AmountOf(item, WithFlows(["Revenues 1200", .. flows])));

    [Theory]
    [InlineData("RevenueMineralSales 1200")]
    [InlineData("OperatingLeasesIncomeStatementLeaseRevenue 1150", "RevenueFromContractWithCustomerExcludingAssessedTax 50")]
    [InlineData("OperatingLeaseLeaseIncome 500", "RevenueFromContractWithCustomerExcludingAssessedTax 700", "CostsAndExpenses 1050")]
    [InlineData("SalesRevenueGoodsNet 900", "LicensesRevenue 300", "CostsAndExpenses 1050")]
    [InlineData("Revenues -1200", "CostsAndExpenses 1050")]
    [InlineData("GrossProfit 400", "CostOfRevenue 800")]
    public void Read_RevenueInPartsOrUntagged_IsWhatCostsAndProfitBearOut(params string[] flows) =>
        Assert.Equal(1200, AmountOf("revenue", WithFlows(["OperatingIncomeLoss 150", .. flows])));

    [Fact]
    public void Read_RevenueThatCostsAndProfitDoNotBearOut_Warns() =>
        WithFlows("Revenues 700", "CostsAndExpenses 1050", "OperatingIncomeLoss 150").AssertNotice("do not add up to revenue");

    [Fact]
    public void Read_NegativeRevenue_LeavesTheBalanceUnrated()
    {
        var outcome = WithFlows("Revenues -5", "NetIncomeLoss -9");

        Assert.Equal(["totalAssets"], Assert.Single(outcome.Filings).Items?.Keys);
        Assert.Contains("revenue is negative (-5)", outcome.Refusal.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Revenues")]
    [InlineData("SalesRevenueNet")]
    public void Read_APartOfRevenueInALaterNote_KeepsTheStatements(string tag) => Assert.Equal(1200, AmountOf("revenue", UsGaap(
        $"Assets 1000 {End}", $"Revenues 1200 {Year}", $"OperatingIncomeLoss 150 {Year}", $"NetIncomeLoss 90 {Year}", $"{tag} 120 {Year} 2026-02-01")));

    [Theory]
    [InlineData("1234567000", "1235", 1_234_567_000)]
    [InlineData("1235", "1234567000", 1_234_567_000)]
    [InlineData("1234567000", "1200000000", 1_234_567_000)]
    [InlineData("1234567000", "1221003000", 1_221_003_000)]
    public void Read_ALaterValue_WinsUnlessRoundedOrInTheWrongScale(string first, string later, double assets) => Assert.Equal(assets, AmountOf("totalAssets", UsGaap(
        $"Assets {first} {End}", $"Assets {later} {End} 2025-05-01", $"Cash 300111000 {End}", $"Cash 300111000 {End} 2025-05-01")));

    [Fact]
    public void Read_ALaterFilingThatCorrectsAScaleAppliedTwice_Wins() => Assert.Equal(
        5000,
        UsGaap("Assets 4000 2022-12-31 2023-02-01", $"Assets 5000000 {End} 2024-02-01", $"Assets 5000 {End} 2024-05-01").Taken[^1].Items?["totalAssets"]);

    [Fact]
    public void Read_AWholeFilingInTheWrongScale_IsLeftOutAndOutranked()
    {
        string[] tags = ["Assets", "AssetsCurrent", "Cash"];
        var outcome = UsGaap([.. tags.SelectMany(tag => new[] { $"{tag} 5000000 {End}", $"{tag} 5 {End} 2025-05-01", $"{tag} 6 2024-03-31 2025-05-01" })]);

        Assert.Equal((5_000_000, new DateTime(2025, 5, 1)), (AmountOf("totalAssets", outcome), outcome.Only.FiledAt?.Date));
        outcome.AssertNotice("the filing of 2025-05-01 is left out");
    }

    [Theory]
    [InlineData("StockholdersEquity 540", "MinorityInterest 10", "StockholdersEquityIncludingPortionAttributableToNoncontrollingInterest 10")]
    [InlineData("StockholdersEquity -550", "Liabilities 450")]
    [InlineData("StockholdersEquity 550", "Liabilities 1000")]
    [InlineData("StockholdersEquity 550", "Liabilities 250", "LiabilitiesCurrent 200")]
    public void Read_ATotalUnderTheWrongTagOrSign_IsSettledByTheBalance(params string[] balance)
    {
        var outcome = UsGaap([$"Assets 1000 {End}", .. balance.Select(fact => $"{fact} {End}")]);

        Assert.Equal((550, 450), (AmountOf("equity", outcome), AmountOf("totalLiabilities", outcome)));
    }

    [Fact]
    public void Read_RedeemableSharesUnderTheFilersOwnTag_AreNoFault() => Assert.Equal(5, AmountOf("equity", UsGaap(
        $"Assets 1000 {End}", $"LiabilitiesAndStockholdersEquity 1000 {End}", $"Liabilities 40 {End}", $"StockholdersEquity 5 {End}")));

    [Fact]
    public void Read_AfterASpinOffThatRecastSomePeriods_SumsTwelveMonthsOnOneBasis() => Assert.Equal(1250, TwelveMonths(
        $"Revenues 1200 {Year} 2024-02-20", $"Revenues 950 {ToDate} 2024-11-05", $"Revenues 900 {SamePart} 2024-11-05",
        $"Revenues 160 {ToDate} 2025-11-05", $"Revenues 200 {Year} 2026-02-20"));

    [Fact]
    public void Read_ARecastThatTheAnnualReportCatchesUpWith_LeavesTheSumToScoring() => Assert.Null(TwelveMonths(
        $"Revenues 900 {SamePart} 2023-11-05", $"Revenues 1200 {Year} 2024-02-20",
        $"Revenues 160 {ToDate} 2024-11-05", $"Revenues 150 {SamePart} 2024-11-05", $"Revenues 200 {Year} 2025-02-20"));

    [Fact]
    public void Read_AMinoritysProfitTaggedAsADeduction_IsNoRecastOnceTheTotalIsFiled() => Assert.DoesNotContain(
        UsGaap(
            "Assets 1000 2024-09-30",
            $"NetIncomeLoss 364 {Year} 2024-11-05", $"NetIncomeLossAttributableToNoncontrollingInterest -11 {Year} 2024-11-05",
            $"NetIncomeLoss 655 {ToDate} 2024-11-05", $"NetIncomeLoss 213 {SamePart} 2024-11-05", $"ProfitLoss 375 {Year} 2025-02-20").Taken,
        filing => filing is { PeriodEnd.Month: 9, Months: 12 });

    [Fact]
    public void Read_AYearFarBelowItsOwnNineMonths_RefusesTheSum() => Assert.Contains(
        "revenue was 100 for the last full year but 900 for 9 months of it",
        UsGaap($"Assets 1000 {End}", $"Revenues 100 {Year}", $"Revenues 500 {ToDate}", $"Revenues 900 {SamePart}").Refusal.Reason,
        StringComparison.Ordinal);

    [Fact]
    public void Read_RevenueForTheQuarterOnly_DoesNotHideItBehindTheYearToDate() =>
        UsGaap("Assets 1000 2024-09-30", "Revenues 300 2024-07-01..2024-09-30", $"OperatingIncomeLoss 115 {ToDate}")
            .AssertTaken("0000000042 2024-09-30 3m USD: revenue=300 totalAssets=1000");

    [Theory]
    [InlineData("01", "revenue", 1250)]
    [InlineData("02", "interestExpense", 30)]
    [InlineData("03", "profitBeforeTax", -200)]
    [InlineData("04", "profitBeforeTax", 120)]
    [InlineData("05", "depreciation", 60)]
    [InlineData("06", "interestExpense", 30)]
    [InlineData("07", "revenue", 1200)]
    [InlineData("08", "revenue", 300)]
    [InlineData("09", "totalAssets", 1e9)]
    [InlineData("11", "revenue", 1200)]
    [InlineData("12", "revenue", 1200)]
    [InlineData("13", "revenue", 1200)]
    [InlineData("14", "totalLiabilities", 450)]
    public void Read_AKnownMisreading_GivesTheRightFigureForItsLatestPeriod(string number, string item, double amount)
    {
        var filings = Outcome.OfPaths(Directory.GetFiles(RealData.PathOf("checks/sec"), $"{number}-*")).Taken;

        var latest = filings.Where(filing => filing.Items?.ContainsKey(item) == true).MaxBy(filing => (filing.PeriodEnd, filing.Months));
        Assert.Equal(amount, latest?.Items?[item]);
    }

    [Fact]
    public void Read_RealCompanyFacts_RefusesNothingAndGivesNoNegativeRevenueOrCost()
    {
        string[] items = ["revenue", "costOfSales", "interestExpense", "depreciation"];

        var filings = Outcome.OfPaths(RealData.PathOf("data/files/sec-facts-2010.zip"), RealData.PathOf("data/sec")).Taken;

        Assert.True(filings.Count > 2000);
        Assert.DoesNotContain(filings, filing => items.Any(item => filing.Items?.GetValueOrDefault(item) < 0));
    }

    private static double? TwelveMonths(params string[] revenues) => UsGaap(["Assets 1000 2024-09-30", .. revenues]).Taken
        .Find(filing => filing is { PeriodEnd.Month: 9, Months: 12 })?.Items?["revenue"];

    private static double? AmountOf(string item, Outcome outcome) => outcome.Only.Items?.TryGetValue(item, out var amount) == true ? amount : null;

    private static Outcome WithFlows(params string[] flows) => UsGaap([$"Assets 1000 {End}", .. flows.Select(fact => $"{fact} {Year}")]);

    private static Outcome UsGaap(params string[] facts) => Outcome.Of(CompanyFacts("us-gaap", facts));
}
