using RiskMonitor.Monitoring.History;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Rates;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Reports;

/// <summary>The book as it was known at two moments, with the rates that were in force at each.</summary>
public sealed class KnownBook
{
    private readonly StoreTransaction _read;
    private readonly CancellationToken _cancellation;

    public KnownBook(StoreTransaction read, ReportDates dates, CancellationToken cancellation)
    {
        (_read, Dates, _cancellation) = (read, dates, cancellation);
        Rates = KnownRates.At(read.Db, dates.To.At) ?? ExchangeRates.Of(CommonestCurrency(), rates: "[]");

        // The earlier rates are of no use if they lead to another currency.
        RatesBefore = KnownRates.At(read.Db, dates.From.At) is { } earlier && earlier.ReportingCurrency == Rates.ReportingCurrency ? earlier : Rates;
    }

    public ReportDates Dates { get; }

    internal ExchangeRates Rates { get; }

    internal ExchangeRates RatesBefore { get; }

    internal MonitorDb Db => _read.Db;

    /// <summary>In the database's order of ids.</summary>
    public IEnumerable<MovedFirm> Firms(MoveFilter filter) => Moves().Where(filter.Takes).Select(move => MovedFirm.Of(move, RatesBefore, Rates));

    public List<ReportedReview> Reviews() => ReportedReview.Between(Db, Dates);

    internal IEnumerable<FirmMove> Moves() => PositionLog.Between(_read, Dates, _cancellation);

    // Stands in for a reporting currency. The others then show as having no rate.
    private string? CommonestCurrency() => Borrower.FirstDay(Db) is null ? null : Moves()
        .SelectMany(move => move.OwedBefore.Concat(move.OwedAfter))
        .CountBy(balance => balance.Currency)
        .OrderByDescending(currency => currency.Value).ThenBy(currency => currency.Key, StringComparer.Ordinal)
        .Select(currency => currency.Key)
        .FirstOrDefault();
}
