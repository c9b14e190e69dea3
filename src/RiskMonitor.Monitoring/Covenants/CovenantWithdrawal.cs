using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Covenants;

/// <summary>Takes back the covenants of an import, which brings back the terms that they amended, or reinstates them. Safe to repeat.</summary>
internal sealed class CovenantWithdrawal(Ledger ledger, ImportCorrection request)
{
    private const int FirmsPerCommit = 500;

    private readonly long _importId = request.Import.Id;

    public async Task<Correction> RunAsync(CancellationToken cancellation)
    {
        List<CovenantVersion> imported;
        await using (var db = ledger.Store.Connect())
        {
            imported = await db.Set<CovenantVersion>().Where(version => version.ImportId == _importId).ToListAsync(cancellation);
        }

        var occasion = request.OccasionAt(ledger.Clock.GetUtcNow()) with { AmendedCovenants = CovenantVersion.IdsOf(imported) };
        var total = Correction.None;
        foreach (var ids in imported.Select(version => version.FirmId).OfType<string>().Distinct().Chunk(FirmsPerCommit))
        {
            total = total.Plus(await ledger.UpdateAsync(ids, (transaction, drafts) =>
            {
                var entries = Mark(transaction, drafts.Values.SelectMany(draft => draft.Covenants?.Versions ?? []), occasion.Now);
                entries.ForEach(entry => drafts[entry.FirmId ?? ""].NewAuditEntries.Add(entry));
                return new Correction(Filings: 0, entries.Count, Settle(transaction, drafts, occasion));
            }, cancellation));
        }

        if (imported.Where(version => version.FirmId is null).Select(version => version.Terms).ToList() is not [_, ..] shared)
        {
            return total;
        }

        var changed = await ledger.UpdateAsync([], (transaction, _) =>
        {
            transaction.Lock(CovenantSweep.LockName);
            var entries = Mark(transaction, CovenantTables.ReadShared(transaction), occasion.Now);
            AuditLog.Append(transaction, entries);
            return entries.Count;
        }, cancellation);
        var alerts = await new CovenantSweep(ledger).RunAsync(shared, (transaction, drafts) => Settle(transaction, drafts, occasion), cancellation);
        return total.Plus(new Correction(Filings: 0, changed, alerts));
    }

    private List<AuditEntry> Mark(StoreTransaction transaction, IEnumerable<CovenantVersion> stored, DateTimeOffset now)
    {
        var marked = stored.Where(version => version.ImportId == _importId && version.IsWithdrawn != request.Withdraws).ToList();
        marked.ForEach(version => (version.IsWithdrawn, version.AwaitsSweep) = (request.Withdraws, version.FirmId is null));
        CovenantTables.Versions.Write(transaction, marked);
        return marked.ConvertAll(version => AuditEntry.Of(
            request.Actor, now, version.FirmId, AuditActions.Covenant, $"Covenant of import {_importId} {request.Done}: {version.Terms.Describe()}", request.Reason));
    }

    /// <returns>The number of alerts raised.</returns>
    private int Settle(StoreTransaction transaction, Dictionary<string, FirmDraft> drafts, Occasion occasion)
    {
        var assessor = ledger.AssessorIn(transaction, ledger.Catalog);
        foreach (var draft in drafts.Values)
        {
            request.Apply(transaction, draft, assessor, occasion.Now, () => assessor.Settle(draft, occasion));
        }

        return drafts.Values.Sum(draft => draft.NewAlerts.Count);
    }
}
