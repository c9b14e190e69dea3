using RiskMonitor.Importing.Accounts;
using RiskMonitor.Importing.EFiling;
using RiskMonitor.Importing.Files;
using RiskMonitor.Importing.Json;
using RiskMonitor.Importing.Rates;
using RiskMonitor.Importing.Sec;
using RiskMonitor.Importing.Tables;
using RiskMonitor.Importing.Workbooks;
using RiskMonitor.Importing.Xbrl;

namespace RiskMonitor.Importing;

/// <summary>
/// Reads filings, loan books and exchange rates from files of any supported format, which it tells from the content.
/// Records are streamed, and bad input gives <see cref="InputRefused"/>, never an exception.
/// </summary>
public sealed class StatementReader
{
    private readonly ImportOptions options;
    private readonly Headings headings;
    private readonly FileWalk walk;

    /// <exception cref="ArgumentException">The column map names an unknown field.</exception>
    public StatementReader(ImportOptions options)
    {
        this.options = options;
        headings = new Headings(options.ColumnMap);
        walk = new FileWalk(options.Limits, (source, container) => AsStated.WithDoubts(ReadDocument(source, container), source.Name));
    }

    /// <param name="paths">Files, folders and archives; <c>-</c> is standard input.</param>
    /// <param name="progress">The share of the input's bytes that has been read, from 0 to 1.</param>
    public IEnumerable<ImportRecord> Read(IReadOnlyList<string> paths, IProgress<double>? progress = null) => walk.Read(paths, progress);

    /// <summary>Reads from the stream's position to its end, and leaves it open.</summary>
    public IEnumerable<ImportRecord> Read(Stream stream, string name) => walk.Read(stream, name);

    private IEnumerable<ImportRecord> ReadDocument(Source source, Container container)
    {
        if (container == Container.Workbook)
        {
            return Workbook.Read(source.Name, Spreadsheets.In(source, options.Limits), options, headings, ReadTable);
        }

        var text = TextSource.Of(source, options.Encoding);
        return text.Notices.Concat(text.Format switch
        {
            _ when RateDocuments.Fit(text) => RateDocuments.Read(text, headings, options),
            TextFormat.Json => JsonMessages.Read(text, options.Clock.GetUtcNow()),
            TextFormat.CompanyFacts => CompanyFacts.Read(text, options),
            TextFormat.Xml when XbrlFiles.IsXbrl(text, options.Limits) => XbrlReport.Read(text, options),
            _ when Spreadsheets.In(text, options.Limits) is { } sheets => Workbook.Read(source.Name, sheets, options, headings, ReadTable),
            TextFormat.Xml => EFilingXml.Read(text, options),
            _ => ReadTable(DelimitedText.Open(text, options)),
        });
    }

    private IEnumerable<ImportRecord> ReadTable(Table table) => RateTable.Read(table, headings, options) ?? TableLayout.Read(table, headings, options);
}
