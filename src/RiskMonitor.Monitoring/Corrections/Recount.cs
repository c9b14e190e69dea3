using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Filings;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;
using static System.FormattableString;

namespace RiskMonitor.Monitoring.Corrections;

/// <summary>Changes which of a firm's filings count, and leaves the firm as if only those had ever come.</summary>
internal sealed class Recount(FirmDraft draft, Assessor assessor, Actor actor, Occasion occasion)
{
    private const int NumbersNamed = 10;

    /// <summary>The import that is withdrawn or reinstated as a whole.</summary>
    public long? ImportId { get; init; }

    /// <param name="kept">The import's other filings, which have passed on and may name the firm otherwise now.</param>
    public void Withdraw(StoreTransaction transaction, List<StoredFiling> filings, List<StoredFiling> kept, string reason)
    {
        filings.ForEach(filing => (filing.WithdrawnAt, filing.IsWithdrawnWithImport) = (occasion.Now, ImportId is not null));
        var periods = filings.Select(filing => filing.PeriodEnd).ToHashSet();
        var since = filings.Concat(kept).Min(filing => filing.ReceivedAt);
        var aftermath = new WithdrawnAlerts(transaction, draft, assessor, since, alert => IsOfStatements(alert) && periods.Contains(alert.PeriodEnd));
        var detail = filings.Count > 0 ? Describe(filings, "withdrawn") : Invariant($"Import {ImportId} was withdrawn");
        Apply(filings, AuditActions.Withdrawal, detail, reason, aftermath.NameBefore);
        if (kept.Count > 0)
        {
            var staying = Invariant($"Filings of import {ImportId} that still count, as they were sent again: {kept.Count:N0}");
            draft.NewAuditEntries.Add(AuditEntry.Of(actor, occasion.Now, draft.Firm.Id, AuditActions.Withdrawal, staying));
        }

        aftermath.ForgetUnannouncedStandings();
        aftermath.EndWhatNoLongerHolds(actor, occasion.Now, $"{detail}: {reason}");
    }

    public void Reinstate(List<StoredFiling> filings, string? reason)
    {
        filings.ForEach(filing => (filing.WithdrawnAt, filing.IsWithdrawnWithImport) = (null, false));
        Apply(filings, AuditActions.Reinstatement, Describe(filings, "reinstated"), reason);
    }

    public void Confirm(StoredFiling filing, string? reason)
    {
        filing.IsHeld = false;
        Apply([filing], AuditActions.Confirmation, Describe([filing], "confirmed"), reason);
    }

    /// <summary>Release 1.0.0 let a period count before its end, and until that day it would hide every true one.</summary>
    public void HoldUnended()
    {
        if (draft.StoredFilings.FindAll(filing => filing.Counts && filing.PeriodEnd > occasion.Today) is [_, ..] unended)
        {
            unended.ForEach(filing => filing.IsHeld = true);
            Apply(unended, AuditActions.Hold, Describe(unended, "held"), "The period has not ended; confirm or withdraw it");
        }
    }

    // Alerts with these causes name the firm's latest period too.
    private static bool IsOfStatements(RiskAlert alert) => alert.Cause is not (AlertCauses.LoanBook or AlertCauses.Override);

    private void Apply(List<StoredFiling> changed, string action, string detail, string? reason, Func<string?>? releasedName = null)
    {
        // Kept from before the change, to explain the moves by.
        assessor.HistoryOf(draft);
        draft.ChangedFilings.UnionWith(changed);
        draft.Filings = [.. draft.StoredFilings.Where(filing => filing.Counts).Select(filing => filing.Filing)];
        FirmNaming.TakeAll(draft, releasedName ?? (() => null));

        draft.NewAuditEntries.Add(AuditEntry.Of(actor, occasion.Now, draft.Firm.Id, action, detail, reason));
        var explanation = reason is null ? $"{detail} by {actor.By}" : $"{detail} by {actor.By}: {reason}";
        assessor.Reassess(draft, changed.Min(filing => (DateOnly?)filing.PeriodEnd) ?? DateOnly.MaxValue, occasion with { Explanation = explanation });
    }

    private string Describe(List<StoredFiling> filings, string done)
    {
        var import = ImportId is { } id ? Invariant($" with import {id}") : "";
        return filings.Count switch
        {
            1 => Invariant($"Filing {filings[0].Number} for {filings[0].PeriodEnd:O} was {done}{import}"),
            <= NumbersNamed => $"Filings {string.Join(", ", filings.Select(filing => filing.Number))} were {done}{import}",
            _ => Invariant($"{filings.Count:N0} filings were {done}{import}"),
        };
    }
}
