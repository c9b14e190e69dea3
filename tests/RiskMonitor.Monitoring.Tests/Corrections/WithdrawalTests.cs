using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.TestServers;
using static RiskMonitor.Tests.MadeUp;

namespace RiskMonitor.Monitoring.Tests.Corrections;

public abstract class WithdrawalTests(SharedServers? postgres) : Timeline(postgres)
{
    [Fact]
    public async Task Filing_WhenWithdrawn_StaysSoOnRedelivery_UntilItIsReinstated()
    {
        await FileAsync(Sound(2022), Ruined(2023));

        Assert.Equal(["III>I info", "veryLow>veryHigh info"], Moves(await WithdrawAsync(2)));
        Assert.Equal((0, false), await FirmAsync() is var firm ? (firm.OpenAlerts, firm.IsWatched) : default);

        var again = await TakeAsync(Submit(Ruined(2023)));
        Assert.Equal((FilingOutcome.Repeated, "I veryHigh"), (again.Filings[0].Outcome, await StandingAsync()));
        Assert.Contains("withdrawn on 2025-03-01", again.Filings[0].Notice);

        var alerts = await AlertsOfAsync(() => new FilingCorrections(Ledger).ReinstateAsync("firm", 2, Olena, reason: null, Cancellation));
        Assert.Equal(["I>III critical", "veryHigh>veryLow critical"], Moves(alerts));
        Assert.Equal([AuditActions.Reinstatement, AuditActions.Withdrawal], (await TrailAsync(new AuditQuery { FirmId = "firm" })).Select(entry => entry.Action));
        Assert.Equal(2, await CountFilingsAsync());
    }

    [Fact]
    public async Task Review_ThatOnlyAWithdrawnFilingOpened_IsDecidedWithIt_UnlessItIsOlderOrHasNotes()
    {
        RestartWith(policy: new AlertPolicy());
        await FileAsync(Ruined(2021, "older"));
        await FileAsync(Sound(2022), Sound(2022, "older"), Sound(2022, "noted"));
        await FileAsync(Ruined(2023), Ruined(2023, "older"), Ruined(2023, "noted"));
        await new ReviewDesk(Ledger).AddNoteAsync((await FirmAsync("noted")).ReviewId!.Value, "Called them", Olena, Cancellation);

        await WithdrawAsync(2);
        await WithdrawAsync(3, "older");
        await WithdrawAsync(2, "noted");

        Assert.Empty(await OpenWorkAsync());
        Assert.Equal([AlertKinds.ReviewOpened, "review"], await OpenWorkAsync("older"));
        Assert.Equal(["review"], await OpenWorkAsync("noted"));
        var review = await QueryAsync(db => db.Set<Review>().SingleAsync(review => review.ClosedAt != null, Cancellation));
        Assert.Equal((Decisions.NoAction, "Olena", "Filing 2 for 2023-12-31 was withdrawn: A slip"), (review.Decision, review.DecidedBy, review.DecisionNote));

        await new FilingCorrections(Ledger).ReinstateAsync("firm", 2, Olena, reason: null, Cancellation);
        Assert.Contains("review", await OpenWorkAsync());
    }

    [Fact]
    public async Task Alerts_ThatTwoWrongFilingsKeptUp_EndWithTheSecondWithdrawal()
    {
        RestartWith(policy: new AlertPolicy());
        await FileAsync(Sound(2021), Ruined(2022));
        await FileAsync(Ruined(2023));

        await WithdrawAsync(2);
        Assert.Equal(4, (await OpenWorkAsync()).Count);
        await WithdrawAsync(3);

        Assert.Empty(await OpenWorkAsync());
    }

    [Fact]
    public async Task Alerts_OfAWithdrawnFiling_DoNotOutlastTheirFirm()
    {
        await FileAsync(Sound(2020));
        Assert.Equal(1, await new OverdueCheck(Ledger).RunAsync(Cancellation));

        await WithdrawAsync(1);

        Assert.Empty(await OpenWorkAsync());
    }

