using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Rates;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Reports;

/// <summary>Two ends of periods, between which <see cref="RatingMigrations"/> counts.</summary>
/// <param name="ExposureOn">The day whose loans and rates count; null for today's.</param>
public sealed record PeriodDates(DateOnly From, DateOnly To, DateOnly? ExposureOn)
{
    /// <summary>By default, the last year for which most firms have filed.</summary>
    /// <exception cref="InvalidMessageException">The dates are the wrong way round.</exception>
    public static PeriodDates Of(StoreTransaction read, RatingHistory history, DateOnly? from, DateOnly? to, DateOnly today)
    {
        var end = to ?? DefaultEnd(history.LatestPeriods(read), from) ?? today;
        var start = from ?? YearBefore(end);
        return start <= end
            ? new PeriodDates(start, end, ExposureOn: to < today && to >= Borrower.FirstDay(read.Db) ? to : null)
            : throw new InvalidMessageException("from", $"must not be after to, which is {end:O}");
    }

    internal ExchangeRates Rates(MonitorDb db) => ExposureOn is { } day ? ExchangeRates.On(db, day) : ExchangeRates.InForce(db);

    // A few early filers must not choose a year in which nobody else can have moved, nor firms that stopped filing an old one.
    private static DateOnly? DefaultEnd(List<(DateOnly End, int Firms)> latest, DateOnly? from)
    {
        if (from is not null)
        {
            return latest.Max(alike => (DateOnly?)alike.End);
        }

        int FirmsBetween(DateOnly after, DateOnly upTo) => latest.Sum(alike => alike.End > after && alike.End <= upTo ? alike.Firms : 0);
        var mostInAYear = latest.Max(alike => (int?)FirmsBetween(YearBefore(alike.End), alike.End));
        return latest.Where(alike => FirmsBetween(YearBefore(alike.End), DateOnly.MaxValue) >= mostInAYear).Max(alike => (DateOnly?)alike.End);
    }

    // A year that ends on 28 February may follow one that ended on the 29th.
    private static DateOnly YearBefore(DateOnly date) =>
        date.Year == 1 ? date : date is { Month: 2, Day: 28 } ? new DateOnly(date.Year - 1, 3, 1).AddDays(-1) : date.AddYears(-1);
}
