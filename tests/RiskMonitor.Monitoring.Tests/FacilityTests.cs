using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Monitoring.Grades;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Rates;
using RiskMonitor.TestServers;
using static RiskMonitor.Tests.MadeUp;

namespace RiskMonitor.Monitoring.Tests;

/// <summary>Facilities, arrears, rates and groups. Today is 1 March 2025, at noon.</summary>
public abstract class FacilityTests(SharedServers? postgres) : Timeline(postgres)
{
    private static readonly ExposureChanged Firm = new() { FirmId = "firm" };
    private static readonly Actor Officer = new("Олена");

    [Fact]
    public async Task Firm_ThatFallsBehindDefaultsAndIsCured_RaisesOneAlertForEachMove()
    {
        await FileAsync(Sound(2023));
        await LendAsync(Loan("A", 100));
        var grade = (await FirmAsync()).Grade;

        Assert.Equal("stage 1:", await AfterAsync(Loan("B", 50, days: 30)));
        Assert.Equal("stage 2: arrearsStarted warning, reviewOpened warning", await AfterAsync(Loan("B", 50, days: 31)));
        Assert.Equal("stage 2:", await AfterAsync(Loan("B", 50, days: 90)));
        Assert.Equal("stage 3: defaultStarted critical", await AfterAsync(Loan("B", 50, days: 91)));
        Assert.Equal("stage 3:", await AfterAsync(Loan("B", 50, days: 91)));
        Assert.Equal((10, grade), ((await FirmAsync()).Grade, (await FirmAsync()).ModelGrade));
        Assert.Equal("stage 2: defaultCured info", await AfterAsync(Loan("B", 50, days: 40)));
        Assert.Equal("stage 1: arrearsCured info", await AfterAsync(Loan("B", 0)));
        Assert.Equal((grade, 100m), ((await FirmAsync()).Grade, (await FirmAsync()).Exposure));
        await AssertChainsAreWholeAsync();
    }

    [Fact]
    public async Task RecordedDefault_OutlastsLaterRowsUntilItsCure_AndStaysAnOutcome()
    {
        var day = new DateOnly(2025, 2, 10);
        Assert.Equal("stage 3: defaultStarted critical, reviewOpened critical", await AfterAsync(Loan("A", 100) with { DefaultedOn = day }));
        Assert.Equal("stage 3:", await AfterAsync(Loan("A", 90, days: 0)));
        Assert.Equal("stage 1: defaultCured info", await AfterAsync(Firm with { Cured = true }));
        await LendAsync(Loan("A", 5, days: 100) with { FirmId = "late" });

        using var read = await Store.BeginReadAsync(Cancellation);
        Assert.Equal(new() { ["firm"] = day, ["late"] = new DateOnly(2025, 2, 20) }, RecordedDefaults.ByFirm(read, new StageLimits()));
    }

    [Fact]
    public async Task Stage_WhenTheGradeFallsThreeStepsToSixOrWorse_IsTwo()
    {
        await FileAsync(Sound(2023));
        await LendAsync(Loan("A", 100));
        var worse = Math.Max(6, ((await FirmAsync()).GradeWhenLent ?? 0) + 3);

        await new OverrideDesk(Ledger).SetAsync("firm", worse - 1, "Lost a client", new DateOnly(2025, 12, 31), Officer, Cancellation);
        Assert.Equal(1, (await FirmAsync()).Stage);
        await new OverrideDesk(Ledger).SetAsync("firm", worse, "Lost another", new DateOnly(2025, 12, 31), Officer, Cancellation);
        Assert.Equal(2, (await FirmAsync()).Stage);
    }

