using System.Globalization;
using RiskMonitor.Contracts;
using RiskMonitor.Importing.Cells;
using RiskMonitor.Importing.Loans;

namespace RiskMonitor.Importing.Tables;

/// <summary>Reads a table that has a row per filing, loan or failure.</summary>
internal sealed class RowTable
{
    private const int MostNamed = 12;

    private static readonly HashSet<string> TotalWords = Headings.PlainSet("total|totals|grand total|разом|всього|усього");

    private readonly Table table;
    private readonly Header header;
    private readonly TableKind kind;
    private readonly ImportOptions options;
    private readonly Column[] columns;
    private readonly Column? firmColumn;
    private readonly Row? rowOfUnits;
    private readonly List<Fact> facts;
    private readonly Denomination denomination;
    private readonly bool widthIsRegular;
    private readonly CellReader cells;
    private readonly DateTimeOffset now;
    private readonly RowFilings? filings;
    private readonly Queue<ImportNotice> notices = new();
    private readonly ReplacedRows replaced = new();
    private readonly HashSet<string> said = [];

    public RowTable(Table table, List<Row> top, Header header, TableKind kind, Headings headings, ImportOptions options)
    {
        (this.table, this.header, this.kind, now) = (table, header, kind, options.Clock.GetUtcNow());
        var below = top.FindAll(row => row.Number > header.Row.Number);
        var caption = Caption.Above(header.Row, top, headings, kind == TableKind.Filings ? table.Cover : []);
        (columns, var ignored) = header.Choose(kind, below);
        rowOfUnits = below is [var first, ..] && GivesUnits(first) ? first : null;
        if (kind == TableKind.Filings && !columns.Any(column => column.Meaning.IsFirm)
            && RowFirms.StandIn(columns, Body(), isNamed: (options.FirmId is not null && !table.IsPivoted) || caption.NamesFirm) is { } standIn)
        {
            columns[Array.IndexOf(columns, standIn)] = standIn with { Meaning = new Meaning(Field.Firm) };
            SayOnceIf(options.FirmId is not null, header.Row, $"--firm is not used, as the column {Quoting.Quote(standIn.Heading)} names the firms");
        }

        firmColumn = Array.Find(columns, column => column.Meaning.IsFirm);

        // The options stand in for a column that is absent, never for a blank cell in one that is there.
        this.options = options with { FirmId = firmColumn is null ? options.FirmId : null, PeriodEnd = header.Has(meaning => meaning.IsPeriod) ? null : options.PeriodEnd };

        facts = [.. caption.Facts.Values.Where(fact => fact.Meaning.Field is Field.Unit or Field.Currency ? !header.Has(meaning => meaning.Field == fact.Meaning.Field)
            : firmColumn is null && (fact.Meaning.IsFirm || fact.Meaning.Field is Field.FirmName or Field.Sector))];
        var headed = Header.DenominationOf(columns.Select(column => (column.Heading, UnitUnder(column, rowOfUnits) ?? column.Meaning.Denomination)), header.Row.Number);
        denomination = new Denomination(headed.Unit ?? options.Unit ?? caption.Denomination.Unit, headed.Currency ?? options.Currency ?? caption.Denomination.Currency);
        if (headed.Unit is null && kind != TableKind.Failures && !header.Has(meaning => meaning.Field == Field.Unit) && caption.UnitNotice(table.Name, options) is { } notice)
        {
            notices.Enqueue(notice);
        }

        if (header.HasShortNames && denomination.Unit is null && !header.Has(meaning => meaning.Field == Field.Unit))
        {
            denomination = denomination with { Unit = ShortNames.Unit };
            Say(header.Row, "the headings are Compustat's, so amounts are taken as millions; give --unit if they are not");
        }

        widthIsRegular = below.Count >= 10 && below.Count(row => row.Cells.Length == header.Row.Cells.Length) >= below.Count * 0.9;
        ignored.AddRange(below.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(index => row[index] is not null && header.Row[index] is null))
            .Where(index => table.Separator is null || index < header.Width).Distinct().Order().Select(index => $"column {index + 1} (no heading)"));
        if (ignored.Count > 0)
        {
            Say(header.Row, $"ignored columns: {Quoting.List(ignored, MostNamed)}; give --map \"HEADING=name\" to use one");
        }

