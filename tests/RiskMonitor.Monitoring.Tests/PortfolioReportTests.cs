using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Monitoring.Grades;
using RiskMonitor.Monitoring.History;
using RiskMonitor.Monitoring.Rates;
using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Monitoring.Rescoring;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Scoring;
using RiskMonitor.Tests;
using RiskMonitor.TestServers;

namespace RiskMonitor.Monitoring.Tests;

public abstract class PortfolioReportTests(SharedServers? postgres) : Timeline(postgres)
{
    private ReviewDesk Desk => new(Ledger);

    [Fact]
    public async Task Report_OfAQuarter_CountsEachFirmWhereItStoodAtEachRescoring()
    {
        await LiveAQuarterAsync();

        var (report, firms, _) = await ReportAsync();

        Assert.Equal((1, 2, "UAH"), (report.From.Rescoring, report.To.Rescoring, report.Currency));
        Assert.Equal("3 5500 > 3 6300", Describe(report.Total));
        Assert.Equal(["Trade desk 2 4500 > 2 5500", "Agri desk 1 1000 > 1 800"], report.Owners.Select(owner => $"{owner.Key} {Describe(owner)}"));
        Assert.Equal(["Trade", "Agriculture, forestry and fishing", null], report.Sectors.Select(sector => sector.Key));
        Assert.Equal(800, report.Stages.Single(stage => stage.Key == "2").To.ReportingExposure);
        Assert.Equal(["I>I 1", "I>III 1", "I>closed 1", "new>II 1"], Cells(report.Migrations["beaverGroup"]));
        Assert.Equal((1, 1, 1), report.Migrations["grade"] is var grades ? (grades.Worsened, grades.Unchanged, grades.WithoutNewPeriod) : default);
        Assert.Equal("fell", report.LargestRisks[0].FirmId);
        Assert.Equal([("Holding", 2, 5500m), ("fell", 1, 800m)], report.Concentrations.Select(one => (one.Name, one.Firms, one.Exposure)));
        Assert.Equal((0, 2, 1, 1, 1), (report.Reviews.OpenAtFrom, report.Reviews.Opened, report.Reviews.Decided, report.Reviews.OpenAtTo, report.Reviews.Late));
        Assert.Equal(["fell ", "new new", "repaid closed", "steady "], firms.Select(firm => $"{firm.FirmId} {firm.Status}"));
    }

    [Fact]
    public async Task Report_AYearLater_AfterEveryKindOfCorrection_ReadsTheSame()
    {
        await LiveAQuarterAsync();
        Clock.Advance(TimeSpan.FromDays(1));
        var (byRescorings, byDates) = (await JsonAsync("1", "2"), await JsonAsync("2025-03-01", "2025-05-30"));
        var then = await JsonAsync("1", "now");

        await FileAsync(MadeUp.Ruined(2023, "steady") with { FirmName = "Renamed", Sector = "41.20" });
        await new FilingCorrections(Ledger).WithdrawAsync("fell", 2, Olena, "Another firm's", Cancellation);
        await LendAsync(new() { FirmId = "fell", Owner = "Workout", Exposure = 1, Currency = "UAH", Group = "Holding", ChangedAt = Clock.GetUtcNow().AddDays(-5) });
        await LendAsync(new() { FirmId = "repaid", Closed = false });
        await FileAsync(MadeUp.Sound(2022, "late comer"));
        await AddRateAsync(new DateOnly(2025, 5, 1), 99);
        await new OverrideDesk(Ledger).SetAsync("new", 9, "Fire", new DateOnly(2027, 1, 1), Olena, Cancellation);
        var review = (await FirmAsync("fell")).ReviewId.GetValueOrDefault();
        await Desk.AssignAsync([review], "Taras", new DateOnly(2026, 1, 1), Olena, Cancellation);
        Clock.Advance(TimeSpan.FromDays(365));
        await Desk.DecideAsync([review], new Ruling(Decisions.Workout), Olena, Cancellation);
        await new Revaluation(Ledger).RunAsync("USD", Olena, Cancellation);
        UseStricterLimits();
        await RescoreAsync();

        Assert.Equal(byRescorings, await JsonAsync("1", "2"));
        Assert.Equal(byDates, await JsonAsync("2025-03-01", "2025-05-30"));
        Assert.NotEqual(then, await JsonAsync("1", "now"));
        Assert.Equal((true, true, "USD"), (await ReportAsync()).Report is var latest ? (latest.ModelsChanged, latest.UsesLaterRates, latest.Currency) : default);
    }

