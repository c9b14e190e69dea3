using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Reviews;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Portfolio;

/// <summary>The open reviews, from the stored totals and small indexes.</summary>
/// <param name="Late">Past their due date.</param>
/// <param name="Lapsed">With no trigger left that holds.</param>
public sealed record Workload(int Open, int Late, int Lapsed, IReadOnlyDictionary<string, int> ByAssignee)
{
    public int Unassigned => Open - ByAssignee.Values.Sum();

    public static async Task<Workload> OfAsync(MonitorDb db, DateOnly today, CancellationToken cancellation)
    {
        var open = db.Set<Review>().Where(review => review.ClosedAt == null);
        var byAssignee = await open.Where(review => review.Assignee != null).GroupBy(review => review.Assignee)
            .Select(alike => new { Assignee = alike.Key, Reviews = alike.Count() })
            .ToDictionaryAsync(entry => entry.Assignee ?? "", entry => entry.Reviews, cancellation);
        var queue = await db.Set<BookTotal>().Where(total => total.Cut == BookCut.Queue && total.Currency == "").ToListAsync(cancellation);
        return new Workload(
            queue.Sum(total => total.Firms),
            await open.CountAsync(review => review.DueOn < today, cancellation),
            queue.Sum(total => total.Step == BookTotal.Lapsed ? total.Firms : 0),
            byAssignee);
    }
}
