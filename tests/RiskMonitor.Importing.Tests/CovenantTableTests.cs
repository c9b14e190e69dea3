namespace RiskMonitor.Importing.Tests;

public class CovenantTableTests
{
    [Theory]
    [InlineData("firmId,ratio,min,max\n007,currentRatio,1.2,", "007||currentRatio|1.2|||")]
    [InlineData("firmId,ratio,min,max\n007,equity,1000,2000", "007||equity|1000|2000||")]
    [InlineData("Firm ID,Covenant,Maximum,Valid from,Valid to\n007,netDebtToEbitda,3.5x,2026,2027", "007||netDebtToEbitda||3.5|2026-01-01|2027-12-31")]
    [InlineData("ЄДРПОУ;Показник;Мінімум;Діє з\n114117;equityToAssets;12,5%;31.03.2026", "00114117||equityToAssets|0.125||2026-03-31|")]
    [InlineData("Covenants at 2026\n\nfirmId,sector,ratio,min,from\n,41,revenueGrowth,-0.1,2026 Q2", "|41|revenueGrowth|-0.1||2026-04-01|")]
    [InlineData("sector;ratio;min\n1,11;cash;5", "|01.11|cash|5|||")]
    [InlineData("firmId,sector,ratio,min\n007,41,cash,5", "007||cash|5|||")]
    public void Table_InTheUsualSpellings_IsRead(string table, string expected) => Assert.Equal([expected], Covenants(Outcome.Of(table)));

    [Fact]
    public void Table_WithAColumnMap_IsRead()
    {
        var options = new ImportOptions { ColumnMap = new Dictionary<string, string> { ["Client no"] = "firmId", ["Test"] = "ratio", ["Bound"] = "max" } };

        Assert.Equal(["7||cash||5||"], Covenants(Outcome.Of("Client no,Test,Bound\n7,cash,5", options)));
    }

    [Theory]
    [InlineData("a,cash,lots,", "min", "'lots' is not a finite number")]
    [InlineData("a,cash,,%", "max", "'%' is not a number")]
    [InlineData("a,cash,1,5,", null, "needs quotes")]
    public void Row_ThatCannotBeRead_IsRefusedAlone(string row, string? column, string reason)
    {
        var outcome = Outcome.Of($"firmId,ratio,min,max\n{row}\nb,cash,1,");

        Assert.Equal((2, column), (outcome.Refusal.Location.Row, outcome.Refusal.Location.Column));
        Assert.Contains(reason, outcome.Refusal.Reason, StringComparison.Ordinal);
        Assert.Equal(["b||cash|1|||"], Covenants(outcome));
    }

    [Fact]
    public void Statement_WithAColumnOfNorms_IsNoTableOfCovenants() =>
        Assert.Empty(Covenants(Outcome.Of("Показник,Мінімум,2024,2025\nTotal assets,,100,120\nRevenue,,50,60", new ImportOptions { FirmId = "a" })));

    private static IEnumerable<string> Covenants(Outcome outcome) => outcome.Records.OfType<CovenantRead>()
        .Select(row => FormattableString.Invariant($"{row.FirmId}|{row.Sector}|{row.Ratio}|{row.Min}|{row.Max}|{row.From:O}|{row.To:O}"));
}
