using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Firms;

namespace RiskMonitor.Monitoring.Filings;

/// <summary>
/// Takes one firm's filings of one commit. Each period is a step that may raise alerts, but the forms of a period are one step,
/// so that half a statement raises no alert that the rest takes back. So are late filings, each of which reopens all later periods.
/// </summary>
internal sealed class FilingRun(FirmDraft draft, Assessor assessor, DateTimeOffset now)
{
    // Behind this many periods a filing is late, even if none of them is rated.
    private const int LateBehind = 100;

    private FilingIndex _index = new(draft.StoredFilings);
    private Step? _open;

    /// <param name="arrivals">The firm's statements of one submission, by period end.</param>
    /// <param name="alerts">Where that submission collects its alerts.</param>
    public void Take(List<Arrival> arrivals, Submission submission, List<RiskAlert> alerts)
    {
        if (Classify(arrivals) is { } limit)
        {
            Refuse(arrivals, limit);
            return;
        }

        if (submission.ReinstatesRepeats)
        {
            Reinstate(arrivals, submission, alerts);
        }

        foreach (var arrival in arrivals)
        {
            if (arrival is { Outcome: not FilingOutcome.Repeated, Stored: { } stored })
            {
                Add(stored, arrival.Outcome, submission, alerts);
            }
            else if (arrival.Stored is { } repeated)
            {
                FilingRepeats.Note(draft, repeated, arrival.Message, arrival.ImportId);
            }
        }
    }

    /// <summary>Assesses what is left, and settles the firm.</summary>
    public void Finish() => Close(settles: true);

    /// <summary>Call it after <see cref="Finish"/>.</summary>
    public FilingReceipt ReceiptFor(Arrival arrival, bool checksFigures)
    {
        if (arrival.Stored is not { } stored)
        {
            return new FilingReceipt(FilingOutcome.Refused, IsRated: false, Warning: null) { Notice = arrival.Refusal };
        }

        var isRated = draft.Assessments.Exists(period => period.PeriodEnd == stored.PeriodEnd && period.HasRating());
        var ofPeriod = _index.Of(stored.PeriodEnd);
        var isNew = arrival.Outcome != FilingOutcome.Repeated;
        return new FilingReceipt(arrival.Outcome, isRated, isNew ? FilingNotices.OfUnit(stored, ofPeriod, draft.History) : null)
        {
            Number = stored.Number,
            Notice = FilingNotices.WhyItDoesNotCount(stored, ofPeriod),
            AwaitsPerson = !stored.Counts,
            Doubts = isNew ? FilingNotices.Doubts(stored, arrival.NameBefore, checksFigures ? draft.History : null) : [],
        };
    }

    /// <returns>The limit that they would take the firm past. Nothing is assessed before that is known.</returns>
    private string? Classify(List<Arrival> arrivals)
    {
        var number = draft.StoredFilings.Count;
        foreach (var arrival in arrivals)
        {
            var filing = arrival.Filing;
            arrival.NameBefore = draft.Firm.Name;
            if (_index.RepeatedBy(filing, arrival.Message) is { } repeated)
            {
                (arrival.Outcome, arrival.Stored) = (FilingOutcome.Repeated, repeated);
                continue;
            }

            var restates = _index.Of(filing.PeriodEnd).Exists(earlier => !earlier.IsWithdrawn && FilingRules.Restates(filing, earlier.Filing));
            arrival.Outcome = restates ? FilingOutcome.Restated : FilingOutcome.New;
            arrival.Stored = StoredFiling.Of(arrival.Message, filing, ++number, arrival.ImportId);
            arrival.Stored.IsHeld = FilingRules.EndsAfterItCame(filing);
            if (_index.Add(arrival.Stored) is { } limit)
            {
                return limit;
            }
        }

        return null;
    }

    // All of them, as taking those that fit would take the old periods and hide the latest.
    private void Refuse(List<Arrival> arrivals, string limit)
    {
        _index = new FilingIndex(draft.StoredFilings);
        var refusal = $"would take firm {draft.Firm.Id} past the limit of {limit}, so none of its statements that came together were taken";
        arrivals.ForEach(arrival => (arrival.Outcome, arrival.Stored, arrival.Refusal) = (FilingOutcome.Refused, null, refusal));
    }

    private void Reinstate(List<Arrival> arrivals, Submission submission, List<RiskAlert> alerts)
    {
        var withdrawn = arrivals.Select(arrival => arrival.Stored).OfType<StoredFiling>().Where(stored => stored.IsWithdrawn).Distinct().ToList();
        if (withdrawn.Count > 0)
        {
            Finish();
            foreach (var filing in withdrawn.Where(filing => filing.IsWithdrawnWithImport))
            {
                FilingRepeats.PassOn(draft, filing, submission.ImportId);
            }

            var earlierAlerts = draft.NewAlerts.Count;
            var occasion = submission.OccasionOf(AlertCauses.Reinstatement, now);
            new Recount(draft, assessor, submission.Actor, occasion).Reinstate(withdrawn, "It was imported again");
            alerts.AddRange(draft.NewAlerts.Skip(earlierAlerts).Select(raised => raised.Alert));
        }
    }

    private void Add(StoredFiling stored, FilingOutcome outcome, Submission submission, List<RiskAlert> alerts)
    {
        if (stored.Counts)
        {
            if (_open is { } open && !Joins(open, stored, submission))
            {
                Close(settles: open.Submission != submission);
            }

            var from = _open?.From < stored.PeriodEnd ? _open.From : stored.PeriodEnd;
            var isRestatement = outcome == FilingOutcome.Restated || _open is { IsRestatement: true };
            _open = new Step(from, stored.PeriodEnd, IsLate(stored.PeriodEnd), isRestatement, submission, alerts);
            draft.Filings.Add(stored.Filing);
        }

        draft.Firm.IsVoid = false;
        draft.StoredFilings.Add(stored);
        draft.NewFilings.Add(stored);
        FirmNaming.Take(draft, stored);
    }

    private bool Joins(Step open, StoredFiling stored, Submission submission)
    {
        if (open.Submission.IsBackfill != submission.IsBackfill)
        {
            return false;
        }

        return open.IsLate
            ? IsLate(stored.PeriodEnd) || stored.PeriodEnd == draft.Firm.PeriodEnd
            : open.PeriodEnd == stored.PeriodEnd
                && !draft.Filings.Skip(draft.AssessedFilings).Any(unassessed => FilingRules.Restates(stored.Filing, unassessed));
    }

    private bool IsLate(DateOnly periodEnd) =>
        periodEnd < draft.Firm.PeriodEnd || (draft.Assessments.Count > LateBehind && periodEnd < draft.Assessments[^LateBehind].PeriodEnd);

    private void Close(bool settles)
    {
        if (_open is not { } step)
        {
            return;
        }

        _open = null;
        var earlierAlerts = draft.NewAlerts.Count;
        var occasion = step.Submission.OccasionOf(step.IsRestatement ? AlertCauses.Restatement : AlertCauses.Filing, now);
        assessor.MoveStanding(draft, step.From, occasion);
        if (settles)
        {
            assessor.Settle(draft, occasion);
        }

        step.Alerts.AddRange(draft.NewAlerts.Skip(earlierAlerts).Select(raised => raised.Alert));
    }

    /// <summary>Filings that are not assessed yet.</summary>
    /// <param name="From">The earliest of their periods. The rest describes the last of them.</param>
    private sealed record Step(DateOnly From, DateOnly PeriodEnd, bool IsLate, bool IsRestatement, Submission Submission, List<RiskAlert> Alerts);
}
