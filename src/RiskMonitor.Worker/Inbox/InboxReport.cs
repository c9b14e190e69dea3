using RiskMonitor.Importing;
using RiskMonitor.Loading;
using RiskMonitor.Reporting.Text;

namespace RiskMonitor.Worker.Inbox;

/// <summary>The text that is left beside a file: what was taken, and what was refused and why.</summary>
internal sealed class InboxReport(string name)
{
    private const int MostListed = 10_000;

    private readonly List<string> _findings = [];
    private long _unlisted;

    public void Add(ImportRecord record)
    {
        if (record is InputRefused { IsOutage: true } outage)
        {
            throw new IOException(outage.Reason);
        }

        if (_findings.Count == MostListed)
        {
            _unlisted++;
        }
        else if (InputFinding.Describe(record) is { } finding)
        {
            _findings.Add(Display.Clean(finding));
        }
    }

    /// <param name="summary">Null if the import itself failed.</param>
    public string ToText(ImportSummary? summary, DateTimeOffset now)
    {
        var verdict = summary switch
        {
            null => "The import failed; part of the file may have been taken.",
            { Refused: 0 } => "Everything was taken.",
            { New: 0, Repeated: 0, Restated: 0, Exposures: 0, StaleExposures: 0, Rates: 0, Covenants: 0 } => "Nothing was taken.",
            _ => "Part of the file was refused and the rest was taken. Correct it and drop it in again: what was taken counts as repeated.",
        };
        string[] lines =
        [
            $"{Display.Clean(name)}, read at {now.UtcDateTime:yyyy-MM-dd HH:mm:ss}Z",
            verdict,
            "",
            .. summary?.Figures(withLoanBook: false).Select(figure => $"{figure.Label}: {figure.Value}") ?? [],
            "",
            .. _findings,
            _unlisted > 0 ? $"… and {_unlisted} more." : "",
        ];
        return string.Join(Environment.NewLine, lines).TrimEnd() + Environment.NewLine;
    }
}