    [Fact]
    public async Task Report_UpToARescoring_HoldsWhatThatRescoringMoved()
    {
        await FileAsync(MadeUp.Sound(2023));
        await RescoreAsync();
        UseStricterLimits();
        Clock.AutoAdvanceAmount = TimeSpan.FromMilliseconds(1);
        await RescoreAsync();

        Assert.Equal(["I>II 1"], Cells((await ReportAsync()).Report.Migrations["beaverGroup"]));
    }

    [Fact]
    public async Task Dates_ByDefault_AreTheLastRescoringsOfTwoDays_OrElseEndNow()
    {
        async Task<string> DatesAsync() => (await ReportAsync()).Report is var report ? $"{report.From.Name()} {report.To.Name()}" : "";
        Assert.Equal("2024-12-01 2025-03-01T12:00:00.0000000Z", await DatesAsync());

        await RescoreAsync();
        Clock.Advance(TimeSpan.FromDays(90));
        Assert.Equal("1 2025-05-30T12:00:00.0000000Z", await DatesAsync());

        await RescoreAsync();
        Assert.Equal("1 2", await DatesAsync());

        await RescoreAsync();
        Assert.Equal("1 3", await DatesAsync());
    }

    [Fact]
    public async Task Report_WithNoReportingCurrency_SumsTheCommonest_AndNamesWhatItLeavesOut()
    {
        await LendTogetherAsync(Loan("a", 100, "UAH"), Loan("b", 20, "UAH"), Loan("c", 7000, "USD"));

        var (report, firms, _) = await ReportAsync();

        Assert.Equal(("UAH", 120), (report.Currency, report.Total.To.ReportingExposure));
        Assert.Equal(["USD"], report.Total.To.MissingRates);
        Assert.Equal((null, "7000 USD"), (firms[2].ExposureTo, firms[2].Owed));
    }

    [Fact]
    public async Task Default_ThatWasWrittenOff_StillCountsAsAMoveToGradeTen()
    {
        await FileAsync(MadeUp.Sound(2023));
        await RescoreAsync();
        Clock.Advance(TimeSpan.FromDays(30));
        await LendAsync(Loan("firm", 5, "UAH") with { DaysPastDue = 120, Closed = true });

        Assert.EndsWith(">10 1", Assert.Single(Cells((await ReportAsync()).Report.Migrations["grade"])));
    }

    [Fact]
    public async Task Report_FromBeforeTheLogBegan_TakesGroupsFromThatRescoring()
    {
        await FileAsync(MadeUp.Sound(2023));
        await RescoreAsync();
        await QueryAsync(db => db.Set<Position>().ExecuteDeleteAsync(Cancellation));
        await FileAsync(MadeUp.Ruined(2024));

        var (report, _, _) = await ReportAsync();

        Assert.True(report.IsFromOldRescoring);
        Assert.Equal(["I>III 1"], Cells(report.Migrations["beaverGroup"]));
    }

