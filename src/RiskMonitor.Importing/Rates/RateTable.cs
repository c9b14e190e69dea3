using RiskMonitor.Contracts;
using RiskMonitor.Importing.Cells;
using RiskMonitor.Importing.Loans;
using RiskMonitor.Importing.Tables;

namespace RiskMonitor.Importing.Rates;

/// <summary>Reads a table of exchange rates.</summary>
internal sealed class RateTable
{
    private const int RowsSearched = 5;

    private readonly Table table;
    private readonly RateColumns columns;
    private readonly CellReader cells;
    private readonly DateTimeOffset now;

    // The mark that is not the table's decimal one, unless the user named that.
    private readonly char? doubtfulMark;

    private RateTable(Table table, RateColumns columns, ImportOptions options)
    {
        (this.table, this.columns, now) = (table, columns, options.Clock.GetUtcNow());
        var mark = options.DecimalMark ?? LikeliestMark();
        doubtfulMark = options.DecimalMark is not null ? null : mark == DecimalMark.Point ? ',' : '.';
        cells = new CellReader(options with { DecimalMark = mark }, table.Separator == ',', Dates);
    }

    /// <summary>Null if it is another kind of table.</summary>
    public static IEnumerable<ImportRecord>? Read(Table table, Headings headings, ImportOptions options)
    {
        var top = table.Rows().Take(2 * RowsSearched).ToList();
        var columns = top.Take(RowsSearched)
            .Select((row, at) => RateColumns.Of(row, top.Skip(at + 1), headings))
            .FirstOrDefault(found => found is not null);
        return columns is null ? null : new RateTable(table, columns, options).Read();
    }

    private static long VoteForPoint(string text) => text.LastIndexOfAny(['.', ',']) is >= 0 and var last ? (text[last] == '.' ? 1 : -1) : 0;

    // Few group the thousands of a rate, so 41,255 has a decimal comma unless a plainer cell says otherwise.
    private DecimalMark LikeliestMark()
    {
        var (plain, ambiguous) = (0L, 0L);
        foreach (var text in Body().SelectMany(row => columns.Rates.Select(column => row[column.Index])).OfType<string>())
        {
            (plain, ambiguous) = NumberText.Read(text).IsAmbiguous ? (plain, ambiguous + VoteForPoint(text)) : (plain + VoteForPoint(text), ambiguous);
        }

        return (plain != 0 ? plain : ambiguous) >= 0 ? DecimalMark.Point : DecimalMark.Comma;
    }

    private IEnumerable<ImportRecord> Read() => columns.Doubt is { } doubt
        ? Rates().Prepend(new ImportNotice(new SourceLocation(table.Name, columns.Header.Number), doubt))
        : Rates();

    private IEnumerable<ImportRecord> Rates() => Body()
        .SelectMany(row => ProblemWithShape(row) is { } problem
            ? [new InputRefused(new SourceLocation(table.Name, row.Number), problem, row.Body)]
            : columns.Rates.Select(column => Read(row, column)).OfType<ImportRecord>())
        .DefaultIfEmpty(new ImportNotice(new SourceLocation(table.Name), "has a header and no rates"));

    private IEnumerable<Row> Body() => table.Rows().Where(row => row.Number > columns.Header.Number && !row.Cells.SequenceEqual(columns.Header.Cells));

    private IEnumerable<Sample> Dates() => Body()
        .Where(row => row[columns.Date] is string)
        .Select(row => new Sample($"{row[columns.Date]}", IsDate: true, row.Number, $"{columns.Header[columns.Date]}"));

    private string? ProblemWithShape(Row row) => row.Problem
        ?? (table.Separator is not null && row.Cells.Skip(columns.Header.Filled.Last().Index + 1).Any(cell => cell is not null)
            ? "has more cells than the header; a cell that holds the separator needs quotes"
            : null);

    private double? Amount(object cell) => cell is string text && doubtfulMark is { } mark && text.Contains(mark) && NumberText.Read(text).IsAmbiguous
        ? throw new BadInputException($"{Quoting.Quote(text)} is ambiguous: other rates have another decimal mark; correct it, or give --decimal point or --decimal comma")
        : cells.Number(cell);

    /// <returns>Null for a currency that was not quoted on that day.</returns>
    private ImportRecord? Read(Row row, RateColumn column)
    {
        var location = new SourceLocation(table.Name, row.Number, columns.Rates.Count > 1 ? column.Heading : null);
        try
        {
            var amount = row[column.Index] is { } cell ? Amount(cell) : null;
            if (amount is null && columns.Rates.Count > 1)
            {
                return null;
            }

            var units = columns.Units is { } index && row[index] is { } count ? cells.WholeNumber(count) ?? 1 : 1;
            var rate = new ExchangeRate
            {
                Date = (row[columns.Date] is { } day ? cells.Date(day)?.Date : null) ?? throw new BadInputException("date: is missing"),
                Currency = column.Currency(row) ?? throw new BadInputException("currency: is missing"),
                Rate = (LoanCells.Money(amount, scale: 1) ?? throw new BadInputException("rate: is missing"))
                    / (units > 0 ? units : throw new BadInputException("units: must be above zero")),
                QuotedIn = column.QuotedIn(row),
            };
            MessageRules.Check(rate, now);
            return new RateRead(rate, location);
        }
        catch (BadInputException error)
        {
            return error.Refusal(location, row.Body);
        }
        catch (InvalidMessageException error)
        {
            return new InputRefused(location, Quoting.Printable(error.Message), row.Body);
        }
    }
}
