using System.Globalization;
using RiskMonitor.Contracts;

namespace RiskMonitor.Importing.Loans;

/// <summary>Adds up the money in a table's rows that a later row of the same facility and time replaces.</summary>
public sealed class ReplacedRows(bool isTable = true)
{
    private readonly Dictionary<FacilityKey, (decimal Amount, int Currency)> latest = [];
    private readonly List<string> currencies = [];
    private readonly Loss unnamed = new(), named = new();

    public void Add(ExposureChanged change, SourceLocation location)
    {
        if (change is not { Exposure: { } amount, Currency: { } currency })
        {
            return;
        }

        var key = FacilityKey.Of(change.FirmId, change.FacilityId, change.ChangedAt);
        if (latest.TryGetValue(key, out var earlier))
        {
            var loss = change.FacilityId is null ? unnamed : named;
            (loss.First, loss.Rows) = (loss.First ?? location, loss.Rows + 1);
            loss.Money[currencies[earlier.Currency]] = loss.Money.GetValueOrDefault(currencies[earlier.Currency]) + earlier.Amount;
        }

        if (!currencies.Contains(currency))
        {
            currencies.Add(currency);
        }

        latest[key] = (amount, currencies.IndexOf(currency));
    }

    public IEnumerable<ImportNotice> Notices()
    {
        if (unnamed.First is { } firm)
        {
            yield return new ImportNotice(firm, $"this firm has an earlier row too: the later exposure replaces the earlier one, {unnamed.Describe()}. "
                + "If each row is a facility, "
                + (isTable ? "head the column of contract numbers facilityId, or give --map \"HEADING=facilityId\"" : "give its facilityId"));
        }

        if (named.First is { } facility)
        {
            yield return new ImportNotice(facility, $"this facility has an earlier row too: the later exposure replaces the earlier one, {named.Describe()}. "
                + "Give each tranche a facilityId of its own");
        }
    }

    private sealed class Loss
    {
        public SourceLocation? First { get; set; }

        public long Rows { get; set; }

        public SortedDictionary<string, decimal> Money { get; } = new(StringComparer.Ordinal);

        public string Describe()
        {
            var sums = Money.Select(sum => string.Create(CultureInfo.InvariantCulture, $"{sum.Value:N2} {sum.Key}"));
            return string.Create(CultureInfo.InvariantCulture, $"which in all dropped {string.Join(" and ", sums)} in {Rows:N0} {(Rows == 1 ? "row" : "rows")}");
        }
    }
}
