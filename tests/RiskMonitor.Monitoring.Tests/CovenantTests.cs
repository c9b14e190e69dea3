using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Covenants;
using RiskMonitor.Monitoring.Grades;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.TestServers;
using static RiskMonitor.Tests.MadeUp;

namespace RiskMonitor.Monitoring.Tests;

/// <summary>The current ratio is 3 when sound, 1.71 when strained and 1.2 when ruined.</summary>
public abstract class CovenantTests(SharedServers? postgres) : Timeline(postgres)
{
    private static readonly Actor Officer = new("officer");
    private static readonly CovenantTerms Liquidity = new("firm", Sector: null, "currentRatio", Min: 2, Max: null, From: null, To: null);

    private int _alertsSeen;

    private CovenantDesk Desk => new(Ledger);

    [Fact]
    public async Task Breach_WhenWaived_IsQuietThroughItsLastDay_ThenAlertsAndOpensAReviewAgain()
    {
        await FileAsync(Sound(2022));
        await SetAsync(Liquidity);
        Assert.Empty(await NewsAsync());

        await FileAsync(Strained(2023));
        Assert.Equal(["covenantBreached met>breached filing", "reviewOpened none>open filing"], await NewsAsync());

        await Desk.WaiveAsync("firm", "currentRatio", new DateOnly(2025, 6, 30), Officer, "New capital is promised", Cancellation);
        var review = (await FirmAsync()).ReviewId!.Value;
        Assert.True(Assert.Single(ReviewReason.Unpack((await FirmAsync()).ReviewReasons)).HasLapsed);
        await new ReviewDesk(Ledger).DecideAsync([review], new Ruling(Decisions.Monitor, "Waived", null), Officer, Cancellation);
        await FileAsync(Ruined(2024));
        await CheckOnAsync(2025, 6, 30);
        Assert.Empty(await NewsAsync());
        Assert.Equal("waived", (await CovenantAsync()).Status);

        await CheckOnAsync(2025, 7, 1);
        await CheckOnAsync(2025, 7, 2);
        Assert.Equal(["covenantBreached waived>breached schedule", "reviewOpened none>open schedule"], await NewsAsync());
        Assert.Contains("The waiver ran out on 2025-06-30", (await AlertLogAsync())[^2].Reasons);

        Clock.Advance(TimeSpan.FromDays(365));
        await FileAsync(Sound(2025));
        Assert.Equal(["covenantCured breached>met filing"], await NewsAsync());
        Assert.Equal(["met 1", "breached -0.29", "breached -0.8", "met 1"], (await CovenantAsync()).History.Select(test => $"{test.Status} {test.Headroom:0.##}"));
    }

    [Fact]
    public async Task Breach_WhenFilingsAreRepeatedOrOvertaken_IsAnnouncedOnce()
    {
        await SetAsync(Liquidity);
        await FileAsync(Strained(2023));
        await FileAsync(Strained(2023));
        await FileAsync(Sound(2022));
        await FileAsync(Ruined(2024));
        await SetAsync(Liquidity);
        await RescoreAsync();

        Assert.Equal(["covenantBreached untested>breached filing", "reviewOpened none>open filing"], await NewsAsync());
    }

    [Fact]
    public async Task Breach_WhenTheNextStatementLeavesTheItemOut_Stands()
    {
        await FileAsync(Sound(2022).With(("cash", 5)));
        await SetAsync(Liquidity with { Ratio = "cash", Min = 10 });
        await FileAsync(Sound(2023));

        Assert.Equal(["covenantBreached untested>breached covenant", "reviewOpened none>open covenant"], await NewsAsync());
        Assert.Equal(("breached", null, "needs cash"), await CovenantAsync() is var covenant ? (covenant.Status, covenant.Value, covenant.Note) : default);
    }

    [Fact]
    public async Task Breach_ThatStandsUntested_IsExplainedByThePeriodThatFailed_AndEndsWhenTheLimitAdmitsThat()
    {
        await FileAsync(Sound(2022).With(("cash", 5)));
        await SetAsync(Liquidity with { Ratio = "cash", Min = 10 });
        await FileAsync(Sound(2023));
        await NewsAsync();
        Assert.Contains("at 2022-12-31", Assert.Single(ReviewReason.Unpack((await FirmAsync()).ReviewReasons)).Details[0]);

        await SetAsync(Liquidity with { Ratio = "cash", Min = 8 });
        Assert.Empty(await NewsAsync());

        await SetAsync(Liquidity with { Ratio = "cash", Min = 1 });
        Assert.Equal(["covenantCured breached>untested covenant"], await NewsAsync());
    }

    [Fact]
    public async Task Breach_WhenItsFilingIsWithdrawn_IsCured_AndItsAlertEnds()
    {
        await SetAsync(Liquidity);
        await FileAsync(Sound(2022));
        await FileAsync(Strained(2023));
        await NewsAsync();

        await new FilingCorrections(Ledger).WithdrawAsync("firm", number: 2, Officer, "Another firm's", Cancellation);

        Assert.Equal(["covenantCured breached>met withdrawal"], await NewsAsync());
        Assert.False(await QueryAsync(db => Task.FromResult(db.Alerts.Single(alert => alert.Kind == AlertKinds.CovenantBreached).IsOpen)));
    }

