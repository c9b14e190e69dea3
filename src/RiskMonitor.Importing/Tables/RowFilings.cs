using RiskMonitor.Contracts;
using RiskMonitor.Importing.Cells;

namespace RiskMonitor.Importing.Tables;

/// <summary>Makes filings of a table's rows, with what only the table as a whole shows: its signs and its periods' lengths.</summary>
internal sealed class RowFilings
{
    private readonly bool costsHaveMinus;
    private readonly bool hasFlows;
    private readonly int? titledMonths;
    private readonly RowPeriods? periods;

    /// <param name="below">The first rows under the header.</param>
    /// <param name="draftOf">Reads some of a row's cells.</param>
    public RowFilings(Header header, Column[] columns, List<Row> below, Caption caption, IEnumerable<Row> body, Func<Row, Column[], Draft> draftOf)
    {
        var figures = Array.FindAll(columns, column => column.Meaning.IsFigure);
        IsAsStated = Array.TrueForAll(figures, column => column.Meaning.IsNamedAsInMessages(column.Heading));
        costsHaveMinus = figures.Where(column => Reconciliation.IsCost(column.Meaning.Key)).Select(column => RivalColumns.Signs(column, below))
            .Any(signs => signs.Count(sign => sign < 0) * 5 > signs.Count);
        hasFlows = Array.Exists(figures, column => !column.Meaning.IsBalance);
        titledMonths = caption.Months ?? (header.HasShortNames && ShortNames.AreQuarterly(header.Row) ? 3 : null);
        if (!hasFlows || titledMonths is not null)
        {
            return;
        }

        var keys = Array.FindAll(columns, column => (!column.Meaning.IsAmount && column.Meaning.Field != Field.Rating) || column.Meaning.Key is "revenue" or "2000");
        var first = Flows(below, keys, draftOf).ToList();
        var open = first.FindAll(row => row.Flow.Months is null);
        var types = Array.Find(columns, column => column.Meaning.Field == Field.PeriodType);
        var isByLine = Array.Exists(figures, column => column.Meaning.Field == Field.Line);
        var namesQuarters = open.Exists(row => row.IsQuarter) && open.DistinctBy(row => row.Flow.Month % 12).Skip(1).Any();
        var suggested = caption.Cadence ?? (types is null ? null : Suggested(types, below));

        // The statutory forms' flows run from 1 January.
        suggested = isByLine && (namesQuarters || suggested == Cadence.Consecutive) ? Cadence.YearToDate : suggested;
        if (IsAsStated && !namesQuarters && suggested is null)
        {
            // The message's own names come with its default of twelve months.
            Doubt = new RowPeriods(first.Select(row => (row.Firm, row.Flow)), null).Usual is null ? null : Draft.TwelveMonthsNotice;
        }
        else if (open.Count > 0 || types is not null)
        {
            periods = new RowPeriods(Flows(body, keys, draftOf).Select(row => (row.Firm, row.Flow)), suggested);
            Doubt = periods.Usual is { } usual && !(types is not null && usual.Cadence == suggested) ? usual.Notice : null;
        }
    }

    /// <summary>Every figure is headed by the message's own name for it.</summary>
    public bool IsAsStated { get; }

    /// <summary>What was assumed of the periods that have no stated length.</summary>
    private string? Doubt { get; }

    /// <exception cref="BadInputException">Figures under headings that had to be interpreted cannot be right.</exception>
    public StatementFiled Finish(Draft draft, Denomination stated, Action<string> say)
    {
        var figures = draft.Figures;
        figures.TakeLosses();
        if (figures.Items is not null)
        {
            Reconciliation.SignCosts(figures, costsHaveMinus);
        }

        if (!IsAsStated)
        {
            Reconciliation.Complete(figures);
        }

        var inferred = titledMonths ?? periods?.MonthsOf(draft.FirmId, new Flow(draft.End.Date, null));
        var filing = draft.ToFiling(stated, inferred);
        if (figures.Refusal(IsAsStated, new SourceLocation(""), filing) is { } refusal)
        {
            throw new BadInputException(refusal.Reason);
        }

        if (hasFlows && (draft.AssumedTwelveMonths ? Draft.TwelveMonthsNotice : Doubt is not null && draft.StatedMonths is null ? Doubt : null) is { } doubt)
        {
            say(doubt);
        }

        if (draft.End.IsSplitYear)
        {
            say(Draft.SplitYearNotice);
        }

        return filing;
    }

    // Vendors call the year's own statements Q4, so that alone suggests nothing.
    private static Cadence? Suggested(Column types, List<Row> below)
    {
        var texts = RivalColumns.Texts(types, below).ToList();
        return texts.Exists(text => PeriodType.Of(text) is { IsYearToDate: true }) ? Cadence.YearToDate
            : texts.TrueForAll(text => text.Equals("Q4", StringComparison.OrdinalIgnoreCase)) ? null
            : Cadence.Consecutive;
    }

    private static IEnumerable<(string Firm, Flow Flow, bool IsQuarter)> Flows(IEnumerable<Row> rows, Column[] keys, Func<Row, Column[], Draft> draftOf)
    {
        foreach (var row in rows.Where(row => row.Problem is null))
        {
            (string, Flow, bool) flow;
            try
            {
                var draft = draftOf(row, keys);
                var revenue = draft.Figures[StatementItem.Revenue] ?? draft.Figures.Lines?.GetValueOrDefault("2000");
                flow = (draft.FirmId, new Flow(draft.End.Date, revenue, draft.StatedMonths), draft.IsQuarter);
            }
            catch (BadInputException)
            {
                // The row is refused when its turn comes.
                continue;
            }

            yield return flow;
        }
    }
}