    [Fact]
    public async Task Migrations_ByDefault_PassOverEarlyFilersAndFirmsThatStoppedFiling()
    {
        await FileAsync([.. "abcd".SelectMany(id => new[] { MadeUp.Sound(2022, $"{id}"), MadeUp.Ruined(2023, $"{id}") })]);
        var history = new RatingHistory(Clock);
        using (var earlier = await Store.BeginReadAsync(Cancellation))
        {
            Assert.Equal([(new DateOnly(2023, 12, 31), 4)], history.LatestPeriods(earlier));
        }

        await FileAsync([MadeUp.Ruined(2024, "a"), .. Enumerable.Range(2010, 6).Select(year => MadeUp.Sound(year, $"gone {year}"))]);
        using var read = await Store.BeginReadAsync(Cancellation);

        var migrations = RatingMigrations.Between(read, history, PeriodDates.Of(read, history, from: null, to: null, new DateOnly(2025, 3, 1)));

        Assert.Contains((new DateOnly(2023, 12, 31), 3), history.LatestPeriods(read));
        Assert.Equal((new DateOnly(2023, 12, 31), 4, 4), (migrations.To, migrations.BeaverGroup.Worsened, migrations.Grade.Worsened));
    }

    [Fact]
    public async Task Migrations_KeptInMemory_FollowFilingsLoansAndWithdrawals()
    {
        var (history, dates) = (new RatingHistory(Clock), new PeriodDates(new DateOnly(2022, 12, 31), new DateOnly(2023, 12, 31), ExposureOn: null));
        async Task<string> WorsenedAsync()
        {
            using var read = await Store.BeginReadAsync(Cancellation);
            var matrix = RatingMigrations.Between(read, history, dates).BeaverGroup;
            var firms = RatingMigrations.Firms(read, history, dates, MoveFilter.Of("beaverGroup", fromStep: null, MoveFilter.Worse), Cancellation);
            return FormattableString.Invariant(
                $"{matrix.Worsened} ({string.Concat(firms.Select(firm => firm.FirmId))}) owe {matrix.WorsenedTally.Exposure.Values.Sum():0}; {matrix.Unchanged} stay");
        }

        Assert.Equal("0 () owe 0; 0 stay", await WorsenedAsync());
        await FileAsync(MadeUp.Sound(2022, "a"), MadeUp.Ruined(2023, "a"), MadeUp.Sound(2022, "b"), MadeUp.Ruined(2024, "b"));
        Assert.Equal("1 (a) owe 0; 1 stay", await WorsenedAsync());
        await FileAsync(MadeUp.Ruined(2023, "b"));
        await LendAsync(Loan("a", 700, "UAH"));
        await LendAsync(Loan("b", 50, "UAH"));
        Assert.Equal("2 (ab) owe 750; 0 stay", await WorsenedAsync());
        await WithdrawAsync(2, "a");
        Assert.Equal("1 (b) owe 50; 1 stay", await WorsenedAsync());
        await WithdrawAsync(1, "a");
        Assert.Equal("1 (b) owe 50; 0 stay", await WorsenedAsync());
    }

    [Fact]
    public async Task Mailing_GivesAScheduledRescoringToOneWorker_UntilItIsConfirmed()
    {
        var (mailing, hour) = (new ReportMailing(Store, "report:board"), TimeSpan.FromHours(1));
        async Task<long?> TakeAsync() => (await mailing.TryTakeAsync(Clock.GetUtcNow(), Clock.GetUtcNow() + hour, Cancellation))?.Id;
        async Task<RescoringRun> ScheduledAsync() => await new Rescorer(Ledger).FinishAsync(
            await new RescoringRuns(Ledger).BeginAsync(AlertCauses.Schedule, Cancellation), progress: null, Cancellation);
        await ScheduledAsync();
        await mailing.EnrolAsync(Cancellation);
        await RescoreAsync();
        Assert.Null(await TakeAsync());

        var run = await ScheduledAsync();
        Assert.Equal([3, null], [await TakeAsync(), await TakeAsync()]);

        Clock.Advance(hour);
        Assert.Equal(3, await TakeAsync());

        await mailing.ConfirmAsync(run, Cancellation);
        Assert.Null(await TakeAsync());
        Assert.Equal(1, await QueryAsync(db => Task.FromResult(ReportDates.UpTo(db, run).From.Rescoring)));
    }