    [Fact]
    public async Task DatedChanges_RepeatedAndInAnyOrder_LeaveTheSameBookOnEveryDay()
    {
        ExposureChanged[] changes =
        [
            Loan("A", 100, days: 0) with { ChangedAt = February(1) },
            Loan("B", 40) with { ChangedAt = February(3), Collateral = 30 },
            Firm with { FacilityId = "A", DaysPastDue = 35, ChangedAt = February(5) },
            Loan("A", 80) with { ChangedAt = February(7) },
            Firm with { FacilityId = "B", Closed = true, ChangedAt = February(9) },
        ];
        var random = new Random(1);
        foreach (var id in Enumerable.Range(0, 8).Select(number => $"firm {number}"))
        {
            ExposureChanged[] delivered = [.. changes, .. changes];
            random.Shuffle(delivered);
            var submissions = delivered.Select(change => new Submission([], [change with { FirmId = id }], Clock.GetUtcNow()));
            await new Intake(Ledger).TakeAsync([.. submissions], Cancellation);

            using var read = await Store.BeginReadAsync(Cancellation);
            var days = Enumerable.Range(1, 5).Select(half => Borrower.All(read, new DateOnly(2025, 2, 2 * half), id).Single()).ToList();
            Assert.Equal(["100 0", "140 0", "140 35", "120 35", "80 35"], days.Select(day => $"{day.Balances[0].Exposure:0} {day.DaysPastDue}"));
            Assert.Equal((80m, 35, false), await FirmAsync(id) is var firm ? (firm.Exposure, firm.DaysPastDue, firm.IsClosed) : default);
        }
    }

    [Fact]
    public async Task ThatMorningsExposure_AfterTheOwnerWasChanged_StillCounts()
    {
        await LendAsync(Firm with { Exposure = 100, Currency = "UAH", Owner = "Тарас", ChangedAt = February(28) });
        await LendAsync(Firm with { Owner = "Олена" });

        var receipt = await LendAsync(Firm with { Exposure = 250, Currency = "UAH", Owner = "Тарас", ChangedAt = Clock.GetUtcNow().AddHours(-5) });

        Assert.Equal((0, 250m, "Олена"), (receipt.StaleExposures, (await FirmAsync()).Exposure, (await FirmAsync()).Owner));
    }

    [Fact]
    public async Task ClosingAndReopening_ByAKeyThatMayNotAcknowledge_EndsNoAlertForGood_AndLeavesATrace()
    {
        var raised = (await FileAsync(Sound(2022), Ruined(2023))).Count;
        var feed = new Actor("feed", "feed") { MayManage = false };

        await TakeAsync(new Submission([], [Firm with { Closed = true }], Clock.GetUtcNow()) { Actor = feed });
        Assert.Equal(0, (await FirmAsync()).OpenAlerts);
        await TakeAsync(new Submission([], [Firm with { Closed = false }], Clock.GetUtcNow()) { Actor = feed });

        Assert.Equal((raised, raised), ((await FirmAsync()).OpenAlerts, await QueryAsync(db => db.Alerts.CountAsync(alert => alert.IsOpen, Cancellation))));
        var trail = await QueryAsync(db => db.Set<AuditEntry>().Where(entry => entry.KeyName == "feed").ToListAsync(Cancellation));
        Assert.Equal([AuditActions.Closure, AuditActions.Reopening], trail.Select(entry => entry.Action).Order());
    }

    [Fact]
    public async Task Rates_OrderTheRisks_ApplyFromTheirDay_AndAreNeverTakenAsOne()
    {
        await FileAsync(Strained(2023, "dollars"), Strained(2023, "hryvnias"));
        await LendAsync(Loan("A", 100, "USD") with { FirmId = "dollars", ChangedAt = February(1) });
        await LendAsync(Loan("A", 1000) with { FirmId = "hryvnias" });
        await new Revaluation(Ledger).RunAsync("UAH", Officer, Cancellation);
        Assert.Null((await FirmAsync("dollars")).ReportingExposure);
        Assert.Equal(["USD"], (await QueryAsync(db => PortfolioSummary.OfAsync(db, Cancellation))).MissingRates);

        await AddRatesAsync((new(2025, 2, 1), 40), (new(2025, 3, 1), 41), (new(2025, 3, 2), 42));
        var ranked = await QueryAsync(db => new FirmQuery().PageAsync(db, cursor: null, limit: 2, Cancellation));
        Assert.Equal([("dollars", 4100m), ("hryvnias", 1000m)], ranked.Items.Select(firm => (firm.Id, firm.ReportingExposure ?? 0)));

        Clock.Advance(TimeSpan.FromDays(1));
        await new DailyCheck(Ledger).RunAsync(Cancellation);
        await LendAsync(Loan("B", 5) with { FirmId = "dollars" });
        Assert.Equal((4205m, "UAH"), ((await FirmAsync("dollars")).Exposure, (await FirmAsync("dollars")).ExposureCurrency));
        using var read = await Store.BeginReadAsync(Cancellation);
        Assert.Equal(4000, ExposureOnDay.Of(read, new DateOnly(2025, 2, 28), default, new StageLimits()).ReportingExposure);
    }

