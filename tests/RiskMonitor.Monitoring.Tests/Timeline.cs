using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Time.Testing;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Rescoring;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Scoring;
using RiskMonitor.TestServers;

namespace RiskMonitor.Monitoring.Tests;

/// <summary>The steps that tests are written in, on a new database. Each suite runs once on SQLite and once, given servers, on PostgreSQL.</summary>
public abstract class Timeline(SharedServers? postgres) : IAsyncLifetime
{
    private readonly ScratchFolder _folder = new();
    private Store? _store;

    protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>Timelines start with no statement triggers, so that those about other alerts see those alone.</summary>
    protected static AlertPolicy NoReviews { get; } = new() { Reviews = new ReviewTriggers { Grade = null } };

    protected static Actor Olena { get; } = new("Olena");

    protected FakeTimeProvider Clock { get; } = new(new DateTimeOffset(2025, 3, 1, 12, 0, 0, TimeSpan.Zero));

    protected Store Store => _store ?? throw new InvalidOperationException("Not initialised.");

    protected Ledger Ledger { get => field ??= new Ledger(Store, ModelCatalog.Default, NoReviews, Clock); set; }

    public async ValueTask InitializeAsync() => _store = await Store.OpenAsync(await NewLocationAsync(), Cancellation);

    /// <summary>Whatever a timeline did, the stored totals must equal a recount at its end.</summary>
    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        using (_folder)
        using (_store)
        {
            if (_store is not null)
            {
                await Recounted.AssertTotalsAgreeAsync(_store);
            }
        }
    }

    /// <summary>Alerts as "from>to severity", for timelines to compare.</summary>
    protected static string[] Moves(IEnumerable<RiskAlert> alerts) => [.. alerts.Select(alert => $"{alert.From}>{alert.To} {alert.Severity}")];

    protected async Task<StoreLocation> NewLocationAsync() => StoreLocation.Parse(postgres is null ? _folder.PathOf($"{Guid.NewGuid()}.db") : await postgres.NewPostgresAsync());

    protected void RestartWith(ModelCatalog? catalog = null, AlertPolicy? policy = null) => Ledger = new Ledger(Store, catalog ?? ModelCatalog.Default, policy ?? NoReviews, Clock);

    protected Submission Submit(params StatementFiled[] statements)
    {
        Clock.Advance(TimeSpan.FromSeconds(1));
        return new Submission(statements, [], Clock.GetUtcNow());
    }

    protected async Task<Receipt> TakeAsync(Submission submission) => (await new Intake(Ledger).TakeAsync([submission], Cancellation))[0];

    protected async Task<IReadOnlyList<RiskAlert>> FileAsync(params StatementFiled[] together) => (await TakeAsync(Submit(together))).Alerts;

    protected async Task<FilingOutcome> OutcomeOfAsync(StatementFiled statement) => (await TakeAsync(Submit(statement))).Filings[0].Outcome;

    protected Task<Receipt> LendAsync(ExposureChanged change) => TakeAsync(new Submission([], [change], Clock.GetUtcNow()));

    protected Task<List<RiskAlert>> WithdrawAsync(int number, string firmId = "firm") =>
        AlertsOfAsync(() => new FilingCorrections(Ledger).WithdrawAsync(firmId, number, Olena, "A slip", Cancellation));

    protected Task<long> BeginImportAsync()
    {
        Clock.Advance(TimeSpan.FromSeconds(1));
        return new ImportLog(Ledger).BeginAsync(["book.xlsx"], Actor.Inbox, isBackfill: false, Cancellation);
    }

    protected async Task<long> ImportAsync(StatementFiled[] statements, params ExposureChanged[] changes)
    {
        var id = await BeginImportAsync();
        await TakeAsync(new Submission(statements, changes, Clock.GetUtcNow()) { ImportId = id });
        return id;
    }

    protected Task<Correction> WithdrawImportAsync(long id) => new ImportWithdrawal(Ledger).WithdrawAsync(id, Olena, "A slip", Cancellation);

    protected Task<Correction> ReinstateImportAsync(long id) => new ImportWithdrawal(Ledger).ReinstateAsync(id, Olena, reason: null, Cancellation);

    /// <summary>The kinds of the firm's open alerts, and "review" if it has one open.</summary>
    protected async Task<List<string>> OpenWorkAsync(string id = "firm")
    {
        var firm = await FirmAsync(id);
        var kinds = await QueryAsync(db =>
            db.Alerts.Where(alert => alert.FirmId == id && alert.IsOpen).OrderBy(alert => alert.Number).Select(alert => alert.Kind).ToListAsync(Cancellation));
        Assert.Equal(kinds.Count, firm.OpenAlerts);
        return firm.ReviewId is null ? kinds : [.. kinds, "review"];
    }

    protected async Task<List<RiskAlert>> AlertsOfAsync(Func<Task> change)
    {
        List<RiskAlert> raised = [];
        Clock.Advance(TimeSpan.FromSeconds(1));
        Ledger.AlertsCommitted += raised.AddRange;
        await change();
        Ledger.AlertsCommitted -= raised.AddRange;
        return raised;
    }

    protected async Task<RescoringRun> RescoreAsync() =>
        await new Rescorer(Ledger).FinishAsync(await new RescoringRuns(Ledger).BeginAsync(AlertCauses.Rescore, Cancellation), progress: null, Cancellation);

    protected async Task<T> QueryAsync<T>(Func<MonitorDb, Task<T>> query)
    {
        await using var db = Store.Connect();
        return await query(db);
    }

    protected Task<Firm> FirmAsync(string id = "firm") => QueryAsync(db => db.Firms.SingleAsync(firm => firm.Id == id, Cancellation));

    protected async Task<string> StandingAsync(string id = "firm") => await FirmAsync(id) is var firm ? $"{firm.BeaverGroup?.Name()} {firm.SecurityBand?.Name()}".Trim() : "";

    protected async Task<List<RiskAlert>> AlertLogAsync() =>
        (await QueryAsync(db => db.Alerts.OrderBy(alert => alert.Number).ToListAsync(Cancellation))).ConvertAll(alert => alert.ToMessage());

    protected Task<(string Listed, int Counted)> BookAsync() => QueryAsync(async db => (
        string.Join(' ', (await new FirmQuery { Order = FirmOrder.Id }.PageAsync(db, null, 10, Cancellation)).Items.Select(firm => firm.Id)),
        (await PortfolioSummary.OfAsync(db, Cancellation)).Firms));

    protected Task<int> CountFilingsAsync() => QueryAsync(db => db.Filings.CountAsync(Cancellation));

    /// <summary>Each firm's alerts count from 1, follow on from each other on each scale, and end at its standing if it has one.</summary>
    protected async Task AssertChainsAreWholeAsync()
    {
        var firms = await QueryAsync(db => db.Firms.ToDictionaryAsync(firm => firm.Id, Cancellation));
        foreach (var alerts in (await AlertLogAsync()).GroupBy(alert => alert.FirmId))
        {
            Assert.Equal(Enumerable.Range(1, alerts.Count()), alerts.Select(alert => (int)alert.Sequence));
            foreach (var (scale, standing) in new[] { ("beaverGroup", firms[alerts.Key].BeaverGroup?.Name()), ("securityBand", firms[alerts.Key].SecurityBand?.Name()) })
            {
                var chain = alerts.Where(alert => alert.Kind.StartsWith(scale, StringComparison.Ordinal)).ToList();
                Assert.Equal(chain.Select(alert => alert.To), chain.Skip(1).Select(alert => alert.From).Append(standing ?? chain.LastOrDefault()?.To).Take(chain.Count));
                Assert.All(chain, alert => Assert.NotEmpty(alert.Reasons));
            }
        }
    }
}
