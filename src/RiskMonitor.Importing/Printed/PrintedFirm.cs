using RiskMonitor.Importing.Accounts;
using RiskMonitor.Importing.Cells;
using RiskMonitor.Importing.Tables;

namespace RiskMonitor.Importing.Printed;

/// <summary>One firm's printed statements, turned into a filing for each period.</summary>
internal sealed class PrintedFirm(Table table, PrintedFacts facts, ImportOptions options, CellReader cells)
{
    private readonly List<ImportRecord> records = [];

    public IEnumerable<ImportRecord> Read(List<PrintedStatement> statements, ReadingNotes notes)
    {
        if (!facts.NamesFirm && options.FirmId is null)
        {
            throw new BadInputException("the sheet does not name its firm; add a row such as \"Firm id, 00114117\" above the figures, or give --firm");
        }

        // With nothing better, what looked like a note or a segment is what the user wants read.
        if (!statements.Exists(statement => statement.Role == Role.Primary && statement.Figures.Exists(figure => figure.Meaning.IsFigure)))
        {
            statements.FindAll(statement => statement.Role != Role.Sequel).ForEach(statement => statement.Role = Role.Primary);
        }

        var columns = new StatementColumns(cells, options, table.Name, facts.Reported, facts.GivesLengths, records.Add).Of(statements);
        var primary = new PrimaryStatements(columns, cells).Choose();
        notes.Add(columns.Select(column => column.Statement).Distinct(), primary.Contributions);
        var taken = new HashSet<(string, DateOnly, int, bool)>();
        var filings = PrintedPeriod.Of(columns, primary.Contributions, cells, options).ConvertAll(Filing).ConvertAll(record =>
            record is StatementRead { Message: var filing } && !taken.Add((filing.FirmId, filing.PeriodEnd, filing.Months, filing.Comparative))
                ? new InputRefused(record.Location, "an earlier column gives the same period; remove one, or add a row of months", null)
                : record);
        return records.Concat(WithoutImpossibleQuarters(filings)).Concat(primary.Rivals)
            .DistinctBy(record => record is ImportNotice notice ? notice.Text : (object)record);
    }

    // A year is about its four quarters. If it is not, they are in another unit, or are no quarters.
    private static List<ImportRecord> WithoutImpossibleQuarters(List<ImportRecord> records)
    {
        var revenues = records.OfType<StatementRead>()
            .Where(read => read.Message.Items?.GetValueOrDefault("revenue") > 0)
            .Select(read => (
                Read: read,
                read.Message.Months,
                End: new Flow(read.Message.PeriodEnd, null).Month,
                Amount: (read.Message.Items?["revenue"] ?? 0) * read.Message.UnitOrDefault()))
            .ToList();
        var quarters = revenues.Where(flow => flow.Months == 3).ToLookup(flow => flow.End);
        foreach (var year in revenues.Where(flow => flow.Months == 12))
        {
            var parts = Enumerable.Range(0, 4).SelectMany(back => quarters[year.End - (3 * back)]).ToList();
            if (parts.Count == 4 && AccountsCheck.OfYear(year.Amount, parts.Sum(part => part.Amount)) is { Fit: Fit.CannotBeRight } check)
            {
                records = records.ConvertAll(record => record is StatementRead read && parts.Exists(part => ReferenceEquals(part.Read, read))
                    ? check.Refusal(read.Location, read.Message.PeriodEnd) ?? record
                    : record);
            }
        }

        return records;
    }

    private ImportRecord Filing(PrintedPeriod period)
    {
        var lead = period.Lead;
        var isOneSheet = period.Columns.TrueForAll(column => column.Statement.Sheet == lead.Statement.Sheet);
        var location = new SourceLocation(isOneSheet ? lead.Statement.Sheet.Name : table.Name, null, lead.Heading.Text);
        var heading = Quoting.Quote(lead.Heading.Text);
        var draft = new Draft(cells, options);
        try
        {
            draft.SetPeriod(lead.End, lead.IsComparative);
            facts.Fill(draft, period.Columns);
            var (candidates, denomination) = InLikeliestUnits(period, draft.StatedMonths ?? 12, location);
            draft.Figures = FigureChoice.Choose(candidates, draft.StatedMonths ?? 12);
            foreach (var candidate in candidates.Where(candidate => candidate.Meaning.Field is Field.Rating or Field.Forecast))
            {
                draft.Take(candidate.Meaning, candidate.Amount);
            }

            var filing = draft.ToFiling(denomination);

            // A labelled cell's unit no longer holds for amounts that were converted.
            var isConverted = period.Columns.DistinctBy(column => column.Denomination(options, borrows: true).Unit).Skip(1).Any();
            filing = isConverted ? filing with { Unit = denomination.Unit } : filing;
            if (filing is { Items: null, Lines: null })
            {
                return new ImportNotice(location, $"skipped: the column {heading} has no figures");
            }

            SayIf(draft.AssumedTwelveMonths && period.HasFlows, location, Draft.TwelveMonthsNotice);
            SayIf(period.Columns.Exists(column => column.IsCrowded), location, $"ignored the figures under no heading to the right of {heading}");
            var isAsStated = FigureChoice.AreAsStated(candidates);
            var record = draft.Figures.Refusal(isAsStated, location, filing) ?? Refusals.Checked(filing, location, options.Clock.GetUtcNow());
            return record is StatementRead read ? read with { Origins = draft.Figures.Origins, IsAsStated = isAsStated } : record;
        }
        catch (BadInputException error)
        {
            var row = period.Reading ?? facts.Reading;
            return error.Refusal(location with { File = row?.Sheet?.Name ?? location.File, Row = row?.Number }, row?.Body);
        }
    }

    // A sheet that names no unit is in that of its neighbours, unless the figures add up only without it.
    private (List<Candidate>, Denomination) InLikeliestUnits(PrintedPeriod period, int months, SourceLocation location)
    {
        var borrowed = period.Amounts(borrowsUnits: true);
        var units = period.Columns.ConvertAll(column => (Own: column.Denomination(options, false).Unit, column.Denomination(options, true).Unit));
        if (units.Exists(unit => unit.Own is not null) && units.Exists(unit => unit.Own != unit.Unit) && period.Amounts(borrowsUnits: false) is var own
            && Faults(own.Candidates) < Faults(borrowed.Candidates))
        {
            SayIf(true, location with { Column = null }, "a statement that names no unit is taken as written, as it does not fit the others in theirs");
            return own;
        }

        return borrowed;

        int Faults(List<Candidate> candidates) => FigureChoice.Choose(candidates, months).Check(months).Discrepancies.Count;
    }

    private void SayIf(bool holds, SourceLocation location, string text)
    {
        if (holds)
        {
            records.Add(new ImportNotice(location, text));
        }
    }
}