    [Fact]
    public async Task SharedCovenants_BindTheirSectorOrEveryOpenFirm_AlsoThoseThatComeLater()
    {
        await FileAsync(Strained(2023, "builder") with { Sector = "41.20" }, Strained(2023, "farm") with { Sector = "01.41" }, Ruined(2023, "repaid"));
        await LendAsync(new ExposureChanged { FirmId = "repaid", Closed = true });
        var forBook = Liquidity with { FirmId = null, Min = 1.5 };
        await SetAsync(Liquidity with { FirmId = null, Sector = "41" }, forBook);
        await FileAsync(Ruined(2023, "later"));
        Assert.Equal(["builder sector", "later book"], await BreachesAsync());

        await Desk.RemoveAsync(forBook.Id(), Officer, "Policy changed", Cancellation);
        await NewsAsync();
        await CheckOnAsync(2025, 3, 2);

        Assert.Equal(["builder sector"], await BreachesAsync());
        Assert.Empty(await NewsAsync());
    }

    [Fact]
    public async Task Covenant_WithDates_TestsOnlyThePeriodsThatEndWithinThem()
    {
        await SetAsync(Liquidity with { From = new DateOnly(2022, 12, 31), To = new DateOnly(2022, 12, 31) });
        var statuses = new List<string>();
        foreach (var year in new[] { 2021, 2022, 2023 })
        {
            await FileAsync(Ruined(year));
            statuses.Add((await CovenantAsync()).Status);
        }

        Assert.Equal(["untested", "breached", "ended"], statuses);
    }

    [Fact]
    public async Task Import_WhenWithdrawn_BringsBackTheTermsThatItAmended()
    {
        await FileAsync(Strained(2023));
        await SetAsync(Liquidity);
        var import = await ImportAsync(Liquidity with { Min = 0.2 });
        Assert.Equal("met", (await CovenantAsync()).Status);

        await WithdrawImportAsync(import);

        Assert.Equal(("breached", 2), await CovenantAsync() is var covenant ? (covenant.Status, covenant.Min) : default);
    }

    [Theory]
    [InlineData("firm")]
    [InlineData(null)]
    public async Task Import_WhenWithdrawn_EndsTheAlertsAndReviewOfItsBreaches_ButNotWhatAnotherRepeats(string? firmId)
    {
        await FileAsync(Strained(2023));
        var shared = Liquidity with { FirmId = firmId };
        var faulty = await ImportAsync(shared, shared with { Ratio = "equity", Min = 9000 });
        var corrected = await ImportAsync(shared);

        await WithdrawImportAsync(faulty);
        Assert.Equal([AlertKinds.CovenantBreached, AlertKinds.ReviewOpened, "review"], await OpenWorkAsync());
        Assert.Equal(("currentRatio", "breached"), await CovenantAsync() is var covenant ? (covenant.Ratio, covenant.Status) : default);

        await WithdrawImportAsync(corrected);
        Assert.Equal((null, 0), ((await FirmAsync()).CovenantStatuses, (await FirmAsync()).CovenantBreaches));
        await WithdrawImportAsync(await ImportAsync(shared with { Ratio = "equity", Min = 9000 }));
        Assert.Empty(await OpenWorkAsync());
    }

    [Fact]
    public async Task Breach_WhenTheTriggerIsOff_AlertsWithoutAReview()
    {
        RestartWith(policy: NoReviews with { ReviewsBreaches = false });
        await FileAsync(Strained(2023));
        await SetAsync(Liquidity);

        Assert.Equal(["covenantBreached untested>breached covenant"], await NewsAsync());
    }

    private Task<CovenantOutcome> SetAsync(params CovenantTerms[] covenants) => Desk.SetAsync(covenants, new CovenantChange(Officer), Cancellation);

    private async Task<long> ImportAsync(params CovenantTerms[] covenants)
    {
        var import = await BeginImportAsync();
        await Desk.SetAsync(covenants, new CovenantChange(Officer, ImportId: import), Cancellation);
        return import;
    }

    private Task<int> CheckOnAsync(int year, int month, int day)
    {
        Clock.SetUtcNow(new DateTimeOffset(year, month, day, 5, 0, 0, TimeSpan.Zero));
        return new DailyCheck(Ledger).RunAsync(Cancellation);
    }

    /// <summary>The alerts about covenants and reviews since the last call.</summary>
    private async Task<string[]> NewsAsync()
    {
        var alerts = (await AlertLogAsync())[_alertsSeen..];
        _alertsSeen += alerts.Count;
        return
        [
            .. alerts.Where(alert => alert.CovenantId is not null || alert.ReviewId is not null)
                .Select(alert => $"{alert.Kind} {alert.From}>{alert.To} {alert.Cause}"),
        ];
    }

    private async Task<FirmCovenant> CovenantAsync() => Assert.Single((await FirmDetails.LoadAsync(Ledger, "firm", Cancellation))!.Covenants);

    private async Task<string[]> BreachesAsync()
    {
        using var read = await Store.BeginReadAsync(Cancellation);
        var byId = new FirmQuery { Order = FirmOrder.Id };
        var page = await FirmCovenant.PageAsync(Ledger, read, byId, CovenantStatuses.Breached, cursor: null, limit: 10, Cancellation);
        return [.. page.Items.Select(covenant => $"{covenant.FirmId} {covenant.Scope}")];
    }

    public sealed class OnSqlite() : CovenantTests(postgres: null);

    public sealed class OnPostgres(SharedServers servers) : CovenantTests(servers);
}