        cells = new CellReader(options, table.Separator == ',', Samples);
        if (kind == TableKind.Filings)
        {
            caption.ReadLength(table.Title ?? "");
            filings = new RowFilings(header, columns, below, caption, Body(), DraftOf);
        }
    }

    public IEnumerable<ImportRecord> Read()
    {
        var any = false;
        foreach (var row in Body())
        {
            any = true;
            var record = Read(row);
            while (notices.TryDequeue(out var notice))
            {
                yield return notice;
            }

            yield return record;
        }

        foreach (var notice in replaced.Notices())
        {
            yield return notice;
        }

        if (!any)
        {
            yield return new ImportNotice(new SourceLocation(table.Name), "has a header and no rows");
        }
    }

    private static Denomination? UnitUnder(Column column, Row? row) => column.Meaning.IsAmount && row?[column.Index] is string text ? Denomination.Of(text) : null;

    private bool GivesUnits(Row row) => columns.Where(column => column.Meaning.IsAmount && row[column.Index] is not null).ToList() is { Count: > 0 } filled
        && filled.TrueForAll(column => UnitUnder(column, row) is not null);

    // Joined exports repeat their header.
    private IEnumerable<Row> Body() => table.Rows().Where(row => row.Number > (rowOfUnits ?? header.Row).Number && !row.Cells.SequenceEqual(header.Row.Cells));

    private IEnumerable<Sample> Samples()
    {
        var sampled = Array.FindAll(columns, column => column.Meaning.IsDate || column.Meaning.IsAmount || column.Meaning.Field == Field.Unit);
        foreach (var row in Body().Where(row => header.ProblemWithShape(row, table, widthIsRegular) is null))
        {
            foreach (var column in sampled)
            {
                if (row[column.Index] is string text)
                {
                    yield return new Sample(text, column.Meaning.IsDate, row.Number, column.Heading);
                }
            }
        }
    }

    private ImportRecord Read(Row row)
    {
        var location = new SourceLocation(table.Name, row.Number);
        if (Aside(row) is { } aside)
        {
            return new ImportNotice(location, $"skipped: {aside}");
        }

        if (header.ProblemWithShape(row, table, widthIsRegular) is { } problem)
        {
            return new InputRefused(location, problem, row.Body);
        }

        Column? reading = null;
        try
        {
            return Finish(DraftOf(row, columns, ref reading), row, location);
        }
        catch (BadInputException error)
        {
            var number = reading is { Index: >= 0 } ? row.PlaceOf(reading.Index).Row : row.Number;
            return error.Refusal(new SourceLocation(table.Name, number, reading?.Heading ?? HeadingOf(error.Message.Split(':')[0])), row.Body);
        }
        catch (InvalidMessageException error)
        {
            var reason = error.Field == "items" ? "the row has no figures" : Quoting.Printable(error.Message);
            return new InputRefused(location with { Column = HeadingOf(error.Field) }, reason, row.Body);
        }
    }

    /// <param name="reading">Left at the column whose cell was refused.</param>
    private Draft DraftOf(Row row, Column[] wanted, ref Column? reading)
    {
        var draft = new Draft(cells, options, Math.Min(wanted.Length, row.Cells.Length - row.Cells.AsSpan().Count((object?)null)));
        foreach (var fact in facts)
        {
            reading = new Column(-1, fact.Label, fact.Meaning);
            draft.Take(fact.Meaning, fact.Value);
        }

        foreach (var column in wanted)
        {
            if (row[column.Index] is { } cell)
            {
                reading = column;
                draft.Take(column.Meaning, cell, options.KeepOrigins && column.Meaning.IsAmount ? table.Origin(row, column.Index, column.Heading) : null);
            }
        }

        reading = null;
        return draft;
    }

    private Draft DraftOf(Row row, Column[] wanted)
    {
        Column? reading = null;
        return DraftOf(row, wanted, ref reading);
    }

    private ImportRecord Finish(Draft draft, Row row, SourceLocation location)
    {
        switch (kind)
        {
            case TableKind.Filings when filings is not null:
                var filing = filings.Finish(draft, denomination, notice => SayOnceIf(true, row, notice));
                MessageRules.Check(filing, now);
                return new StatementRead(filing, location) { Origins = draft.Figures.Origins, IsAsStated = filings.IsAsStated };
            case TableKind.LoanBook:
                var change = draft.ToExposure(denomination);
                MessageRules.Check(change, now);
                replaced.Add(change, location);
                return new ExposureRead(change, location) { Columns = columns };
            default:
                return draft.ToFailure(location);
        }
    }

    private string? Aside(Row row)
    {
        if (row[0] is string and ['#', ..] && row.Filled.Count() == 1)
        {
            return "a comment";
        }

        if (row.Number == header.Row.Number + 1 && row.Filled.Count() > 2 && row.Filled.Index().All(cell => cell.Item.Text == (cell.Index + 1).ToString(CultureInfo.InvariantCulture)))
        {
            return "the columns' numbers";
        }

        if (row.Number == header.Row.Number + 1 && firmColumn is not null && row.Filled.Any(cell => cell.Index != firmColumn.Index)
            && row.Filled.All(cell => NumberText.IsDash(cell.Text) || cell.Text is ['(', .., ')'] or ['[', .., ']'] && !cell.Text.Any(char.IsAsciiDigit)))
        {
            return "a row of units";
        }

        // A firm may be called Total, but then its row has a date.
        return firmColumn is not null && (row[firmColumn.Index] ?? row[0]) is string { Length: < 13 } word && char.IsLetter(word[0]) && !char.IsAsciiDigit(word[^1])
            && TotalWords.Contains(Headings.Plain(word)) && !columns.Any(column => column.Meaning.IsDate && row[column.Index] is not null)
            ? "a row of totals"
            : null;
    }

    private string? HeadingOf(string field) => Array.Find(columns, column => field switch
    {
        "firmId" => column.Meaning.IsFirm,
        "periodEnd" => column.Meaning.IsPeriod,
        _ => Vocabulary.NameOf(column.Meaning) is var name && (field == name || field == $"items.{name}" || field == $"lines.{name}"),
    })?.Heading;

    private void SayOnceIf(bool holds, Row row, string text)
    {
        if (holds && said.Add(text))
        {
            Say(row, text);
        }
    }

    private void Say(Row row, string text) => notices.Enqueue(new ImportNotice(new SourceLocation(table.Name, row.Number), text));
}
