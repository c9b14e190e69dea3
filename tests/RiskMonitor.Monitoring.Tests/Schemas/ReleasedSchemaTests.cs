using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Time.Testing;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Rescoring;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Monitoring.Upgrade;
using RiskMonitor.Scoring;
using RiskMonitor.Tests;
using RiskMonitor.TestServers;

namespace RiskMonitor.Monitoring.Tests.Schemas;

/// <summary>Each folder here is what <c>scripts/make-schema-fixtures.sh</c> saved at a release: its databases, and what it read from them.</summary>
public sealed class ReleasedSchemaTests(SharedServers servers) : IDisposable
{
    private static readonly string Fixtures = Path.Combine(AppContext.BaseDirectory, "Schemas");

    private readonly ScratchFolder _folder = new();

    public static MatrixTheoryData<string, string> Releases => new(new DirectoryInfo(Fixtures).GetDirectories().Select(folder => folder.Name), ["sqlite", "postgres"]);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task ReleasedDatabase_OpensWhole_AndTakesFilings(string release, string provider)
    {
        using var store = await LoadAsync(release, provider);
        var ledger = new Ledger(store, ModelCatalog.Default, new AlertPolicy(), new FakeTimeProvider(new DateTimeOffset(2040, 3, 1, 0, 0, 0, TimeSpan.Zero)));
        var (firms, alerts) = (Lines<SavedFirm>(release, "firms.jsonl"), Lines<RiskAlert>(release, "alerts.jsonl"));

        using (var read = await store.BeginReadAsync(Cancellation))
        {
            Assert.Equal(firms.Count, await read.Db.Firms.CountAsync(Cancellation));
            Assert.All(firms, saved => AssertReadsAsSaved(saved, Assert.IsType<AssessedFirm>(AssessedFirm.Load(ledger, read, saved.FirmId))));
            Assert.Equal(Json(alerts), Json(read.Db.Alerts.OrderBy(alert => alert.Number).AsEnumerable().Select(alert => alert.ToMessage())));
            Assert.Single((await new FirmQuery { Search = "вигадана" }.PageAsync(read.Db, cursor: null, limit: 9, Cancellation)).Items);
            Assert.Equal("Made up.", Assert.Single(read.Db.Acknowledgements).Note);
            Assert.Equal(alerts.Count, Assert.Single(read.Db.Outbox).DeliveredThrough);
            Assert.All(read.Db.ModelVersions.ToList(), definitions => Assert.NotNull(ledger.Versions.Find(read.Db, definitions.Version)));
            var restatement = await read.Db.Filings.SingleAsync(filing => filing.Judgements != null, Cancellation);
            Assert.Equal((50.5, 4, 200_000), (restatement.LinesAsFiled()?.Lines["1495"], restatement.ToFiling().Ratings?["technology"], restatement.ToFiling().Forecast?.Max));
        }

        var recorded = await new RescoringRuns(ledger).StandingsAsync(runId: 1, Cancellation).ToListAsync(Cancellation);
        Assert.Equal(firms.Select(firm => (firm.FirmId, firm.BeaverGroup)).Order(), recorded.Select(standing => (standing.FirmId, standing.BeaverGroup?.Name())).Order());

        var sound = firms.First(firm => firm.BeaverGroup == "I").FirmId;
        var receipt = Assert.Single(await new Intake(ledger).TakeAsync([new Submission([MadeUp.Ruined(2039, sound)], [], ledger.Clock.GetUtcNow())], Cancellation));
        Assert.Contains(receipt.Alerts, alert => alert is { From: "I", To: "III" } && alert.Sequence > alerts.Count(earlier => earlier.FirmId == sound));
    }

    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public async Task FirstRelease_OnceUpgraded_HasGradesAndReviews_AndNeitherThatNorARescoringRaisesAnAlert(string provider)
    {
        using var store = await LoadAsync("1.0.0", provider);
        await using var db = store.Connect();

        // As if the old model had seen no risk at all, so that every firm crosses the alert level with the new one.
        await db.Database.ExecuteSqlAsync($"UPDATE assessments SET failure_probability = 0", Cancellation);
        var policy = new AlertPolicy { FailureLevel = 1e-6, WatchedModels = [AlertPolicy.EveryModel], Reviews = new() { Grade = 3 } };
        var ledger = new Ledger(store, ModelCatalog.Default, policy, new FakeTimeProvider(new DateTimeOffset(2027, 1, 4, 0, 0, 0, TimeSpan.Zero)));
        var (upgrade, saved) = (new DataUpgrade(ledger), Lines<SavedFirm>("1.0.0", "firms.jsonl"));
        Assert.Equal(saved.Count, await upgrade.CountLeftAsync(Cancellation));

        await upgrade.RunAsync(progress: null, Cancellation);
        var rescoring = await new RescoringRuns(ledger).BeginAsync(AlertCauses.Schedule, Cancellation);
        var firms = await db.Firms.ToListAsync(Cancellation);
        await new Rescorer(ledger).FinishAsync(rescoring, progress: null, Cancellation);

        Assert.Equal(0, await upgrade.CountLeftAsync(Cancellation));
        Assert.Equal(
            saved.Select(firm => (firm.FirmId, firm.BeaverGroup, firm.SecurityBand, firm.Exposure)).Order(),
            firms.Select(firm => (firm.Id, firm.BeaverGroup?.Name(), firm.SecurityBand?.Name(), firm.Exposure)).Order());
        Assert.All(firms, firm => Assert.Equal(firm.PeriodEnd is not null, firm.Grade is not null));
        Assert.All(firms, firm => Assert.Equal(firm.Grade >= policy.Reviews.Grade && !firm.IsClosed, firm.ReviewId is not null));
        Assert.InRange(await new ReviewQuery().CountAsync(db, Cancellation), 1, firms.Count - 1);
        Assert.Equal(Lines<RiskAlert>("1.0.0", "alerts.jsonl").Count, await db.Alerts.CountAsync(Cancellation));
    }

