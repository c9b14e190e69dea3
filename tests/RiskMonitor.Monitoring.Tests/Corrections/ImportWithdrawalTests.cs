using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.TestServers;
using static RiskMonitor.Tests.MadeUp;

namespace RiskMonitor.Monitoring.Tests.Corrections;

public abstract class ImportWithdrawalTests(SharedServers? postgres) : Timeline(postgres)
{
    [Fact]
    public async Task Import_ThatClosedAFirm_RaisesNoAlertForItsFilings_WhenWithdrawnOrReinstated()
    {
        await FileAsync(Sound(2022));
        var import = await ImportAsync([Ruined(2023)], new ExposureChanged { FirmId = "firm", Closed = true });

        await WithdrawImportAsync(import);
        await ReinstateImportAsync(import);

        Assert.Empty(await AlertLogAsync());
    }

    [Fact]
    public async Task Import_WhenWithdrawn_TakesBackItsFilingsAndLoanBookRows_AndReinstatingBringsThemBack()
    {
        await ImportAsync([Ruined(2022)], [new() { FirmId = "firm", Exposure = 100, Currency = "UAH", Owner = "Agri desk" }]);
        var wrong = await ImportAsync(
            [Sound(2023), Sound(2023, "stranger")],
            [new() { FirmId = "firm", Exposure = 5, Currency = "EUR", Owner = "Trade desk" }, new() { FirmId = "stranger", Exposure = 7, Currency = "EUR" }]);

        var done = await WithdrawImportAsync(wrong);
        Assert.Equal((2, 2), (done.Filings, done.OtherRows));
        Assert.Equal((100, "UAH", "Agri desk"), await FirmAsync() is var firm ? (firm.Exposure, firm.ExposureCurrency, firm.Owner) : default);
        Assert.Equal(("III veryLow", ("firm", 1)), (await StandingAsync(), await BookAsync()));
        await Assert.ThrowsAsync<ConflictException>(() => WithdrawImportAsync(wrong));

        await ReinstateImportAsync(wrong);
        Assert.Equal((5, "I veryHigh", ("firm stranger", 2)), ((await FirmAsync()).Exposure, await StandingAsync(), await BookAsync()));
        await AssertChainsAreWholeAsync();
    }

    [Fact]
    public async Task FaultyImport_WhenWithdrawnAfterItsCorrection_LeavesWhatThatOrAMessageRepeats()
    {
        var faulty = await ImportAsync([Sound(2021), Sound(2022) with { Sector = "64" }, Ruined(2023), Sound(2023, "sent")]);
        var corrected = await ImportAsync([Sound(2021), Sound(2022) with { Sector = "46" }, Sound(2023)]);
        await FileAsync(Sound(2023, "sent"), Sound(2023, "sent"));

        var done = await WithdrawImportAsync(faulty);

        Assert.Equal((1, 3, 0), (done.Filings, done.KeptFilings, done.Alerts));
        Assert.Equal(("46", "I veryHigh"), ((await FirmAsync()).Sector, await StandingAsync("sent")));
        Assert.Equal([1, 2, 4], await CountingAsync());
        Assert.Empty(await OpenWorkAsync());

        await WithdrawImportAsync(corrected);
        Assert.Empty(await CountingAsync());

        await ReinstateImportAsync(faulty);
        Assert.Equal([1, 2, 3], await CountingAsync());
        Assert.Equal("64", (await FirmAsync()).Sector);
        await AssertChainsAreWholeAsync();
    }

    [Fact]
    public async Task Filing_ThatAnImportReinstated_GoesWithThatImport()
    {
        await WithdrawImportAsync(await ImportAsync([Sound(2023)]));
        var again = await BeginImportAsync();
        await TakeAsync(new Submission([Sound(2023)], [], Clock.GetUtcNow()) { ImportId = again, ReinstatesRepeats = true });
        Assert.Equal([1], await CountingAsync());

        await WithdrawImportAsync(again);

        Assert.Empty(await CountingAsync());
    }

    [Fact]
    public async Task AnyImports_WithdrawnAndReinstatedInAnyOrder_LeaveTheFilingsThatOneOfThemUpholds()
    {
        var random = new Random(1);
        Dictionary<long, int[]> years = [];
        while (years.Count < 4)
        {
            int[] listed = [.. Enumerable.Range(2018, 6).Where(_ => random.Next(2) == 0)];
            years[await ImportAsync([.. listed.Select(year => Sound(year))])] = listed;
        }

        var standing = years.Keys.ToHashSet();
        foreach (var import in random.GetItems([.. years.Keys], 20))
        {
            await (standing.Contains(import) ? WithdrawImportAsync(import) : ReinstateImportAsync(import));
            standing.SymmetricExceptWith([import]);

            var assessed = await QueryAsync(db => db.Assessments.Select(period => period.PeriodEnd).ToListAsync(Cancellation));
            Assert.Equal(standing.SelectMany(id => years[id]).Distinct().Order(), assessed.Select(end => end.Year).Order());
        }
    }

    private Task<List<int>> CountingAsync() => QueryAsync(db =>
        db.Filings.Where(filing => filing.FirmId == "firm" && filing.WithdrawnAt == null).Select(filing => filing.Number).Order().ToListAsync(Cancellation));

    public sealed class OnSqlite() : ImportWithdrawalTests(postgres: null);

    public sealed class OnPostgres(SharedServers servers) : ImportWithdrawalTests(servers);
}
