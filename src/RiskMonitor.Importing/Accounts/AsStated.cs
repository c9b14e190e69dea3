using System.Globalization;

namespace RiskMonitor.Importing.Accounts;

/// <summary>Figures under the message's own names cannot have been misread, so those that cannot be right get a notice, not a refusal.</summary>
internal static class AsStated
{
    private const int MostShown = 5;

    /// <summary>A file's records, with a notice before each of the first such filings and a count of the rest.</summary>
    public static IEnumerable<ImportRecord> WithDoubts(IEnumerable<ImportRecord> records, string file)
    {
        var found = 0L;
        foreach (var record in records)
        {
            if (record is StatementRead { IsAsStated: true, Message: { Items: not null } filing }
                && AccountsCheck.Of(filing) is { Fit: Fit.CannotBeRight } check
                && ++found <= MostShown)
            {
                yield return new ImportNotice(record.Location, $"the figures to {filing.PeriodEnd:O} do not add up, and are taken as written: {check.Text}");
            }

            yield return record;
        }

        if (found > MostShown)
        {
            var more = (found - MostShown).ToString("N0", CultureInfo.InvariantCulture);
            yield return new ImportNotice(new SourceLocation(file), $"further statements whose figures do not add up: {more}");
        }
    }
}
