using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.History;

/// <summary>The ends of the logs, read from their indexes. While they stay, a pass over the book would give what it gave before.</summary>
public sealed record BookStamp(DateTimeOffset? Position, DateTimeOffset? Rates, DateTimeOffset? Review, long? AuditEntry)
{
    /// <summary>On PostgreSQL a change can commit after a later one, and so escape the stamp for this long.</summary>
    public static readonly TimeSpan LongestCommit = TimeSpan.FromMinutes(1);

    public static BookStamp Of(MonitorDb db) => new(
        db.Set<Position>().Max(position => (DateTimeOffset?)position.KnownAt),
        db.Set<KnownRates>().Max(rates => (DateTimeOffset?)rates.KnownAt),
        db.Set<Review>().Max(review => (DateTimeOffset?)review.OpenedAt),
        db.Set<AuditEntry>().Max(entry => (long?)entry.Number));
}
