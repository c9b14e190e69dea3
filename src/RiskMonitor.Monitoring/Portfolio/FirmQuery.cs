using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Portfolio;

public enum FirmOrder
{
    /// <summary>By failure probability, times exposure where there is one; highest first.</summary>
    Risk,
    Id,

    /// <summary>The worst grade first, and within it by risk.</summary>
    Grade,
}

/// <summary>Which firms to list. A filter left unset lets every firm through.</summary>
public sealed record FirmQuery
{
    /// <summary>0 for the firms with no grade.</summary>
    public int? Grade { get; init; }

    public bool? InReview { get; init; }

    /// <summary>Has a period with a group or a band.</summary>
    public bool? Rated { get; init; }

    public bool? Overridden { get; init; }

    /// <summary>The id of a plain fact.</summary>
    public string? Fact { get; init; }

    /// <summary>Has a covenant with this one of <see cref="Covenants.CovenantStatuses"/>; empty for any covenant.</summary>
    public string? CovenantStatus { get; init; }

    public BeaverGroup? Group { get; init; }

    public SecurityBand? Band { get; init; }

    public bool WithoutGroup { get; init; }

    public bool WithoutBand { get; init; }

    public bool WatchedOnly { get; init; }

    public bool WithoutWatched { get; init; }

    public bool OverdueOnly { get; init; }

    public bool WithoutOverdue { get; init; }

    public bool? Closed { get; init; }

    public string? Owner { get; init; }

    /// <summary>The start of the sector code.</summary>
    public string? Sector { get; init; }

    public string? Currency { get; init; }

    /// <summary>The group of related borrowers.</summary>
    public string? BorrowerGroup { get; init; }

    public int? Stage { get; init; }

    /// <summary>At least this many days past due.</summary>
    public int? DaysPastDue { get; init; }

    /// <summary>Words that must all occur in the id or name, in any letter case.</summary>
    public string? Search { get; init; }

    public FirmOrder Order { get; init; }

    public async Task<Page<Firm>> PageAsync(MonitorDb db, string? cursor, int limit, CancellationToken cancellation)
    {
        var firms = Filter(db.Firms);
        if (await SearchIndex.CandidatesAsync(db, SearchWords(), cancellation) is { } candidates)
        {
            firms = firms.Where(firm => EF.Parameter(candidates).Contains(firm.Id));
        }

        firms = PageCursor.Parse(cursor) is { } place ? After(firms, place) : firms;

        // The ids alone can often be found in an index, without a look at each firm that is passed over.
        var ids = Sorted(firms).Take(limit + 1).Select(firm => firm.Id);
        var rows = await Sorted(db.Firms.Where(firm => ids.Contains(firm.Id))).ToListAsync(cancellation);
        return PageCursor.PageOf(rows, limit, firm => new PageCursor(firm.Priority, Order == FirmOrder.Grade ? $"{firm.GradeRank} {firm.Id}" : firm.Id));
    }

    public IQueryable<Firm> Filter(IQueryable<Firm> firms)
    {
        var (sector, currency) = (Sector, Currency?.ToUpperInvariant());
        firms = Corrections.VoidFirms.Without(firms);
        firms = Grade is { } grade ? firms.Where(firm => firm.GradeRank == grade) : firms;
        firms = InReview is null ? firms : InReview.Value ? firms.Where(firm => firm.ReviewId != null) : firms.Where(firm => firm.ReviewId == null);
        firms = Rated is null ? firms : Rated.Value ? firms.Where(firm => firm.PeriodEnd != null) : firms.Where(firm => firm.PeriodEnd == null);
        firms = Overridden == true ? firms.Where(firm => firm.OverrideGrade != null) : firms;
        firms = Overridden == false ? firms.Where(firm => firm.OverrideGrade == null) : firms;
        firms = Fact is { } fact ? firms.Where(firm => firm.Facts != null && firm.Facts.Contains(fact)) : firms;
        firms = CovenantStatus is null ? firms : Covenants.CovenantStatuses.Having(firms, CovenantStatus);
        firms = Group is null ? firms : firms.Where(firm => firm.BeaverGroup == Group);
        firms = Band is null ? firms : firms.Where(firm => firm.SecurityBand == Band);
        firms = WithoutGroup ? firms.Where(firm => firm.BeaverGroup == null) : firms;
        firms = WithoutBand ? firms.Where(firm => firm.SecurityBand == null) : firms;
        firms = WatchedOnly ? firms.Where(firm => firm.IsWatched) : firms;
        firms = WithoutWatched ? firms.Where(firm => !firm.IsWatched) : firms;
        firms = OverdueOnly ? firms.Where(firm => firm.IsOverdue) : firms;
        firms = WithoutOverdue ? firms.Where(firm => !firm.IsOverdue) : firms;
        firms = Closed is null ? firms : firms.Where(firm => firm.IsClosed == Closed);
        firms = Owner is null ? firms : firms.Where(firm => firm.Owner == Owner);
        firms = sector is null ? firms : firms.Where(firm => firm.Sector != null && firm.Sector.StartsWith(sector));
        firms = currency is null ? firms : firms.Where(firm =>
            firm.MixedBalances == null ? firm.ExposureCurrency == currency : firm.MixedBalances.Contains(currency + " "));
        firms = BorrowerGroup is null ? firms : firms.Where(firm => firm.BorrowerGroup == BorrowerGroup);
        firms = Stage is null ? firms : firms.Where(firm => firm.Stage == Stage);
        firms = DaysPastDue > 0 ? firms.Where(firm => firm.DaysPastDue > 0 && firm.DaysPastDue >= DaysPastDue) : firms;
        foreach (var word in SearchWords())
        {
            firms = firms.Where(firm => firm.SearchText.Contains(word));
        }

        return firms;
    }

    private string[] SearchWords() => FirmSearch.Fold(Search ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private IQueryable<Firm> Sorted(IQueryable<Firm> firms) => Order switch
    {
        FirmOrder.Id => firms.OrderBy(firm => firm.Id),
        FirmOrder.Grade => firms.OrderByDescending(firm => firm.GradeRank).ThenByDescending(firm => firm.Priority).ThenBy(firm => firm.Id),
        _ => firms.OrderByDescending(firm => firm.Priority).ThenBy(firm => firm.Id),
    };

    // EF Core translates this overload of Compare alone; the column's collation makes it ordinal.
#pragma warning disable CA1309, CA1310
    private IQueryable<Firm> After(IQueryable<Firm> firms, PageCursor place)
    {
        var (first, id) = Order == FirmOrder.Grade ? place.SplitKey() : ("0", place.Key);
        var (grade, priority) = (PageCursor.Number(first, 0, GradeScale.InDefault), place.Priority);
        return Order switch
        {
            FirmOrder.Id => firms.Where(firm => string.Compare(firm.Id, id) > 0),
            FirmOrder.Grade => firms.Where(firm => firm.GradeRank <= grade)
                .Where(firm => firm.GradeRank < grade || firm.Priority < priority || (firm.Priority == priority && string.Compare(firm.Id, id) > 0)),
            _ => firms.Where(firm => firm.Priority <= priority && (firm.Priority < priority || string.Compare(firm.Id, id) > 0)),
        };
    }
#pragma warning restore CA1309, CA1310
}
