using System.Globalization;
using RiskMonitor.Monitoring.Firms;

namespace RiskMonitor.Monitoring.Loans;

/// <summary>What is owed in one currency.</summary>
public readonly record struct Balance(string Currency, decimal Exposure, decimal Unsecured)
{
    public static IReadOnlyList<Balance> Of(Firm firm) => Of(firm.MixedBalances, firm.ExposureCurrency, firm.Exposure, firm.Unsecured);

    /// <summary>From the firm's columns of these names.</summary>
    public static IReadOnlyList<Balance> Of(string? mixedBalances, string? exposureCurrency, decimal? exposure, decimal? unsecured)
    {
        if (mixedBalances is not null)
        {
            return [.. mixedBalances.Split(';').Select(Parse)];
        }

        return exposure is { } owed && exposureCurrency is not null ? [new Balance(exposureCurrency, owed, unsecured ?? owed)] : [];
    }

    /// <summary>By currency, leaving out those in which nothing is owed.</summary>
    internal static List<Balance> Of(IEnumerable<Facility> facilities) =>
    [
        .. facilities.Where(facility => facility.Exposure > 0)
            .GroupBy(facility => facility.Currency ?? "")
            .OrderBy(alike => alike.Key, StringComparer.Ordinal)
            .Select(alike => new Balance(alike.Key, alike.Sum(one => one.Exposure ?? 0), alike.Sum(one => one.Unsecured ?? 0))),
    ];

    /// <summary>Adds each balance to the sum in its currency.</summary>
    internal static void AddTo(List<Balance> sums, Balance[] balances)
    {
        foreach (var (currency, exposure, unsecured) in balances)
        {
            var at = 0;
            while (at < sums.Count && sums[at].Currency != currency)
            {
                at++;
            }

            if (at == sums.Count)
            {
                sums.Add(new Balance(currency, 0, 0));
            }

            sums[at] = new Balance(currency, sums[at].Exposure + exposure, sums[at].Unsecured + unsecured);
        }
    }

    internal static string Pack(IEnumerable<Balance> balances) => string.Join(';', balances.Select(balance =>
        string.Create(CultureInfo.InvariantCulture, $"{balance.Currency} {balance.Exposure} {balance.Unsecured}")));

    private static Balance Parse(string packed)
    {
        var parts = packed.Split(' ');
        return new Balance(parts[0], decimal.Parse(parts[1], CultureInfo.InvariantCulture), decimal.Parse(parts[2], CultureInfo.InvariantCulture));
    }
}