    [Fact]
    public async Task Alerts_OfAClosedFirm_ReturnWithIt_IfTheCorrectedFilingIsAsBad()
    {
        await FileAsync(Sound(2022), Ruined(2023));
        await LendAsync(new ExposureChanged { FirmId = "firm", Closed = true });

        await WithdrawAsync(2);
        await FileAsync(Ruined(2024));
        await LendAsync(new ExposureChanged { FirmId = "firm", Closed = false });

        Assert.Equal([AlertKinds.BeaverGroupWorsened, AlertKinds.SecurityBandWorsened], await OpenWorkAsync());
    }

    [Fact]
    public async Task Filing_WhenWithdrawnForItsSector_CanBeSentAgainWithTheRightOne()
    {
        await FileAsync(Sound(2023) with { Sector = "64" });
        await WithdrawAsync(1);

        Assert.Equal(FilingOutcome.New, await OutcomeOfAsync(Sound(2023) with { Sector = "46" }));
        Assert.Equal("46", (await FirmAsync()).Sector);
    }

    [Fact]
    public async Task Firm_WhenOnlyAMistypedIdBroughtIt_LeavesTheListsAndTotals_AndReturnsWithNews()
    {
        await FileAsync(Sound(2023), Sound(2023, "frim"));

        await WithdrawAsync(1, "frim");
        Assert.Equal(("firm", 1), await BookAsync());

        await LendAsync(new ExposureChanged { FirmId = "frim", Owner = "Desk" });
        Assert.Equal(("firm frim", 2), await BookAsync());
    }

    [Fact]
    public async Task Request_WhenItCannotBeMet_SaysWhy_AndChangesNothing()
    {
        await FileAsync(Sound(2023));
        var corrections = new FilingCorrections(Ledger);

        await Assert.ThrowsAsync<NotFoundException>(() => WithdrawAsync(2));
        await Assert.ThrowsAsync<NotFoundException>(() => WithdrawAsync(1, "unknown"));
        await Assert.ThrowsAsync<NotFoundException>(() => WithdrawImportAsync(7));
        await Assert.ThrowsAsync<InvalidMessageException>(() => corrections.WithdrawAsync("firm", 1, Olena, " ", Cancellation));
        await Assert.ThrowsAsync<ConflictException>(() => corrections.ReinstateAsync("firm", 1, Olena, reason: null, Cancellation));
        await Assert.ThrowsAsync<ConflictException>(() => corrections.ConfirmAsync("firm", 1, Olena, reason: null, Cancellation));

        Assert.Equal(("firm", 1), await BookAsync());
        Assert.Empty(await TrailAsync(new AuditQuery()));
    }

