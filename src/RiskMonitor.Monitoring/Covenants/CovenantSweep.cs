using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Covenants;

/// <summary>Tests the firms of a sector or the book after their covenants changed, a few hundred to a commit.</summary>
internal sealed class CovenantSweep(Ledger ledger)
{
    /// <summary>Held to change the covenants of sectors and the book.</summary>
    public const string LockName = "covenants";

    /// <returns>The number of alerts raised.</returns>
    public static int Settle(Ledger ledger, StoreTransaction transaction, Dictionary<string, FirmDraft> drafts, Occasion occasion)
    {
        var assessor = ledger.AssessorIn(transaction, ledger.Catalog);
        foreach (var draft in drafts.Values)
        {
            assessor.Settle(draft, occasion);
        }

        return drafts.Values.Sum(draft => draft.NewAlerts.Count);
    }

    /// <returns>The number of alerts raised.</returns>
    public Task<int> RunAsync(List<CovenantTerms> changed, Occasion occasion, CancellationToken cancellation) =>
        RunAsync(changed, (transaction, drafts) => Settle(ledger, transaction, drafts, occasion), cancellation);

    /// <param name="settle">Gives the number of alerts that it raised.</param>
    public async Task<int> RunAsync(
        List<CovenantTerms> changed, Func<StoreTransaction, Dictionary<string, FirmDraft>, int> settle, CancellationToken cancellation)
    {
        var raised = 0;
        await foreach (var firms in BookScan.BatchesAsync(ledger.Store, new FirmQuery { Closed = false }, cancellation))
        {
            if (firms.Where(firm => changed.Exists(terms => terms.Binds(firm.Sector))).Select(firm => firm.Id).ToList() is [_, ..] ids)
            {
                raised += await ledger.UpdateAsync(ids, settle, cancellation);
            }
        }

        return raised;
    }

    /// <summary>Sweeps once more after a change, for the firms that a kill left out, or whose first filing was being stored just then.</summary>
    public async Task<int> FinishAsync(Occasion occasion, CancellationToken cancellation)
    {
        List<CovenantVersion> waiting;
        await using (var db = ledger.Store.Connect())
        {
            waiting = await db.Set<CovenantVersion>().Where(version => version.FirmId == null && version.AwaitsSweep).ToListAsync(cancellation);
        }

        if (waiting.Count == 0)
        {
            return 0;
        }

        var raised = await RunAsync(waiting.ConvertAll(version => version.Terms), occasion, cancellation);
        using var transaction = await ledger.Store.BeginWriteAsync(cancellation);
        waiting.ForEach(version => transaction.Execute(
            "UPDATE covenants SET awaits_sweep = false WHERE covenant_id = @p0 AND number = @p1 AND is_withdrawn = @p2",
            version.CovenantId,
            version.Number,
            version.IsWithdrawn));
        transaction.Commit();
        return raised;
    }
}
