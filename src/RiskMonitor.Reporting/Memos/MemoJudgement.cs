using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Reports;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Reporting.Documents;
using RiskMonitor.Reporting.Text;
using static RiskMonitor.Reporting.Text.Translation;

namespace RiskMonitor.Reporting.Memos;

/// <summary>What people have made of the firm: its review, and the analyst's conclusion.</summary>
internal static class MemoJudgement
{
    private const int MostReasons = 4;
    private const int LongestLine = 125;
    private const int LongestNote = 180;
    private const int LongestName = 40;
    private const int MostParagraphs = 4;

    public static Section Review(CreditMemo memo)
    {
        if (memo.Reviews.FirstOrDefault(entry => entry.IsOpen) is { } open)
        {
            return new Section(T("Open review"), [.. Open(open, memo.Day)]);
        }

        var last = memo.Reviews.Select(entry => entry.Review).LastOrDefault(review => review.Decision is not null);
        string?[] lines =
        [
            last is { Decision: { } decision, ClosedAt: { } at }
                ? T("The last was decided on {0} by {1}: {2}.", Display.DayOf(at), Name(last.DecidedBy), T(Decisions.LabelOf(decision)))
                : T("No review of this firm has been decided."),
            last?.DecisionNote is { } note ? Lines.Clip(note, 2 * LongestNote) : null,
            memo.AssessedFirm.Firm is { NextReviewOn: { } next, IsClosed: false } ? T("The next review opens on {0}.", next) : null,
        ];
        return new Section(T("No open review"), [.. lines.OfType<string>().Select(line => new Prose(line))]);
    }

    /// <summary>With none stored, it leaves room to write one by hand.</summary>
    public static Section Conclusion(CreditMemo memo)
    {
        var paragraphs = memo.Conclusion?.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
        return new Section(
            T("Analyst's conclusion"),
            new Prose(string.Join(paragraphs.Length > MostParagraphs ? ' ' : '\n', paragraphs), paragraphs.Length == 0 ? "written blank" : "written"),
            Prose.Note(memo.Conclusion is { } written ? T("Written by {0} on {1}.", Name(written.By), Display.DayOf(written.WrittenAt)) : T("None has been written yet.")));
    }

    private static string Name(string? name) => Lines.Clip(name ?? "", LongestName);

    private static IEnumerable<Block> Open(ReviewCase open, DateOnly today)
    {
        var (review, more) = (open.Review, open.Reasons.Count - MostReasons);
        string?[] state =
        [
            T("Opened on {0}.", Display.DayOf(review.OpenedAt)),
            review.DueOn < today ? T("It was due on {0}, and is late.", review.DueOn) : T("Due on {0}.", review.DueOn),
            review.Assignee is null ? T("Nobody is assigned.") : T("Assigned to {0}.", Name(review.Assignee)),
            more > 0 ? T("Reasons not shown: {0}.", more) : null,
        ];
        yield return new Prose(string.Join(' ', state.OfType<string>()));
        yield return new Points([.. open.Reasons.Take(MostReasons).Select(reason => Lines.Clip(ReasonText.Of(reason), LongestLine))]);
        if (open.Notes is [.., var note])
        {
            yield return new Prose(T("Last note, by {0} on {1}: {2}", Name(note.Author), Display.DayOf(note.WrittenAt), Lines.Clip(note.Text, LongestNote)));
        }
    }
}
