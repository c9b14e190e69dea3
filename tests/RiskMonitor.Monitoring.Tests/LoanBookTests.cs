using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Scoring;
using RiskMonitor.Tests;
using RiskMonitor.TestServers;
using static RiskMonitor.Tests.MadeUp;

namespace RiskMonitor.Monitoring.Tests;

/// <summary>Exposure, closure, the watch list and follow-up.</summary>
public abstract class LoanBookTests(SharedServers? postgres) : Timeline(postgres)
{
    private static readonly ExposureChanged Change = new() { FirmId = "firm" };

    [Fact]
    public async Task Change_KeepsAbsentFields_ClearsEmptyOnes_AndYieldsToANewerOne()
    {
        await LendAsync(Change with { Exposure = 123456789012.345m, Currency = "uah", Owner = "Олена", Sector = "10" });
        await LendAsync(Change with { Sector = "" });
        var stale = await LendAsync(Change with { Exposure = 1, Currency = "EUR", ChangedAt = Clock.GetUtcNow().AddDays(-1) });

        var firm = await FirmAsync();
        Assert.Equal((123456789012.345m, "UAH", "Олена", null, 1), (firm.Exposure, firm.ExposureCurrency, firm.Owner, firm.Sector, stale.StaleExposures));
    }

    [Fact]
    public async Task ClosedFirm_KeepsItsHistoryButRaisesNothing_UntilItIsReopened()
    {
        await FileAsync(Sound(2021), Strained(2022));
        await LendAsync(Change with { Closed = true });
        Assert.Empty(await FileAsync(Ruined(2023)));
        Assert.Equal(0, (await RescoreAsync()).Alerts);
        Assert.Equal(("III veryLow", false), (await StandingAsync(), (await FirmAsync()).IsWatched));
        Assert.False(await QueryAsync(db => db.Alerts.AnyAsync(alert => alert.IsOpen, Cancellation)));

        var reopened = await LendAsync(Change with { Closed = false });

        Assert.Equal(["II>III critical", "high>veryLow critical"], Moves(reopened.Alerts));
        await AssertChainsAreWholeAsync();
    }

    [Fact]
    public async Task Sector_WhenTheBookMovesAFirmUnderOtherLimits_Alerts()
    {
        RestartWith(ModelCatalog.Default.With(StricterLimits.Json(sector: "41")));
        await FileAsync(Sound(2023) with { Sector = "10.61" });

        Assert.Equal(["I>II warning"], Moves((await LendAsync(Change with { Sector = "41.20" })).Alerts));
    }

    [Fact]
    public async Task WatchList_HoldsAFirmWithAnOpenAlert_UntilEachIsAcknowledged()
    {
        var alerts = await FileAsync(Sound(2022), Strained(2023));
        var followUp = new FollowUp(Ledger);
        await followUp.AcknowledgeAsync([alerts[0].AlertId], "Called them", new Actor("Олена"), Cancellation);
        await followUp.AcknowledgeAsync([alerts[0].AlertId], note: null, new Actor("Taras", "desk"), Cancellation);
        var second = await QueryAsync(db => db.Acknowledgements.SingleAsync(entry => entry.KeyName == "desk", Cancellation));
        Assert.Equal((2, true), (second?.Number, (await FirmAsync()).IsWatched));

        await followUp.AcknowledgeAsync([alerts[1].AlertId], note: null, new Actor("Taras"), Cancellation);

        Assert.False((await FirmAsync()).IsWatched);
        await Assert.ThrowsAsync<NotFoundException>(() => followUp.AcknowledgeAsync([Guid.NewGuid()], note: null, new Actor("Taras"), Cancellation));
    }

    [Fact]
    public async Task FirmsAndAlerts_AreOrderedByFailureProbabilityTimesExposure_AcrossPages()
    {
        foreach (var (id, exposure) in new[] { ("small", 10m), ("large", 1000m), ("same", 10m) })
        {
            await FileAsync(Sound(2022, id), Ruined(2023, id));
            await LendAsync(new ExposureChanged { FirmId = id, Exposure = exposure, Currency = "UAH" });
        }

        await FileAsync(Ruined(2023, "no exposure"), Sound(2023, "sound"));
        var query = new FirmQuery { WatchedOnly = true };
        var first = await QueryAsync(db => query.PageAsync(db, cursor: null, limit: 2, Cancellation));
        var second = await QueryAsync(db => query.PageAsync(db, first.Next, limit: 2, Cancellation));

        Assert.Equal(["large", "same", "small", "no exposure"], first.Items.Concat(second.Items).Select(firm => firm.Id));
        Assert.Null(second.Next);
        Assert.Equal("large", (await QueryAsync(db => new AlertQuery { Order = AlertOrder.Risk }.PageAsync(db, cursor: null, limit: 1, Cancellation))).Items[0].FirmId);
    }

    [Theory]
    [InlineData("НОВА пошта", 1)]
    [InlineData("\"нова", 1)]
    [InlineData("%", 0)]
    [InlineData("_", 0)]
    [InlineData("пошта ов", 1)]
    [InlineData("пош* OR NEAR(", 0)]
    [InlineData("стара", 0)]
    [InlineData("🚚по", 1)]
    public async Task Search_IgnoresCaseAndQuotes_AndHasNoWildcards(string words, int found)
    {
        await FileAsync(Sound(2022) with { FirmName = "Стара" });
        await FileAsync(Sound(2023) with { FirmName = "ТОВ «Нова 🚚Пошта»" });

        Assert.Equal(found, (await QueryAsync(db => new FirmQuery { Search = words }.PageAsync(db, cursor: null, limit: 9, Cancellation))).Items.Count);
    }

    public sealed class OnSqlite() : LoanBookTests(postgres: null);

    public sealed class OnPostgres(SharedServers servers) : LoanBookTests(servers);
}
