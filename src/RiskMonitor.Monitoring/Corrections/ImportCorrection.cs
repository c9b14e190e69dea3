using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;
using static System.FormattableString;

namespace RiskMonitor.Monitoring.Corrections;

/// <summary>A person's request to withdraw or reinstate an import.</summary>
internal sealed record ImportCorrection(StoredImport Import, bool Withdraws, Actor Actor, string? Reason)
{
    public string Done => Withdraws ? "withdrawn" : "reinstated";

    public Occasion OccasionAt(DateTimeOffset now) => new(Withdraws ? AlertCauses.Withdrawal : AlertCauses.Reinstatement, now)
    {
        Explanation = Invariant($"Import {Import.Id} was {Done} by {Actor.By}"),
    };

    /// <summary>Changes a firm's loans or covenants. A withdrawal then ends the alerts and the review that rested on them.</summary>
    public void Apply(StoreTransaction transaction, FirmDraft draft, Assessor assessor, DateTimeOffset now, Action change)
    {
        var aftermath = Withdraws ? new WithdrawnAlerts(transaction, draft, assessor, Import.StartedAt, CameOfItsRows) : null;
        change();
        aftermath?.EndWhatNoLongerHolds(Actor, now, Invariant($"Import {Import.Id} was withdrawn: {Reason}"));
    }

    private bool CameOfItsRows(RiskAlert alert) =>
        alert.Cause is AlertCauses.LoanBook or AlertCauses.Covenant && alert.RaisedAt <= (Import.FinishedAt ?? Import.StartedAt);
}
