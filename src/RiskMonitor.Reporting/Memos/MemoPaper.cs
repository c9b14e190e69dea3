using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Reporting.Charts;
using RiskMonitor.Reporting.Documents;
using RiskMonitor.Reporting.Text;
using RiskMonitor.Scoring;
using static RiskMonitor.Reporting.Text.Translation;

namespace RiskMonitor.Reporting.Memos;

/// <summary>The credit memo. Each list and each user's text has a limit, so that it prints on two pages whatever the firm.</summary>
public static class MemoPaper
{
    private const int LongestName = 110;
    private const int LongestLabel = 40;
    private const int LongestReason = 200;
    private const int MostDrivers = 4;

    public static Paper Of(CreditMemo memo)
    {
        var (firm, history) = (memo.AssessedFirm.Firm, memo.AssessedFirm.History);
        var trend = TrendCharts.OfFailure(history);
        Section?[] firstPage =
        [
            new(Title: null, GradeText.Caution(firm) is { } caution ? [Headline(memo), Prose.Notice(caution)] : [Headline(memo)]),
            new(T("Why this grade"), [.. Why(memo)]) { IsHalf = trend is not null },
            trend is null ? null : new(T("Trend of the probability of failure"), new Drawing(trend with { Size = (290, 160) })),
            MemoFigures.Statements(history),
        ];
        Section?[] secondPage =
        [
            MemoFigures.Ratios(history, memo.Peers) is { } ratios ? ratios with { StartsPage = true } : null,
            MemoLending.Facilities(memo.AssessedFirm),
            MemoLending.Covenants(memo.Covenants),
            MemoJudgement.Review(memo),
            MemoJudgement.Conclusion(memo),
        ];
        var name = Lines.Clip(string.IsNullOrWhiteSpace(firm.Name) ? firm.Id : firm.Name, LongestName);
        return new Paper(T("Credit memo"), name, [Particulars(memo)], [.. firstPage.Concat(secondPage).OfType<Section>()], Style: "memo");
    }

    private static string Particulars(CreditMemo memo)
    {
        var firm = memo.AssessedFirm.Firm;
        string?[] parts =
        [
            string.IsNullOrWhiteSpace(firm.Name) ? null : Lines.Clip(firm.Id, LongestLabel),
            firm.Sector is { } sector ? T("sector {0}", Lines.Clip(sector, LongestLabel)) : null,
            firm.Owner is { } owner ? T("owner: {0}", Lines.Clip(owner, LongestLabel)) : null,
            firm.BorrowerGroup is { } group ? T("group: {0}", Lines.Clip(group, LongestLabel)) : null,
            T("as of {0}", memo.Day),
        ];
        return string.Join(" · ", parts.OfType<string>());
    }

    private static Tiles Headline(CreditMemo memo)
    {
        var firm = memo.AssessedFirm.Firm;
        var probability = memo.AssessedFirm.History.At(firm.GradedPeriodEnd)?.FailureRisk?.Probability;
        var band = firm.SecurityBand is { } known ? T("Security band: {0}", PageText.Name(known.Name())) : null;
        return new Tiles(
            (T("Grade (1 is best)"), Entry.Grade(firm.Grade).Above(GradeText.Change(firm))),
            (T("Probability of failure*"), Entry.Share(probability).Above(firm.GradedPeriodEnd is { } end ? Display.Date(end) : null)),
            (T("Exposure"), Exposure(firm)),
            (T("Stage"), Entry.Count(firm.Stage).Above(firm.DaysPastDue > 0 ? T("Days past due: {0}", firm.DaysPastDue) : null)),
            (T("Beaver group"), Entry.Figure(firm.BeaverGroup?.Name()).Above(band)));
    }

    private static Entry Exposure(Firm firm)
    {
        var (exposure, unsecured, unit) = firm.ReportingExposure is null
            ? (firm.Exposure, firm.Unsecured, new MoneyUnit(firm.ExposureCurrency))
            : (firm.ReportingExposure, firm.ReportingUnsecured, new MoneyUnit(firm.ReportingCurrency));
        return exposure is null
            ? Entry.Figure(Balance.Of(firm).Count > 0 ? T("no rate") : null)
            : Entry.Figure(unit.InWords(exposure)).Above(T("Unsecured: {0}", unit.InWords(unsecured ?? exposure)));
    }

    private static IEnumerable<Block> Why(CreditMemo memo)
    {
        var (firm, history) = (memo.AssessedFirm.Firm, memo.AssessedFirm.History);
        if (GradeText.WhyInDefault(firm) is { } inDefault)
        {
            yield return new Prose(inDefault);
        }
        else if (firm is { OverrideGrade: { } own, OverrideUntil: { } until })
        {
            var (by, reason) = (Lines.Clip(firm.OverrideBy ?? "", LongestLabel), Lines.Clip(firm.OverrideReason ?? "", LongestReason));
            yield return new Prose(T("Set to {0} by {1}, until {2}: {3}", own, by, until, reason));
        }

        var facts = history.LatestFacts.Select(fact => T(fact.Sentence));
        if (history.At(firm.GradedPeriodEnd) is not { FailureRisk: { } risk } graded)
        {
            yield return new Prose(history.Periods.Count == 0 ? T("No statement has been filed.") : T("The statements have too few figures for a grade."));
            yield return new Points([.. facts]);
            yield break;
        }

        yield return new Prose(T("The model gives grade {0}. What weighs most:", firm.ModelGrade));
        yield return new Points([.. risk.Drivers.Take(MostDrivers).Select(ReasonText.OfModel)]);
        if (facts.Concat(risk.Caveats.Append(graded.Period.UnitWarning).OfType<string>().Select(ReasonText.OfModel)).ToList() is [_, ..] warnings)
        {
            yield return Prose.Notice(string.Join(' ', warnings.Select(warning => warning.TrimEnd('.') + ".")));
        }

        yield return Prose.Note(T(Display.FailureFootnote));
    }
}