    [Fact]
    public async Task Rates_ThatCameBeforeTheReportingCurrency_AreTakenAsQuotedInIt()
    {
        await LendAsync(Loan("A", 100, "USD"));
        await AddRatesAsync((new(2025, 2, 1), 40));

        await new Revaluation(Ledger).RunAsync("UAH", Officer, Cancellation);

        Assert.Equal(4000, (await FirmAsync()).ReportingExposure);
    }

    [Fact]
    public async Task Group_WhenAMemberDefaults_TellsTheOthers_UntilItsCure()
    {
        await LendAsync(Loan("A", 100) with { Group = "Holding", Collateral = 150 });
        await LendAsync(Loan("B", 40) with { Collateral = 10 });
        await LendAsync(Loan("A", 60, days: 120) with { FirmId = "sister", Group = "Holding" });
        await new Revaluation(Ledger).RunAsync("UAH", Officer, Cancellation);

        var group = Assert.Single((await QueryAsync(db => BorrowerGroup.PageAsync(db, name: null, cursor: null, limit: 5, Cancellation))).Items);
        Assert.Equal((2, 200m, 90m, 10), (group.Firms, group.ReportingExposure, group.ReportingUnsecured, group.WorstGrade));
        Assert.Equal(["sister, of the same group, is in default"], await NotesAsync());

        await LendAsync(Loan("A", 60, days: 0) with { FirmId = "sister" });
        Assert.Equal(["sister, of the same group, is in review"], await NotesAsync());
    }

    [Fact]
    public async Task WithdrawnRows_LeaveTheFirmAsIfTheyHadNeverCome_UntilReinstated()
    {
        await LendAsync(Loan("A", 100, days: 0));
        var import = await ImportAsync([], Loan("A", 9000, days: 200), Loan("B", 7));
        await LendAsync(Firm with { Owner = "Олена" });

        await WithdrawImportAsync(import);
        Assert.Empty(await OpenWorkAsync());
        Assert.Equal((100m, 1, 1, "Олена"), await FirmAsync() is var firm ? (firm.Exposure, firm.FacilityCount, firm.Stage, firm.Owner) : default);
        Assert.Equal((AlertKinds.DefaultCured, AlertCauses.Withdrawal), (await AlertLogAsync())[^1] is var last ? (last.Kind, last.Cause) : default);
        using (var read = await Store.BeginReadAsync(Cancellation))
        {
            Assert.Empty(RecordedDefaults.ByFirm(read, new StageLimits()));
        }

        await ReinstateImportAsync(import);
        Assert.Equal((9007m, 3), ((await FirmAsync()).Exposure, (await FirmAsync()).Stage));
    }

    [Fact]
    public async Task FaultyRows_WhenWithdrawnAfterTheirCorrection_LeaveNoAlertOrReview()
    {
        var faulty = await ImportAsync([], Loan("A", 100, days: 40) with { ChangedAt = February(1) }, Loan("A", 100, days: 400) with { ChangedAt = February(2) });
        await ImportAsync([], Loan("A", 100, days: 4));
        Assert.Equal([AlertKinds.ArrearsStarted, AlertKinds.ReviewOpened, AlertKinds.DefaultStarted, "review"], await OpenWorkAsync());

        await WithdrawImportAsync(faulty);

        Assert.Empty(await OpenWorkAsync());
        Assert.Equal(100, (await FirmAsync()).Exposure);
    }