    [Fact]
    public async Task Trail_IsFilteredByFirmActionPersonAndDay_AcrossPages()
    {
        await ImportAsync([Sound(2022), Ruined(2023)], []);
        await ImportAsync([Sound(2022, "other")], []);
        Clock.Advance(TimeSpan.FromDays(1));
        await WithdrawAsync(2);

        async Task<string> NumbersAsync(AuditQuery query) => string.Join(' ', (await TrailAsync(query)).Select(entry => entry.Number));
        Assert.Equal("3 1", await NumbersAsync(new() { FirmId = "firm" }));
        Assert.Equal("2 1", await NumbersAsync(new() { Action = AuditActions.Import }));
        Assert.Equal("3", await NumbersAsync(new() { By = "Olena" }));
        Assert.Equal("3", await NumbersAsync(new() { Since = Clock.GetUtcNow() }));
        Assert.Equal("2 1", await NumbersAsync(new() { Until = new DateOnly(2025, 3, 1) }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task AnyFilings_WithAnyOfThemWithdrawn_LeaveTheFirmAsIfThoseHadNeverCome(int seed)
    {
        const int Pairs = 12;
        var random = new Random(seed);
        RestartWith(policy: new AlertPolicy { WatchedModels = [AlertPolicy.EveryModel] });
        for (var pair = 0; pair < Pairs; pair++)
        {
            // Firm a gets every filing and has some withdrawn, early or late. Firm b never gets those.
            var (a, b, doomed) = ($"a{pair}", $"b{pair}", new List<int>());
            foreach (var number in Enumerable.Range(1, random.Next(3, 10)))
            {
                var (filing, isDoomed) = (AnyFiling(random, number), number > 1 && random.Next(5) < 2);
                await FileAsync(isDoomed ? [filing with { FirmId = a }] : [filing with { FirmId = a }, filing with { FirmId = b }]);
                doomed.InsertRange(random.Next(doomed.Count + 1), isDoomed ? [number] : []);
                if (doomed is [var next, ..] && random.Next(4) == 0)
                {
                    await WithdrawAsync(next, a);
                    doomed.Remove(next);
                }
            }

            foreach (var number in doomed)
            {
                await WithdrawAsync(number, a);
            }

            Assert.Equal(await DescribeAsync(b), await DescribeAsync(a));
        }

        Assert.Contains(await AlertLogAsync(), alert => alert.Cause == AlertCauses.Withdrawal);
        Assert.Equal(0, (await RescoreAsync()).Alerts);
        await AssertChainsAreWholeAsync();
    }

    // Whole and partial, annual and interim, dated or not, some for periods yet to end. Its number makes each one's figures its own.
    private static StatementFiled AnyFiling(Random random, int number)
    {
        Func<int, string, StatementFiled>[] kinds = [Sound, Strained, Ruined];
        var filing = kinds[random.Next(3)](random.Next(8) == 0 ? 2025 : random.Next(2022, 2025), "firm").With(("cash", number), ("revenue", 1500 + number));
        var months = random.Next(4) == 0 ? 6 : 12;
        filing = random.Next(8) switch
        {
            0 => filing.Only(StatementSection.Balance),
            1 => filing.Only(StatementSection.Income),
            2 => filing with { Items = new Dictionary<string, double> { ["cash"] = number } },
            _ => filing,
        };
        return (random.Next(2) == 0 ? filing : filing.FiledOn(2025, random.Next(1, 5), random.Next(1, 29))) with
        {
            PeriodEnd = new DateOnly(filing.PeriodEnd.Year, months, 1).AddMonths(1).AddDays(-1),
            Months = months,
            FirmName = random.Next(3) == 0 ? null : $"Name {number}",
            Sector = random.Next(2) == 0 ? null : $"{10 + number}",
            Currency = random.Next(6) switch { 0 => "EUR", 1 => null, _ => "UAH" },
            Unit = random.Next(8) == 0 ? 1000 : 1,
            Comparative = random.Next(8) == 0,
        };
    }

    // All of a firm but what records its past: its id, its filings' numbers, its alerts and its review.
    private async Task<(Firm, string)> DescribeAsync(string id)
    {
        var firm = await FirmAsync(id) with
        {
            Id = "",
            SearchText = "",
            NameFiling = 0,
            SectorFiling = 0,
            LastBeaverGroup = null,
            LastSecurityBand = null,
            AlertSequence = 0,
            OpenAlerts = 0,
            IsWatched = false,
            ReviewId = null,
            ReviewReasons = null,
            ReviewNotes = 0,
        };
        var periods = await QueryAsync(db => db.Assessments.Where(stored => stored.FirmId == id).OrderBy(stored => stored.PeriodEnd).ToListAsync(Cancellation));
        return (firm, string.Join('\n', periods.Select(stored => $"{stored.PeriodEnd:O} {stored.Grade} {Convert.ToHexString(stored.Scores)}")));
    }

    private async Task<List<AuditEntry>> TrailAsync(AuditQuery query)
    {
        var (entries, cursor) = (new List<AuditEntry>(), (string?)"");
        while (cursor is not null)
        {
            var page = await QueryAsync(db => query.PageAsync(db, cursor, limit: 1, Cancellation));
            entries.AddRange(page.Items);
            cursor = page.Next;
        }

        return entries;
    }

    public sealed class OnSqlite() : WithdrawalTests(postgres: null);

    public sealed class OnPostgres(SharedServers servers) : WithdrawalTests(servers);
}
