using System.Globalization;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Corrections;

/// <summary>Changes which of a firm's filings count, and leaves the firm as if only those had ever come.</summary>
internal sealed class Recount(FirmDraft draft, Assessor assessor, Actor actor, Occasion occasion)
{
    private const int NumbersNamed = 10;

    /// <summary>The import that is withdrawn or reinstated as a whole.</summary>
    public long? ImportId { get; init; }

    public void Withdraw(StoreTransaction transaction, List<StoredFiling> filings, string reason)
    {
        filings.ForEach(filing => (filing.WithdrawnAt, filing.IsWithdrawnWithImport) = (occasion.Now, ImportId is not null));
        var periods = filings.Select(filing => filing.PeriodEnd).ToHashSet();
        var aftermath = new WithdrawnAlerts(
            transaction, draft, assessor, filings.Min(filing => filing.ReceivedAt), alert => IsOfStatements(alert) && periods.Contains(alert.PeriodEnd));
        var detail = Apply(filings, AuditActions.Withdrawal, "withdrawn", reason, aftermath.NameBefore);
        aftermath.ForgetUnannouncedStandings();
        aftermath.EndWhatNoLongerHolds(actor, occasion.Now, $"{detail}: {reason}");
    }

    public void Reinstate(List<StoredFiling> filings, string? reason)
    {
        filings.ForEach(filing => (filing.WithdrawnAt, filing.IsWithdrawnWithImport) = (null, false));
        Apply(filings, AuditActions.Reinstatement, "reinstated", reason);
    }

    public void Confirm(StoredFiling filing, string? reason)
    {
        filing.IsHeld = false;
        Apply([filing], AuditActions.Confirmation, "confirmed", reason);
    }

    // Alerts with these causes name the firm's latest period too.
    private static bool IsOfStatements(RiskAlert alert) => alert.Cause is not (AlertCauses.LoanBook or AlertCauses.Override);

    /// <returns>What was done, in a sentence.</returns>
    private string Apply(List<StoredFiling> changed, string action, string done, string? reason, Func<string?>? releasedName = null)
    {
        // Kept from before the change, to explain the moves by.
        assessor.HistoryOf(draft);
        draft.ChangedFilings.UnionWith(changed);
        draft.Filings = [.. draft.StoredFilings.Where(filing => filing.Counts).Select(filing => filing.Filing)];
        FirmNaming.TakeAll(draft, releasedName ?? (() => null));

        var detail = Describe(changed, done);
        draft.NewAuditEntries.Add(AuditEntry.Of(actor, occasion.Now, draft.Firm.Id, action, detail, reason));
        var explanation = reason is null ? $"{detail} by {actor.By}" : $"{detail} by {actor.By}: {reason}";
        assessor.Reassess(draft, changed.Min(filing => filing.PeriodEnd), occasion with { Explanation = explanation });
        return detail;
    }

    private string Describe(List<StoredFiling> filings, string done)
    {
        var invariant = CultureInfo.InvariantCulture;
        var import = ImportId is { } id ? string.Create(invariant, $" with import {id}") : "";
        return filings.Count switch
        {
            1 => string.Create(invariant, $"Filing {filings[0].Number} for {filings[0].PeriodEnd:O} was {done}{import}"),
            <= NumbersNamed => $"Filings {string.Join(", ", filings.Select(filing => filing.Number))} were {done}{import}",
            _ => string.Create(invariant, $"{filings.Count:N0} filings were {done}{import}"),
        };
    }
}
