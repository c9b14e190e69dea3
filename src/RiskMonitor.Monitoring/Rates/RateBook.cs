using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Corrections;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Rates;

/// <summary>Stores exchange rates. A <see cref="Revaluation"/> must follow the last of them.</summary>
public sealed class RateBook(Ledger ledger)
{
    public const string AwaitCurrency = "the rates are stored, but apply only once there is a reporting currency; give --reporting-currency";

    /// <summary>What a rate is quoted in until the first reporting currency takes its place.</summary>
    private const string Undecided = "";

    private const int RatesNamed = 5;

    private static readonly BulkTable<StoredRate> Table = new("rates", "currency", "quoted_in", "day", "number");

    public async Task<string?> ReportingCurrencyAsync(CancellationToken cancellation)
    {
        await using var db = ledger.Store.Connect();
        return await db.Set<Valuation>().Select(valuation => valuation.ReportingCurrency).SingleOrDefaultAsync(cancellation);
    }

    /// <summary>A rate for a day that has one replaces it. The same rate again is one of the <see cref="RepeatedRows"/>.</summary>
    /// <param name="rates">Checked ones.</param>
    /// <returns>How many were new.</returns>
    public async Task<int> AddAsync(IReadOnlyList<ExchangeRate> rates, Actor actor, long? importId, CancellationToken cancellation)
    {
        if (rates.Count == 0)
        {
            return 0;
        }

        using var transaction = await ledger.Store.BeginWriteAsync(cancellation);
        transaction.Lock(Revaluation.LockName);
        var unstated = ExchangeRates.InForce(transaction.Db).ReportingCurrency ?? Undecided;
        List<(StoredRate Rate, bool IsNew)> rows = [];
        foreach (var pair in rates.GroupBy(rate => (Currency: rate.Currency.ToUpperInvariant(), QuotedIn: rate.QuotedIn?.ToUpperInvariant() ?? unstated))
            .Where(pair => pair.Key.Currency != pair.Key.QuotedIn))
        {
            rows.AddRange(RowsFor(transaction.Db, pair.Key.Currency, pair.Key.QuotedIn, [.. pair], importId));
        }

        Table.Write(transaction, rows.ConvertAll(row => row.Rate));
        var added = rows.Where(row => row.IsNew).Select(row => row.Rate).ToList();
        if (added.Count > 0)
        {
            AuditLog.Append(transaction, AuditEntry.Of(actor, ledger.Clock.GetUtcNow(), firmId: null, AuditActions.Rates, Describe(added)));
        }

        transaction.Commit();
        return added.Count;
    }

    /// <summary>Gives the first reporting currency to the rates that came before it. They outrank a bank's rates of the same day.</summary>
    internal static void Adopt(StoreTransaction transaction, string reportingCurrency)
    {
        var last = transaction.Db.Set<StoredRate>().Max(rate => (int?)rate.Number) ?? 0;
        transaction.Execute(
            "UPDATE rates SET quoted_in = @p0, number = number + @p1 WHERE quoted_in = @p2 AND currency <> @p0", reportingCurrency, last, Undecided);
    }

    private static IEnumerable<(StoredRate Rate, bool IsNew)> RowsFor(
        MonitorDb db, string currency, string quotedIn, List<ExchangeRate> rates, long? importId)
    {
        var (first, last) = (rates.Min(rate => rate.Date), rates.Max(rate => rate.Date));
        var known = db.Set<StoredRate>()
            .Where(rate => rate.Currency == currency && rate.QuotedIn == quotedIn && rate.Day >= first && rate.Day <= last)
            .OrderBy(rate => rate.Number)
            .ToLookup(rate => rate.Day);
        foreach (var rate in rates.GroupBy(rate => rate.Date, (_, ofDay) => ofDay.Last()))
        {
            var copies = known[rate.Date].Where(stored => !stored.IsWithdrawn).Reverse().TakeWhile(stored => stored.Rate == rate.Rate)
                .Select(stored => (stored.Number, stored.ImportId)).ToList();
            if (RepeatedRows.NumberFor(copies, importId, (known[rate.Date].LastOrDefault()?.Number ?? 0) + 1) is { } number)
            {
                var row = new StoredRate { Currency = currency, QuotedIn = quotedIn, Day = rate.Date, Number = number, Rate = rate.Rate, ImportId = importId };
                yield return (row, copies.Count == 0);
            }
        }
    }

    private static string Describe(List<StoredRate> added)
    {
        var named = added.OrderByDescending(rate => rate.Day).Take(RatesNamed)
            .Select(rate => FormattableString.Invariant($"1 {rate.Currency} = {rate.Rate} {rate.QuotedIn} from {rate.Day:O}"));
        var more = added.Count > RatesNamed ? FormattableString.Invariant($"; and {added.Count - RatesNamed} more rates") : "";
        return string.Join("; ", named) + more;
    }
}
