using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Rates;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Loans;

/// <summary>Takes back an import's loan-book rows, repayments and rates, or reinstates them. Safe to repeat.</summary>
internal sealed class LoanWithdrawal(Ledger ledger, ImportCorrection request)
{
    private const int FirmsPerCommit = 500;

    private readonly long _importId = request.Import.Id;

    public async Task<Correction> RunAsync(CancellationToken cancellation)
    {
        var total = new Correction(Filings: 0, await MarkSnapshotAndRatesAsync(cancellation), Alerts: 0);
        foreach (var ids in (await FindFirmsAsync(cancellation)).Chunk(FirmsPerCommit))
        {
            total = total.Plus(await ledger.UpdateAsync(ids, Replay, cancellation));
        }

        await new Revaluation(ledger).RunAsync(cancellation);
        return total;
    }

    /// <returns>How many rates.</returns>
    private async Task<int> MarkSnapshotAndRatesAsync(CancellationToken cancellation)
    {
        using var transaction = await ledger.Store.BeginWriteAsync(cancellation);
        await transaction.Db.Set<StoredSnapshot>()
            .Where(snapshot => snapshot.ImportId == _importId)
            .ExecuteUpdateAsync(set => set.SetProperty(snapshot => snapshot.IsWithdrawn, request.Withdraws), cancellation);
        var rates = await transaction.Db.Set<StoredRate>()
            .Where(rate => rate.ImportId == _importId && rate.IsWithdrawn != request.Withdraws)
            .ExecuteUpdateAsync(set => set.SetProperty(rate => rate.IsWithdrawn, request.Withdraws), cancellation);
        transaction.Commit();
        return rates;
    }

    private async Task<List<string>> FindFirmsAsync(CancellationToken cancellation)
    {
        await using var db = ledger.Store.Connect();
        return await db.Set<LoanEntry>()
            .Where(entry => entry.FirstImport <= _importId && entry.LastImport >= _importId)
            .Select(entry => entry.FirmId)
            .Distinct()
            .ToListAsync(cancellation);
    }

    private Correction Replay(StoreTransaction transaction, Dictionary<string, FirmDraft> drafts)
    {
        var assessor = ledger.AssessorIn(transaction, ledger.Catalog);
        var (rules, occasion) = (new LoanBookRules(transaction, assessor), request.OccasionAt(ledger.Clock.GetUtcNow()));
        var total = Correction.None;
        foreach (var firm in LoanStorage.OfFirms(transaction, drafts.Keys, "true").GroupBy(entry => entry.FirmId).ToList())
        {
            var (draft, before) = (drafts[firm.Key], LoanState.Of(LoanLog.Of(firm.Where(entry => entry.InForce != LoanFields.None))));
            var marked = firm.Where(entry => entry.Mark(_importId, request.Withdraws)).ToList();
            if (marked.Count == 0)
            {
                continue;
            }

            request.Apply(transaction, draft, assessor, occasion.Now, () =>
            {
                draft.Loans = LoanLog.Replay(firm, DateOnly.MaxValue);

                // Lent on another day, the grade when lent may be another period's.
                draft.Firm.PeriodWhenLent = draft.Loans.FirstLentOn == draft.Firm.FirstLentOn ? draft.Firm.PeriodWhenLent : null;
                draft.Firm.FirstLentOn = null;
                RepayWhatLaterSnapshotsMissed(rules, draft, firm, marked);
                rules.Record(draft, before, request.Actor, occasion, _importId, request.Reason);
            });
            total = total.Plus(new Correction(Filings: 0, Math.Max(1, marked.Count(entry => entry.FacilityId is not null)), draft.NewAlerts.Count));
        }

        return total;
    }

    // A facility that comes back was left alone by the snapshots since, as it stood repaid.
    private static void RepayWhatLaterSnapshotsMissed(LoanBookRules rules, FirmDraft draft, IEnumerable<LoanEntry> all, List<LoanEntry> marked)
    {
        var byFacility = all.ToLookup(entry => entry.FacilityId);
        foreach (var facilityId in marked.Select(entry => entry.FacilityId).OfType<string>().Distinct())
        {
            var listedBy = byFacility[facilityId].SelectMany(entry => Sighting.In(entry.Sightings)).Select(one => one.ImportId).ToHashSet();
            rules.RepayIfMissedBy(snapshot => !listedBy.Contains(snapshot.ImportId), draft, facilityId);
        }
    }
}
