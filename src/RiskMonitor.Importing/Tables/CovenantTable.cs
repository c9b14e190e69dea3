using RiskMonitor.Importing.Cells;

namespace RiskMonitor.Importing.Tables;

/// <summary>Reads a table that has a row per covenant: for whom, a ratio, and its limits.</summary>
internal sealed class CovenantTable
{
    private const int RowsSearched = 20;

    private static readonly Dictionary<string, Part> Names = new Dictionary<Part, string>
    {
        [Part.Ratio] = "ratio|ratio name|covenant|covenant ratio|metric|measure|indicator|коефіцієнт|показник|ковенант|ковенанта",
        [Part.Min] = "min|minimum|min value|minimum value|min limit|lower limit|floor|at least|мін|мінімум|не менше|нижня межа|мінімальне значення",
        [Part.Max] = "max|maximum|max value|maximum value|max limit|upper limit|cap|at most|макс|максимум|не більше|верхня межа|максимальне значення",
        [Part.From] = "from|valid from|effective from|start|start date|from date|з|від|діє з|дата початку",
        [Part.To] = "to|until|valid to|valid until|effective to|end|end date|to date|до|по|діє до|дата закінчення",
    }.SelectMany(part => Headings.PlainSet(part.Value), (part, name) => (name, part.Key)).ToDictionary();

    private readonly Table table;
    private readonly Row header;
    private readonly ImportOptions options;
    private readonly ILookup<Part, (int Index, string Text)> columns;
    private readonly CellReader cells;

    private CovenantTable(Table table, Row header, ILookup<Part, (int Index, string Text)> columns, ImportOptions options)
    {
        (this.table, this.header, this.columns, this.options) = (table, header, columns, options);
        if (columns.FirstOrDefault(part => part.Key > Part.Firm && part.Count() > 1)?.ToList() is [var first, var second, ..])
        {
            throw new BadInputException($"columns {Quoting.Quote(first.Text)} and {Quoting.Quote(second.Text)} give the same; remove one", header.Number);
        }

        cells = new CellReader(options, table.Separator == ',', Samples);
    }

    private enum Part
    {
        Unknown,
        Unused,
        Firm,
        FirmId,
        Edrpou,
        Sector,
        Ratio,
        Min,
        Max,
        From,
        To,
    }

    /// <summary>Whether a column map may name it.</summary>
    public static bool HasField(string name) => Names.ContainsKey(Headings.Plain(name));

    public static bool Fits(List<Row> top, Headings headings) => FindHeader(top, headings) is not null;

    /// <returns>Null for a table of something else.</returns>
    public static IEnumerable<ImportRecord>? TryRead(Table table, List<Row> top, Headings headings, ImportOptions options) =>
        FindHeader(top, headings) is { } header ? new CovenantTable(table, header, ColumnsOf(header, headings), options).Read() : null;

    // A printed statement may have a column of norms beside its years, but none for the firm.
    private static Row? FindHeader(List<Row> top, Headings headings) => top.Take(RowsSearched).FirstOrDefault(row =>
        row.Cells.Any(cell => cell is string text && OwnPartOf(text, headings) == Part.Ratio)
        && ColumnsOf(row, headings) is var columns
        && (columns.Contains(Part.Min) || columns.Contains(Part.Max))
        && !row.Filled.Any(cell => OwnPartOf(cell.Text, headings) is null && headings.MeaningOf(cell.Text) is { IsFigure: true })
        && (columns.Any(part => part.Key is >= Part.Firm and <= Part.Sector) || !columns.Contains(Part.Unknown)));

    private static ILookup<Part, (int Index, string Text)> ColumnsOf(Row row, Headings headings) =>
        row.Filled.ToLookup(cell => OwnPartOf(cell.Text, headings) ?? headings.MeaningOf(cell.Text)?.Field switch
        {
            Field.FirmId => Part.FirmId,
            Field.Edrpou => Part.Edrpou,
            Field.Firm => Part.Firm,
            Field.Sector => Part.Sector,
            Field.FirmName or Field.Ignore => Part.Unused,
            _ => Part.Unknown,
        });

    private static Part? OwnPartOf(string heading, Headings headings) =>
        Names.TryGetValue(Headings.Plain(headings.TargetOf(heading) ?? heading), out var part) ? part : null;

    // Loan agreements write 3.5x and 20%.
    private static string Bare(string limit) => limit.TrimEnd('%', 'x', 'X', 'х', '×').TrimEnd();

