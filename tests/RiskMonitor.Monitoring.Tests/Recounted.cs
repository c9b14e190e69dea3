using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Tests;

/// <summary>The book's totals, worked out again from its firms.</summary>
internal static class Recounted
{
    public static async Task AssertTotalsAgreeAsync(Store store)
    {
        using var read = await store.BeginReadAsync(CancellationToken.None);
        var summary = await PortfolioSummary.OfAsync(read.Db, CancellationToken.None);
        var firms = (await read.Db.Firms.Where(firm => !firm.IsVoid).ToListAsync(CancellationToken.None)).ToLookup(firm => firm.IsClosed);
        var open = firms[false].ToList();
        var workload = await Workload.OfAsync(read.Db, DateOnly.MinValue, CancellationToken.None);

        Assert.Equal(firms[true].Count(), summary.ClosedFirms);
        Assert.Equal(open.Sum(firm => firm.OpenAlerts), summary.OpenAlerts);
        AssertSame(open, summary);
        AssertSame(open.Where(firm => firm.ReviewId is not null), summary.InReview);
        AssertSame(open.Where(firm => firm.IsWatched), summary.Watched);
        AssertSame(open.Where(firm => firm.IsOverdue), summary.Overdue);
        Assert.All(summary.Stages, stage => AssertSame(open.Where(firm => firm.Stage == stage.Key), stage.Value));
        Assert.Equal(await new ReviewQuery().CountAsync(read.Db, CancellationToken.None), workload.Open);
        Assert.Equal(await new ReviewQuery { Lapsed = true }.CountAsync(read.Db, CancellationToken.None), workload.Lapsed);
        AssertSteps(summary.Grades, firm => firm.Grade is { } grade ? $"{grade}" : null);
        AssertSteps(summary.BeaverGroups, firm => firm.BeaverGroup?.Name());
        AssertSteps(summary.SecurityBands, firm => firm.SecurityBand?.Name());

        void AssertSteps(IReadOnlyDictionary<string, Tally> steps, Func<Firm, string?> stepOf) => Assert.All(
            steps, step => AssertSame(open.Where(firm => (stepOf(firm) ?? PortfolioSummary.Unrated) == step.Key), step.Value));
    }

    private static void AssertSame(IEnumerable<Firm> firms, Tally tally)
    {
        var counted = firms.ToList();
        var owed = counted.SelectMany(firm => Balance.Of(firm)).GroupBy(balance => balance.Currency, balance => balance.Exposure);
        Assert.Equal(counted.Count, tally.Firms);
        Assert.Equal(owed.ToDictionary(amounts => amounts.Key, amounts => amounts.Sum()), tally.Exposure.ToDictionary());
    }
}