    [Fact]
    public async Task FaultyRows_ImportedTwice_EndTheirAlertsWithTheSecondWithdrawal_ButNotThoseOfEarlierArrears()
    {
        await AfterAsync(Loan("A", 100, days: 40));
        await AfterAsync(Loan("A", 100, days: 0));
        ExposureChanged[] rows = [Loan("A", 100, days: 400), Loan("A", 100, days: 400) with { FirmId = "other" }];
        var (first, second) = (await ImportAsync([], rows), await ImportAsync([], rows));

        await WithdrawImportAsync(first);
        Assert.Equal([AlertKinds.DefaultStarted, AlertKinds.ReviewOpened, "review"], await OpenWorkAsync("other"));
        await WithdrawImportAsync(second);

        Assert.Empty(await OpenWorkAsync("other"));
        Assert.Equal([AlertKinds.ArrearsStarted, AlertKinds.ReviewOpened, "review"], await OpenWorkAsync());
    }

    [Fact]
    public async Task Stage_WhenAMisdatedLoanIsWithdrawn_RestsOnTheGradeOfTheTrueOne()
    {
        await FileAsync(Sound(2020), Ruined(2023));
        await LendAsync(Loan("A", 100));
        var misdated = await ImportAsync([], Loan("B", 5) with { ChangedAt = February(1).AddYears(-4) });
        Assert.Equal(2, (await FirmAsync()).Stage);

        await WithdrawImportAsync(misdated);

        Assert.Equal(1, (await FirmAsync()).Stage);
    }

    [Theory]
    [InlineData(1, 2, 3, 4, 5)]
    [InlineData(5, 4, 3, 2, 1)]
    public async Task Rate_ThatLaterImportsRepeat_OutlastsAllButTheLastWithdrawal_InAFewRows(params int[] withdrawals)
    {
        await LendAsync(Loan("A", 100, "USD"));
        await new Revaluation(Ledger).RunAsync("UAH", Officer, Cancellation);
        var added = 0;
        for (var i = 0; i < 5; i++)
        {
            ExchangeRate rate = new() { Date = new(2025, 2, 1), Currency = "USD", Rate = 40 };
            added += await new RateBook(Ledger).AddAsync([rate], Officer, await BeginImportAsync(), Cancellation);
        }

        List<decimal?> values = [];
        foreach (var import in withdrawals)
        {
            await WithdrawImportAsync(import);
            values.Add((await FirmAsync()).ReportingExposure);
        }

        Assert.Equal([4000, 4000, 4000, 4000, null], values);
        Assert.Equal((1, 3), (added, await QueryAsync(db => db.Set<StoredRate>().CountAsync(Cancellation))));
    }

    private static ExposureChanged Loan(string id, decimal amount, string currency = "UAH", int? days = null) =>
        Firm with { FacilityId = id, Exposure = amount, Currency = currency, DaysPastDue = days };

    private static DateTimeOffset February(int day) => new(2025, 2, day, 18, 0, 0, TimeSpan.Zero);

    private async Task<string> AfterAsync(ExposureChanged change)
    {
        Clock.Advance(TimeSpan.FromMinutes(1));
        var alerts = (await LendAsync(change)).Alerts.Select(alert => $"{alert.Kind} {alert.Severity}");
        return $"stage {(await FirmAsync()).Stage}: {string.Join(", ", alerts)}".TrimEnd();
    }

    private async Task AddRatesAsync(params (DateOnly Day, decimal Rate)[] dollars)
    {
        var rates = dollars.Select(one => new ExchangeRate { Date = one.Day, Currency = "usd", Rate = one.Rate });
        await new RateBook(Ledger).AddAsync([.. rates], Officer, importId: null, Cancellation);
        await new Revaluation(Ledger).RunAsync(Cancellation);
    }

    private async Task<IReadOnlyList<string>> NotesAsync()
    {
        using var read = await Store.BeginReadAsync(Cancellation);
        return AssessedFirm.Load(Ledger, read, ["firm"])[0].Loans.GroupNotes;
    }

    public sealed class OnSqlite() : FacilityTests(postgres: null);

    public sealed class OnPostgres(SharedServers servers) : FacilityTests(servers);
}