    private IEnumerable<Row> Body() => table.Rows().Where(row => row.Number > header.Number && !row.Cells.SequenceEqual(header.Cells));

    private IEnumerable<Sample> Samples() =>
        from row in Body()
        from part in columns
        where part.Key >= Part.Min
        let text = row[part.First().Index] as string
        where text is not null && Bare(text).Length > 0
        select new Sample(Bare(text), IsDate: part.Key >= Part.From, row.Number, part.First().Text);

    private IEnumerable<ImportRecord> Read()
    {
        if (columns.Contains(Part.Unknown))
        {
            var ignored = Quoting.List([.. columns[Part.Unknown].Select(column => Quoting.Quote(column.Text))]);
            yield return new ImportNotice(new SourceLocation(table.Name, header.Number), $"ignored columns: {ignored}");
        }

        foreach (var record in Body().Select(Read).DefaultIfEmpty(new ImportNotice(new SourceLocation(table.Name), "has a header and no rows")))
        {
            yield return record;
        }
    }

    private ImportRecord Read(Row row)
    {
        var location = new SourceLocation(table.Name, row.Number);
        if (row.Filled.ToList() is [(0, ['#', ..])])
        {
            return new ImportNotice(location, "skipped: a comment");
        }

        try
        {
            CheckShape(row);
            var firmId = FirmIn(row);
            return new CovenantRead(location, row.Body)
            {
                FirmId = firmId,
                Sector = firmId is null ? Cell(row, Part.Sector, cell => FirmIds.Sector(CellReader.Text(cell))) : null,
                Ratio = Cell(row, Part.Ratio, CellReader.Text) ?? "",
                Min = Cell(row, Part.Min, LimitOf),
                Max = Cell(row, Part.Max, LimitOf),
                From = Cell(row, Part.From, FirstDayOf),
                To = Cell(row, Part.To, cell => cells.Date(cell)?.Date),
            };
        }
        catch (BadInputException error)
        {
            return error.Refusal(location, row.Body);
        }
    }

    private void CheckShape(Row row)
    {
        if (row.Problem is { } problem)
        {
            throw new BadInputException(problem);
        }

        // 1,5 without quotes would pass for a minimum of 1 and a maximum of 5.
        var width = header.Filled.Last().Index + 1;
        if (table.Separator is not null && (row.Cells.Length > header.Cells.Length || row.Filled.Any(cell => cell.Index >= width)))
        {
            throw new BadInputException($"has {row.Cells.Length} cells where the header has {width}; a cell that holds the separator needs quotes");
        }
    }

    private string? FirmIn(Row row) =>
        columns.Contains(Part.FirmId) ? Cell(row, Part.FirmId, cell => FirmIds.AsWritten(CellReader.Text(cell)))
        : columns.Contains(Part.Edrpou) ? Cell(row, Part.Edrpou, cell => cell is CovenantRead.WholeBook ? CovenantRead.WholeBook : FirmIds.Edrpou(CellReader.Text(cell)))
        : columns.Contains(Part.Firm) ? Cell(row, Part.Firm, cell => FirmIds.AsWritten(CellReader.Text(cell)))
        : options.FirmId;

    private T? Cell<T>(Row row, Part part, Func<object, T?> read)
    {
        var (index, heading) = columns[part].FirstOrDefault();
        try
        {
            return heading is not null && row[index] is { } cell ? read(cell) : default;
        }
        catch (BadInputException error) when (heading is not null)
        {
            throw new BadInputException(error.Message, column: heading);
        }
    }

    private double? LimitOf(object cell) => cell switch
    {
        string text when Bare(text).Length == 0 => throw new BadInputException($"{Quoting.Quote(text)} is not a number"),
        string text when text.EndsWith('%') => cells.Number(Bare(text)) is { } percent ? Math.Round(percent / 100, 12) : null,
        string text => cells.Number(Bare(text)),
        _ => cells.Number(cell),
    };

    // A year or a quarter is read as its last day, but a covenant from 2026 starts in January.
    private DateOnly? FirstDayOf(object cell) => cells.Date(cell) switch
    {
        { IsQuarter: true } quarter => quarter.Date.AddDays(1 - quarter.Date.Day).AddMonths(-2),
        { } year when CellReader.Text(cell).Length == 4 => new DateOnly(year.Date.Year, 1, 1),
        var day => day?.Date,
    };
}