    private static ExposureChanged Loan(string firmId, decimal exposure, string currency) => new() { FirmId = firmId, Exposure = exposure, Currency = currency };

    private static string Describe(Slice slice) =>
        FormattableString.Invariant($"{slice.From.Firms} {slice.From.ReportingExposure:0} > {slice.To.Firms} {slice.To.ReportingExposure:0}");

    private static List<string> Cells(MigrationMatrix matrix) =>
        [.. matrix.Cells.SelectMany(row => row.Value.Where(cell => cell.Value.Firms > 0).Select(cell => $"{row.Key}>{cell.Key} {cell.Value.Firms}"))];

    /// <summary>Between two rescorings one firm falls into arrears and a late review, one is repaid, one is new, and the dollar rises.</summary>
    private async Task LiveAQuarterAsync()
    {
        await FileAsync(MadeUp.Sound(2023, "fell") with { Sector = "01.11" }, MadeUp.Sound(2023, "steady") with { Sector = "46.90" }, MadeUp.Sound(2023, "repaid"));
        await new Revaluation(Ledger).RunAsync("UAH", Olena, Cancellation);
        await AddRateAsync(new DateOnly(2025, 3, 1), 40);
        await LendTogetherAsync(
            Loan("fell", 1000, "UAH") with { Owner = "Agri desk" },
            Loan("steady", 100, "USD") with { Owner = "Trade desk", Group = "Holding" },
            Loan("repaid", 500, "UAH") with { Owner = "Trade desk" });
        await RescoreAsync();

        Clock.Advance(TimeSpan.FromDays(10));
        await FileAsync(MadeUp.Ruined(2024, "fell"), MadeUp.Strained(2024, "new") with { Sector = "47.11" });
        await LendTogetherAsync(
            Loan("fell", 800, "UAH") with { DaysPastDue = 45 },
            Loan("repaid", 0, "UAH") with { Closed = true },
            Loan("new", 500, "UAH") with { Owner = "Trade desk", Group = "Holding" });
        await Desk.DecideAsync([await Desk.RequestAsync("steady", "Yearly", Olena, Cancellation)], new Ruling(Decisions.NoAction), Olena, Cancellation);

        Clock.Advance(TimeSpan.FromDays(80));
        await AddRateAsync(new DateOnly(2025, 4, 30), 50);
        await RescoreAsync();
    }

    private void UseStricterLimits() => RestartWith(ModelCatalog.Default.With(StricterLimits.Json()));

    private Task<Receipt> LendTogetherAsync(params ExposureChanged[] changes) => TakeAsync(new Submission([], changes, Clock.GetUtcNow()));

    private async Task AddRateAsync(DateOnly day, decimal hryvniasToTheDollar)
    {
        var rate = new ExchangeRate { Date = day, Currency = "USD", Rate = hryvniasToTheDollar, QuotedIn = "UAH" };
        await new RateBook(Ledger).AddAsync([rate], Olena, importId: null, Cancellation);
        await new Revaluation(Ledger).RunAsync(Cancellation);
    }

    private async Task<(PortfolioReport Report, List<MovedFirm> Firms, List<ReportedReview> Reviews)> ReportAsync(string? from = null, string? to = null)
    {
        using var read = await Store.BeginReadAsync(Cancellation);
        var book = new KnownBook(read, ReportDates.Of(read.Db, from, to, Clock.GetUtcNow()), Cancellation);
        return (PortfolioReport.Of(book), [.. book.Firms(MoveFilter.All)], book.Reviews());
    }

    private async Task<string> JsonAsync(string from, string to) =>
        await ReportAsync(from, to) is var (report, firms, reviews) ? JsonSerializer.Serialize(new { report, firms, reviews }) : "";

    public sealed class OnSqlite() : PortfolioReportTests(postgres: null);

    public sealed class OnPostgres(SharedServers servers) : PortfolioReportTests(servers);
}