    [Fact]
    public async Task FirstRelease_WithAPeriodThatHasNotEnded_HoldsItOnUpgrade_AndAnnouncesTheFallThatItHid()
    {
        using var store = await LoadAsync("1.0.0", "sqlite");
        await using var db = store.Connect();

        // The year in which this firm rose from group II to I was mistyped.
        await db.Database.ExecuteSqlAsync(
            $"""
            UPDATE filings SET period_end = 20271231 WHERE firm_id = 'DEMO-05' AND period_end = 20251231;
            UPDATE assessments SET period_end = 20271231 WHERE firm_id = 'DEMO-05' AND period_end = 20251231;
            UPDATE firms SET period_end = 20271231 WHERE id = 'DEMO-05'
            """,
            Cancellation);
        var ledger = new Ledger(store, ModelCatalog.Default, new AlertPolicy(), new FakeTimeProvider(new DateTimeOffset(2027, 1, 4, 0, 0, 0, TimeSpan.Zero)));
        List<RiskAlert> raised = [];
        ledger.AlertsCommitted += raised.AddRange;

        await new DataUpgrade(ledger).RunAsync(progress: null, Cancellation);

        var alert = Assert.Single(raised, alert => alert.Kind == AlertKinds.BeaverGroupWorsened);
        Assert.Equal(("DEMO-05", "I", "II"), (alert.FirmId, alert.From, alert.To));
        Assert.Contains("held by riskmonitor: The period has not ended", alert.Reasons[0]);
        Assert.Equal(["DEMO-05"], await db.Filings.Where(filing => filing.IsHeld).Select(filing => filing.FirmId).Distinct().ToListAsync(Cancellation));
    }

    [Fact]
    public void Migrations_HoldEveryChangeToTheModel_AndTheLatestHasAFixture()
    {
        using MonitorDb sqlite = new SqliteDb(), postgres = new PostgresDb();

        foreach (var (db, file) in new[] { (sqlite, "sqlite.sql"), (postgres, "postgres.sql") })
        {
            Assert.False(db.Database.HasPendingModelChanges(), "Run scripts/add-migration.sh.");
            var latest = db.Database.GetMigrations().Last();
            Assert.True(Directory.GetFiles(Fixtures, file, SearchOption.AllDirectories).Any(path => File.ReadAllText(path).Contains(latest)), "Run scripts/make-schema-fixtures.sh.");
        }
    }

    public void Dispose() => _folder.Dispose();

    private static void AssertReadsAsSaved(SavedFirm saved, AssessedFirm assessed)
    {
        var firm = assessed.Firm;
        Assert.Equal((saved.FirmName, saved.BeaverGroup, saved.SecurityBand, saved.Exposure), (firm.Name, firm.BeaverGroup?.Name(), firm.SecurityBand?.Name(), firm.Exposure));

        // Worked out again from the stored filings and the stored definitions.
        Assert.All(saved.Scores, score => Assert.Equal(score.Value ?? double.NaN, assessed.Latest?.Find(score.Key)?.Value ?? double.NaN, tolerance: 1e-6));
    }

    private static List<T> Lines<T>(string release, string file) =>
        [.. File.ReadLines(Path.Combine(Fixtures, release, file)).Select(line => Assert.IsType<T>(JsonSerializer.Deserialize<T>(line, JsonSerializerOptions.Web)))];

    private static List<string> Json(IEnumerable<RiskAlert> alerts) => [.. alerts.Select(alert => JsonSerializer.Serialize(alert, MessageJson.Options))];

    private async Task<Store> LoadAsync(string release, string provider)
    {
        var store = new Store(StoreLocation.Parse(provider == "postgres" ? await servers.NewPostgresAsync() : _folder.PathOf("released.db")));
        await using (var db = store.Connect())
        {
            await db.Database.OpenConnectionAsync(Cancellation);
            await using var command = db.Database.GetDbConnection().CreateCommand();

            // SQLite's dump has its tables in the order of their names.
            command.CommandText = (store.Location.IsPostgres ? "" : "PRAGMA foreign_keys = OFF;") + await File.ReadAllTextAsync(Path.Combine(Fixtures, release, $"{provider}.sql"), Cancellation);
            await command.ExecuteNonQueryAsync(Cancellation);
        }

        return await store.PrepareAsync(Cancellation);
    }

    private sealed record SavedFirm(string FirmId, string? FirmName, string? BeaverGroup, string? SecurityBand, decimal? Exposure, Dictionary<string, double?> Scores);
}
