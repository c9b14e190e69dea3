using System.Globalization;
using System.Text.RegularExpressions;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Peers;

/// <summary>Firms of one sector whose total assets, in one currency, have the same number of digits.</summary>
/// <param name="Sector">The first two digits of the code, or a sector's whole name.</param>
/// <param name="Magnitude">Total assets are from ten to this power up to ten times as much.</param>
internal sealed partial record PeerGroup(string? Sector, string? Currency, int? Magnitude)
{
    public string Key => string.Create(CultureInfo.InvariantCulture, $"{Sector}/{Currency}/{Magnitude}");

    public double? AssetsFrom => Magnitude is { } power ? Math.Pow(10, power) : null;

    public static PeerGroup Of(string? sector, Period period) =>
        new(DivisionOf(sector), period.AssumedCurrency, (int)Math.Floor(Math.Log10(SizeOf(period))));

    /// <summary>The period by which a firm is compared, and by which it stands among the peers of others.</summary>
    public static Period? PeriodOf(AssessedHistory history) => history.Periods.LastOrDefault(period => period.IsRated);

    public static double SizeOf(Period period) => period.Figures[StatementItem.TotalAssets].GetValueOrDefault();

    /// <summary>Notes the group on the firm, where an index finds its peers without reading the book.</summary>
    public static void Record(Firm firm, AssessedHistory? history)
    {
        var period = history is null ? null : PeriodOf(history);
        firm.PeerGroup = period is null ? null : Of(firm.Sector, period).Key;
        firm.PeerSize = period is null ? null : SizeOf(period);
    }

    /// <summary>Written as KVED and NACE are, such as 46.90. An American 4690 starts alike and means something else.</summary>
    public static bool IsNace(string? sector) => sector is not null && Nace().IsMatch(sector);

    private static string? DivisionOf(string? sector) =>
        string.IsNullOrWhiteSpace(sector) ? null
        : sector is [>= '0' and <= '9', >= '0' and <= '9', ..] ? sector[..2]
        : Division().Match(sector) is { Success: true } code ? code.Groups[1].Value
        : sector.Trim().ToUpperInvariant();

    [GeneratedRegex(@"^\s*\p{L}?\s?([0-9]{2})")]
    private static partial Regex Division();

    [GeneratedRegex(@"^\s*\p{L}?\s?[0-9]{2}([^0-9]|$)")]
    private static partial Regex Nace();
}
