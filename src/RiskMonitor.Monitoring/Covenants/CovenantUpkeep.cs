using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Grades;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Scoring;
using static System.FormattableString;
using static RiskMonitor.Monitoring.Covenants.CovenantStatuses;

namespace RiskMonitor.Monitoring.Covenants;

/// <summary>The covenants' step of a <see cref="Settlement"/>: tests them, raises their alerts, and calls for a review of a breach.</summary>
internal static class CovenantUpkeep
{
    public static void Settle(Settlement settlement)
    {
        var (firm, own, sharedInForce) = (settlement.Firm, settlement.Draft.Covenants, settlement.SharedCovenants);

        // A closed firm keeps its statuses, so that what changed meanwhile is announced if it is reopened.
        if (firm.IsClosed)
        {
            return;
        }

        if ((own is null && sharedInForce.Count == 0) || CovenantStanding.Binding(firm, own, sharedInForce) is not [_, ..] binding)
        {
            (firm.CovenantStatuses, firm.CovenantBreaches) = (null, 0);
            return;
        }

        var standings = CovenantStanding.Of(firm, binding, own, settlement.History.Periods, settlement.Today, settlement.Occasion);
        (firm.CovenantStatuses, firm.CovenantBreaches) = (Pack(standings), standings.Count(standing => standing.Status == Breached));
        standings.ForEach(standing => Follow(settlement, standing));
    }

    private static void Follow(Settlement settlement, CovenantStanding standing)
    {
        switch (standing)
        {
            case { Status: Breached }:
                if (settlement.Policy.ReviewsBreaches)
                {
                    var breach = $"Covenant breached: {standing.Terms.Describe()}";
                    settlement.Triggers.Add(new ReviewReason($"covenant:{standing.Id}", breach) { Details = Findings(settlement, standing) });
                }

                if (standing.Before != Breached)
                {
                    Raise(settlement, standing, AlertKinds.CovenantBreached, AlertSeverities.Warning);
                }

                break;
            case { Status: Waived, LastWaiver: { } waiver }:
                settlement.AgainOn(waiver.Until.AddDays(1));
                break;
            case { Status: Met or Untested, WasInBreach: true }:
                Raise(settlement, standing, AlertKinds.CovenantCured, AlertSeverities.Info);
                break;
        }
    }

    private static void Raise(Settlement settlement, CovenantStanding standing, string kind, string severity)
    {
        if (!settlement.Occasion.RaisesAlerts)
        {
            return;
        }

        var reasons = Findings(settlement, standing);
        if (standing is { Status: Breached, Before: Waived, LastWaiver: { } waiver })
        {
            reasons.Add(Invariant($"The waiver ran out on {waiver.Until:O}"));
        }

        if (standing.Period is { } period)
        {
            reasons.AddRange(standing.Terms.Limits.Metric.ApproximationsIn(period).Select(note => $"Approximate: {ReadableNames.In(note)}"));
            reasons.AddRange(period.UnitWarning is { } warning ? [warning] : []);
        }

        var draft = settlement.Draft;
        var move = new Move(kind, severity, standing.Before, standing.Status, standing.Period?.End ?? settlement.Today, PreviousPeriodEnd: null);
        var risk = settlement.History.At(draft.Firm.GradedPeriodEnd)?.FailureRisk;
        RaisedAlert.Add(draft, move, settlement.Occasion, reasons, settlement.Catalog.Version, risk);
        var raised = draft.NewAlerts[^1];
        draft.NewAlerts[^1] = raised with { Alert = raised.Alert with { CovenantId = standing.Id, Ratio = standing.Terms.Ratio } };
    }

    // A breach that stands untested is explained by the period that failed.
    private static List<string> Findings(Settlement settlement, CovenantStanding standing) =>
        standing is { Status: Breached, Test.IsMet: null } && standing.LastTestIn(settlement.History.Periods) is { Test.IsMet: false } failed
            ? [Finding(standing with { Period = failed.Period, Test = failed.Test }), Finding(standing)]
            : [Finding(standing)];

    private static string Finding(CovenantStanding standing)
    {
        var (terms, test) = (standing.Terms, standing.Test);
        var (label, end) = (terms.Limits.Metric.Label, standing.Period is { } period ? Invariant($" at {period.End:O}") : "");
        var found = test switch
        {
            { Value: { } value } => $"{label} is {Figure(value, terms)}{end}",
            { IsMet: not null } => $"{label} has no value{end}, as {ReadableNames.In(test.Note ?? "")}",
            _ => $"{label} cannot be tested{end} ({ReadableNames.In(test.Note ?? "")})",
        };
        return $"{found}; the covenant is {terms.DescribeLimits()}";
    }

    // Rounded, a near miss would read as the limit itself.
    private static string Figure(double value, CovenantTerms terms) =>
        Math.Abs(value - terms.Min ?? 1) < 0.5 * Precision(value) || Math.Abs(value - terms.Max ?? 1) < 0.5 * Precision(value)
            ? SentenceNumbers.Exact(value)
            : SentenceNumbers.Figure(value);

    private static double Precision(double value) => Math.Abs(value) >= 1000 ? 1 : 0.01;
}
