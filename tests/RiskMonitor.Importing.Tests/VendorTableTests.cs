namespace RiskMonitor.Importing.Tests;

/// <summary>Tables of many firms, as data vendors lay them out.</summary>
public sealed class VendorTableTests
{
    [Theory]
    [InlineData("Symbol,Measure,Year,Amount (EUR thousands)\nOAK,Total assets,2022,790\nOAK,Total-Assets,2023,840\nOAK,Revenue,2023,1260\nOAK,Staff,2023,9")]
    [InlineData("Company name,Total assets th EUR 2022,Total assets th EUR 2023,Operating revenue (Turnover) th EUR 2023\nOAK,790,840,1260")]
    [InlineData("In thousands of EUR\nfirmId,assets_2022,assets_2023,sales_2022,sales_2023\nOAK,790,840,n.a.,1260")]
    public void Read_ARowPerItemOrAColumnPerItemAndYear_GivesAFilingForEachYear(string table) =>
        Outcome.Of(table).AssertTaken("OAK 2022-12-31 x1000 EUR: totalAssets=790\nOAK 2023-12-31 x1000 EUR: revenue=1260 totalAssets=840");

    [Theory]
    [InlineData("gvkey,datadate,at,lt,sale,ni\n004711,20230630,840,330,1260,72", "")]
    [InlineData("gvkey,datadate,atq,ltq,saleq,niq\n004711,20230630,840,330,1260,72", " 3m")]
    public void Read_CompustatsShortNames_TakesMillions(string table, string months) =>
        Outcome.Of(table).AssertTaken($"004711 2023-06-30{months} x1000000: netIncome=72 revenue=1260 totalAssets=840 totalLiabilities=330");

    [Fact]
    public void Read_SeveralFirmsWithTheOptionForOne_NeverMergesThem()
    {
        var one = new ImportOptions { FirmId = "X" };

        Outcome.Of("Ticker,year,cash\nOAK,2023,5\nELM,2023,6", one).AssertTaken("OAK 2023-12-31: cash=5\nELM 2023-12-31: cash=6");
        Outcome.Of("Kürzel,year,cash\nOAK,2023,5\nELM,2023,6", one).AssertRefusedWhole("several firms");
    }

    [Fact]
    public void Read_CostsWithAMinus_TakesThemAsCosts() =>
        Outcome.Of("firmId,year,revenue,costOfSales,interestExpense\nOAK,2023,1260,-800,-14\nELM,2023,1260,800,14")
            .AssertTaken("OAK 2023-12-31: costOfSales=800 interestExpense=14 revenue=1260\nELM 2023-12-31: costOfSales=800 interestExpense=14 revenue=1260");

    [Fact]
    public void Read_OneNegativeCostAmongManyPositive_KeepsItAsACredit() => Assert.Equal(
        -3,
        Outcome.Of($"firmId,year,costOfSales\n{string.Concat(Enumerable.Range(1, 9).Select(firm => $"F{firm},2023,8\n"))}OAK,2023,-3").Taken[^1].Items?["costOfSales"]);

    [Fact]
    public void Read_NaN_IsABlank() => Outcome.Of("firmId,year,cash,revenue\nOAK,2023,NaN,1260").AssertTaken("OAK 2023-12-31: revenue=1260");

    [Fact]
    public void Read_ARowOfUnitsInALoanBook_IsNoFirm()
    {
        var loan = Assert.Single(Outcome.Of("firmId,exposure\n(code),EUR thousands\nOAK,25").Records.OfType<ExposureRead>()).Message;

        Assert.Equal(("OAK", 25_000m, "EUR"), (loan.FirmId, loan.Exposure, loan.Currency));
    }

    [Fact]
    public void Read_ABalanceAndItsChangeUnderLikeNames_TakesTheBalanceAndOffersNoMapForTheChange()
    {
        var outcome = Outcome.Of("firmId,year,Accounts Receivable,Net Receivables\nOAK,2022,-4,41\nOAK,2023,3,38");

        outcome.AssertTaken("OAK 2022-12-31: receivables=41\nOAK 2023-12-31: receivables=38");
        outcome.AssertNotice("a change over the period");
    }

    [Theory]
    [InlineData("Company,Year,Total assets,Total liabilities,Total equity\nOAK,2023,840,330,5100")]
    [InlineData("firmId,year,totalAssets,currentAssets\nOAK,2023,840,420000")]
    public void Read_ARowThatCannotBeRight_RefusesIt(string table) => Outcome.Of(table).AssertRefusedWhole("do not add up");

    [Theory]
    [InlineData("firmId,year,totalAssets,totalLiabilities,equity\nOAK,2023,840,330,5100", "is not totalAssets 840")]
    [InlineData("firmId,OAK\nItem,2023\ntotalAssets,840\nequity,510\nrevenue,1260000", "different units")]
    [InlineData("""{"firmId":"OAK","periodEnd":"2023-12-31","items":{"totalAssets":840,"cash":8400}}""", "cash 8,400 is more than totalAssets")]
    public void Read_OwnNamesThatCannotBeRight_TakesThemWithANotice(string text, string cause)
    {
        var outcome = Outcome.Of(text);

        Assert.Equal(840, outcome.Only.Items?["totalAssets"]);
        outcome.AssertNotice(cause);
    }

    [Fact]
    public void Read_ManyRowsThatCannotBeRight_NamesTheFirstAndCountsTheRest()
    {
        var rows = Enumerable.Range(1, 8).Select(firm => $"\nF{firm},2023,840,5100");

        var outcome = Outcome.Of($"firmId,year,totalAssets,equity\nOAK,2023,840,850{string.Concat(rows)}");

        Assert.Equal((9, 6), (outcome.Taken.Count, outcome.Notices.Count));
        outcome.AssertNotice("do not add up: 3");
    }

    [Fact]
    public void Read_WithOrigins_NamesEachFiguresOwnCell()
    {
        var outcome = Outcome.Of("firmId,item,year,value\nOAK,cash,2023,5\nOAK,revenue,2023,1260", new() { KeepOrigins = true });

        Assert.Equal("cell D3 (revenue)", Assert.Single(outcome.Records.OfType<StatementRead>()).Origins?["revenue"]);
    }
}
