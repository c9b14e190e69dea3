using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Definitions;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Rescoring;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Upgrade;

/// <summary>
/// Brings the firms that an earlier release stored up to date, which a migration cannot, as it takes the models.
/// Each firm is marked in the commit that upgrades it, so the work can be killed at any time, and shared by several processes.
/// </summary>
public sealed class DataUpgrade(Ledger ledger)
{
    private const int FirmsPerCommit = 500;

    private readonly Dictionary<string, ModelCatalog> _successors = [];

    private static IQueryable<Firm> Behind(MonitorDb db) => db.Firms.Where(firm => firm.DataVersion < Firm.CurrentDataVersion);

    /// <summary>One look at an index that is empty once the work is done.</summary>
    public async Task<int> CountLeftAsync(CancellationToken cancellation)
    {
        await using var db = ledger.Store.Connect();
        return await Behind(db).CountAsync(cancellation);
    }

    /// <param name="progress">Takes the share done, from 0 to 1.</param>
    public async Task RunAsync(IProgress<double>? progress, CancellationToken cancellation)
    {
        var (inAll, done) = (await CountLeftAsync(cancellation), 0);
        await RecordSuccessorsAsync(cancellation);
        while (await NextRangeAsync(cancellation) is { Count: > 0 } ids)
        {
            done += await ledger.UpdateAsync(ids, UpgradeRange, cancellation);
            progress?.Report(Math.Min(1, done / (double)Math.Max(inAll, 1)));
        }
    }

    /// <summary>Each stored version gets today's built-in models and keeps the lender's own, whichever this process was given.</summary>
    private async Task RecordSuccessorsAsync(CancellationToken cancellation)
    {
        List<StoredDefinitions> versions;
        await using (var db = ledger.Store.Connect())
        {
            versions = await db.ModelVersions.OrderByDescending(stored => stored.LastUsedAt).ToListAsync(cancellation);
        }

        versions.ForEach(stored => _successors[stored.Version] = ModelCatalog.FromJson(stored.Json).OnTodaysBuiltIns());
        using var transaction = await ledger.Store.BeginWriteAsync(cancellation);
        transaction.Lock(RescoringRuns.LockName);
        foreach (var stored in versions)
        {
            var successor = _successors[stored.Version];
            transaction.Execute(
                "INSERT INTO model_versions (version, json, first_used_at, last_used_at) VALUES (@p0, @p1, @p2, @p2) ON CONFLICT (version) DO NOTHING",
                successor.Version,
                successor.ToJson(),
                stored.LastUsedAt.UtcTicks + 1);

            // The rest of an unfinished rescoring would take its firms back to the old models.
            transaction.Execute(
                "UPDATE rescoring_runs SET model_version = @p0 WHERE model_version = @p1 AND finished_at IS NULL AND NOT is_superseded",
                successor.Version,
                stored.Version);
        }

        transaction.Commit();
    }

    private async Task<List<string>> NextRangeAsync(CancellationToken cancellation)
    {
        await using var db = ledger.Store.Connect();
        return await Behind(db).OrderBy(firm => firm.Id).Select(firm => firm.Id).Take(FirmsPerCommit).ToListAsync(cancellation);
    }

    private int UpgradeRange(StoreTransaction transaction, Dictionary<string, FirmDraft> drafts)
    {
        // A group or band can move only where a rule was corrected. That is still announced, to keep the chain of alerts whole.
        var occasion = new Occasion(AlertCauses.Rescore, ledger.Clock.GetUtcNow())
        {
            IsUpgrade = true,
            Explanation = "The firm was assessed again when RiskMonitor was upgraded",
        };
        new LoanBookRules(transaction, ledger.AssessorIn(transaction, ledger.Catalog)).Adopt(drafts.Values);
        foreach (var draft in drafts.Values.Where(draft => draft.Firm.DataVersion < Firm.CurrentDataVersion))
        {
            var catalog = _successors.GetValueOrDefault(draft.Firm.ModelVersion ?? "", ledger.Catalog);
            var assessor = ledger.AssessorIn(transaction, catalog);
            new Recount(draft, assessor, Actor.Program, occasion).HoldUnended();
            assessor.Reassess(draft, DateOnly.MinValue, occasion);
            draft.Firm.DataVersion = Firm.CurrentDataVersion;
        }

        return drafts.Count;
    }
}

internal sealed class UpgradeIndex : IEntityTypeConfiguration<Firm>
{
    public void Configure(EntityTypeBuilder<Firm> builder) =>
        builder.HasIndex(firm => firm.Id, "IX_firms_to_upgrade").HasFilter($"data_version < {Firm.CurrentDataVersion}");
}
