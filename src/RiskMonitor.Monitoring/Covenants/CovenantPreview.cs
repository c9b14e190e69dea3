using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Portfolio;

namespace RiskMonitor.Monitoring.Covenants;

/// <summary>The alerts that setting covenants would raise. It stores nothing.</summary>
public sealed class CovenantPreview(Ledger ledger)
{
    /// <param name="foresee">Gets the alerts of a few hundred firms at a time.</param>
    /// <returns>Their number.</returns>
    public async Task<int> RunAsync(
        IReadOnlyCollection<CovenantTerms> covenants, Action<IReadOnlyList<RiskAlert>> foresee, CancellationToken cancellation)
    {
        var (byFirm, raised) = (covenants.ToLookup(terms => terms.FirmId), 0);
        await foreach (var firms in BookScan.BatchesAsync(ledger.Store, new FirmQuery { Closed = false }, cancellation))
        {
            var bound = firms.Where(firm => byFirm.Contains(firm.Id) || byFirm[null].Any(terms => terms.Binds(firm.Sector)));
            if (bound.Select(firm => firm.Id).ToList() is [_, ..] ids)
            {
                var alerts = await AlertsOfAsync(ids, byFirm, cancellation);
                raised += alerts.Count;
                foresee(alerts);
            }
        }

        return raised;
    }

    private async Task<List<RiskAlert>> AlertsOfAsync(List<string> ids, ILookup<string?, CovenantTerms> byFirm, CancellationToken cancellation)
    {
        using var read = await ledger.Store.BeginReadAsync(cancellation);
        var shared = CovenantTables.ReadShared(read);
        var ofMany = CovenantVersion.AddTo(shared, byFirm[null], isRemoval: false, importId: null).New;
        var assessor = ledger.AssessorIn(read, ledger.Catalog, [.. CovenantVersion.InForce(shared)]);
        var drafts = FirmDraftReader.Load(read, ids).Values;
        foreach (var draft in drafts)
        {
            draft.Covenants ??= new OwnCovenants([], []);
            var own = CovenantVersion.AddTo(draft.Covenants.Versions, byFirm[draft.Firm.Id], isRemoval: false, importId: null).New;
            var amended = CovenantVersion.IdsOf(ofMany.Concat(own));
            assessor.Settle(draft, new Occasion(AlertCauses.Covenant, ledger.Clock.GetUtcNow()) { AmendedCovenants = amended });
        }

        return [.. drafts.SelectMany(draft => draft.NewAlerts).Select(alert => alert.Alert)];
    }
}
