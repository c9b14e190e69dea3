using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.History;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Reports;

/// <summary>
/// Every rated firm's steps, kept in memory so that migrations between any dates need no pass over the database.
/// Each question first reads the firms that the log of positions shows to have changed.
/// </summary>
public sealed class RatingHistory(TimeProvider clock)
{
    // A clock that was put back hides changes from the log's order.
    private static readonly TimeSpan Life = TimeSpan.FromDays(1);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, RatedFirm> _firms = [];
    private readonly Dictionary<DateOnly, int> _firmsByLatestPeriod = [];
    private DateTimeOffset? _unseenFrom;
    private DateTimeOffset _readWholeAt;

    /// <summary>The periods that have a step on any scale, each firm's oldest first.</summary>
    internal static IQueryable<StoredAssessment> RatedInOrder(IQueryable<StoredAssessment> periods) => periods
        .Where(period => period.BeaverGroup != null || period.SecurityBand != null || period.Grade != null)
        .OrderBy(period => period.FirmId).ThenBy(period => period.PeriodEnd);

    internal T Ask<T>(StoreTransaction read, Func<Dictionary<string, RatedFirm>, T> question)
    {
        lock (_lock)
        {
            CatchUp(read);
            return question(_firms);
        }
    }

    /// <summary>How many firms have their latest group or band from each date.</summary>
    internal List<(DateOnly End, int Firms)> LatestPeriods(StoreTransaction read) =>
        Ask(read, _ => _firmsByLatestPeriod.Where(alike => alike.Value > 0).Select(alike => (alike.Key, alike.Value)).ToList());

    private void CatchUp(StoreTransaction read)
    {
        var (db, now) = (read.Db, clock.GetUtcNow());

        // What a later snapshot adds is from this time on. Only on SQLite do commits come in the order of their times.
        var next = read.IsPostgres ? now - BookStamp.LongestCommit : db.Set<Position>().Max(position => (DateTimeOffset?)position.KnownAt);
        if (_unseenFrom is { } since && (now - _readWholeAt).Duration() <= Life)
        {
            Read(db, db.Set<Position>().Where(position => position.KnownAt >= since).Select(position => position.FirmId));
        }
        else
        {
            (_unseenFrom, _readWholeAt) = (null, now);
            _firms.Clear();
            _firmsByLatestPeriod.Clear();
            Read(db, changed: null);
        }

        _unseenFrom = next;
    }

    /// <param name="changed">Null for all firms.</param>
    private void Read(MonitorDb db, IQueryable<string>? changed)
    {
        var assessments = changed is null ? db.Assessments : db.Assessments.Where(period => changed.Contains(period.FirmId));
        var periods = RatedInOrder(assessments)
            .Select(period => new Position
            {
                FirmId = period.FirmId,
                PeriodEnd = period.PeriodEnd,
                Grade = period.Grade,
                BeaverGroup = period.BeaverGroup,
                SecurityBand = period.SecurityBand,
            })
            .ToLookup(period => period.FirmId, period => new RatedPeriod(period.PeriodEnd.GetValueOrDefault(), RatingScale.StepsOf(period)));
        var firms = (changed is null ? db.Firms : db.Firms.Where(firm => changed.Contains(firm.Id))).Select(firm => new
        {
            firm.Id,
            firm.PeriodEnd,
            Owed = firm.IsClosed ? null : Balance.Of(firm.MixedBalances, firm.ExposureCurrency, firm.Exposure, firm.Unsecured),
        });
        foreach (var firm in firms)
        {
            Count(_firms.Remove(firm.Id, out var before) ? before.PeriodEnd : null, -1);
            if (periods.Contains(firm.Id))
            {
                _firms[firm.Id] = new RatedFirm([.. periods[firm.Id]], firm.PeriodEnd, [.. firm.Owed ?? []]);
                Count(firm.PeriodEnd, 1);
            }
        }
    }

    private void Count(DateOnly? latestPeriod, int firms)
    {
        if (latestPeriod is { } end)
        {
            _firmsByLatestPeriod[end] = _firmsByLatestPeriod.GetValueOrDefault(end) + firms;
        }
    }
}
