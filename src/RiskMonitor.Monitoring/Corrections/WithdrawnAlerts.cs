using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Covenants;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Corrections;

/// <summary>What a withdrawal means for the alerts and the review that the firm had before it. Make it before the firm changes.</summary>
/// <param name="since">When the first of what is withdrawn came.</param>
/// <param name="cameOfIt">Knows an alert that it raised, even if a correction has overtaken that since.</param>
internal sealed class WithdrawnAlerts(
    StoreTransaction transaction, FirmDraft draft, Assessor assessor, DateTimeOffset since, Func<RiskAlert, bool> cameOfIt)
{
    private static readonly BulkTable<Acknowledgement> Acknowledgements = new("acknowledgements");

    private readonly Firm _firm = draft.Firm;
    private readonly Firm _before = draft.Firm with { };

    private List<StoredAlert> Earlier => field ??= _before.AlertSequence > 0
        ? [.. transaction.Db.Alerts.Where(alert => alert.FirmId == _firm.Id).OrderBy(alert => alert.Sequence)]
        : [];

    /// <summary>What the firm was called in its last alert before the filings came.</summary>
    public string? NameBefore() => Earlier.FindLast(alert => alert.RaisedAt < since)?.ToMessage().FirmName;

    /// <summary>A standing that is gone and was never announced starts no chain: the next value is a first value again.</summary>
    public void ForgetUnannouncedStandings()
    {
        if (_firm.BeaverGroup is null && !WasAnnounced(AlertKinds.BeaverGroupWorsened, AlertKinds.BeaverGroupImproved))
        {
            _firm.LastBeaverGroup = null;
        }

        if (_firm.SecurityBand is null && !WasAnnounced(AlertKinds.SecurityBandWorsened, AlertKinds.SecurityBandImproved))
        {
            _firm.LastSecurityBand = null;
        }
    }

    /// <summary>Acknowledges the alerts that rested on what is withdrawn, and decides such a review, unless the firm stands as badly without it.</summary>
    public void EndWhatNoLongerHolds(Actor actor, DateTimeOffset now, string note)
    {
        // A closed firm's chain stands still. If it is as badly off when reopened, its old alerts are the only ones that say so.
        var waiting = _firm is { OpenAlerts: > 0, IsClosed: false } ? Earlier.FindAll(alert => alert.IsOpen || alert.IsEndedByClosure) : [];
        foreach (var alert in waiting.Where(RestedOnIt))
        {
            Acknowledge(alert, actor, now, note);
        }

        if (_before.ReviewId is { } reviewId && _firm is { IsClosed: false, HeldTriggers: null } && (_firm.IsVoid || HadNoOtherCause(reviewId)))
        {
            Dismiss(reviewId, actor, now, note);
        }
    }

    private bool WasAnnounced(string worsened, string improved) => Earlier.Exists(alert => alert.Kind == worsened || alert.Kind == improved);

    private bool RestedOnIt(StoredAlert stored)
    {
        var alert = stored.ToMessage();
        return !Holds(alert, _firm)
            && (stored.RaisedAt >= since ? Holds(alert, _before) || cameOfIt(alert) : Holds(alert, _before) && WasKeptUp(alert));
    }

    // Something else raised it, such as a copy of the same file that was withdrawn first, and the firm has not recovered since.
    private bool WasKeptUp(RiskAlert alert)
    {
        var later = Earlier.Where(other => other.Sequence > alert.Sequence);
        return alert.Kind switch
        {
            AlertKinds.BeaverGroupWorsened => !later.Any(other => other.Kind == AlertKinds.BeaverGroupImproved),
            AlertKinds.SecurityBandWorsened => !later.Any(other => other.Kind == AlertKinds.SecurityBandImproved),
            AlertKinds.ArrearsStarted or AlertKinds.DefaultStarted => !later.Any(other => other.Kind is AlertKinds.ArrearsCured or AlertKinds.DefaultCured),
            AlertKinds.CovenantBreached => !later.Any(other => other.Kind == AlertKinds.CovenantCured && other.ToMessage().CovenantId == alert.CovenantId),
            AlertKinds.ReviewOpened => Earlier.Exists(other => other.RaisedAt == alert.RaisedAt && other.Kind != alert.Kind && RestedOnIt(other)),
            _ => !later.Any(other => other.Kind == alert.Kind),
        };
    }

    private bool Holds(RiskAlert alert, Firm firm) => alert.Kind switch
    {
        AlertKinds.BeaverGroupWorsened => firm.BeaverGroup > Enum.Parse<BeaverGroup>(alert.From),
        AlertKinds.SecurityBandWorsened => firm.SecurityBand < Enum.Parse<SecurityBand>(alert.From, ignoreCase: true),
        AlertKinds.FailureRiskRose => firm.FailureProbability >= assessor.Policy.FailureLevel,
        AlertKinds.ModelZoneWorsened =>
            assessor.HistoryOf(draft).At(alert.PeriodEnd)?.Find(alert.Model ?? "")?.Zone > Enum.Parse<Zone>(alert.From, ignoreCase: true),
        AlertKinds.StatementOverdue => firm.PeriodEnd is not null || firm.Owes(),
        AlertKinds.ArrearsStarted => firm.Repayment != Repayment.Current,
        AlertKinds.DefaultStarted => firm.IsInDefault,
        AlertKinds.CovenantBreached => CovenantStatuses.IsBreached(firm, alert.CovenantId),
        AlertKinds.ReviewOpened => firm.HeldTriggers is not null,
        _ => true,
    };

    // A review that someone has written on is left to them, marked as lapsed.
    private bool HadNoOtherCause(Guid reviewId)
    {
        var db = transaction.Db;
        var opening = Earlier.FindLast(alert => alert.Kind == AlertKinds.ReviewOpened);

        // A backfill opens a review without an alert.
        var restedOnIt = opening is not null && opening.ToMessage().ReviewId == reviewId
            ? RestedOnIt(opening)
            : _before.HeldTriggers is not null && db.Set<Review>().Any(review => review.Id == reviewId && review.OpenedAt >= since);
        return restedOnIt && !db.Set<ReviewNote>().Any(written => written.FirmId == _firm.Id && written.ReviewId == reviewId);
    }

    private void Dismiss(Guid reviewId, Actor actor, DateTimeOffset now, string note)
    {
        ReviewUpkeep.End(draft, now);
        transaction.Db.Set<Review>().Where(review => review.Id == reviewId).ExecuteUpdate(set => set
            .SetProperty(review => review.Decision, Decisions.NoAction)
            .SetProperty(review => review.DecidedBy, actor.By)
            .SetProperty(review => review.DecisionNote, note));
        var detail = ReviewDesk.DecidedLead + Decisions.LabelOf(Decisions.NoAction);
        draft.NewAuditEntries.Add(AuditEntry.Of(actor, now, _firm.Id, AuditActions.Decision, detail, note));
    }

    private void Acknowledge(StoredAlert alert, Actor actor, DateTimeOffset now, string note)
    {
        if (transaction.Db.Acknowledgements.Any(earlier => earlier.AlertNumber == alert.Number))
        {
            return;
        }

        var acknowledgement = new Acknowledgement
        {
            AlertNumber = alert.Number,
            Number = 1,
            Officer = actor.By,
            KeyName = actor.KeyName,
            AcknowledgedAt = now,
            Note = note,
        };
        Acknowledgements.Write(transaction, [acknowledgement]);
        transaction.Execute("UPDATE alerts SET is_open = false WHERE number = @p0", alert.Number);
        _firm.OpenAlerts--;
    }
}
