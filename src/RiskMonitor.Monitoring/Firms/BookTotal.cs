using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace RiskMonitor.Monitoring.Firms;

/// <summary>The ways in which the book is cut. Databases store these numbers.</summary>
internal enum BookCut
{
    Closed = 0,
    Open = 1,
    Grade = 2,
    BeaverGroup = 3,
    SecurityBand = 4,
    Stage = 5,
    InReview = 6,
    Watched = 7,
    Overdue = 8,

    /// <summary>Every open review, also of a firm that has left the book.</summary>
    Queue = 9,
}

/// <summary>The firms on one step of a cut. The row with no currency counts them all, and the others those that owe in theirs.</summary>
internal sealed record BookTotal
{
    public const int NoStep = -1;

    /// <summary>The step of <see cref="BookCut.Queue"/> for reviews with no trigger left.</summary>
    public const int Lapsed = 1;

    public required BookCut Cut { get; init; }

    public required int Step { get; init; }

    public required string Currency { get; init; }

    public int Firms { get; set; }

    public int OpenAlerts { get; set; }

    public decimal Exposure { get; set; }

    public decimal Unsecured { get; set; }

    public bool IsZero() => Firms == 0 && OpenAlerts == 0 && Exposure == 0 && Unsecured == 0;
}

internal sealed class BookTotalTable : IEntityTypeConfiguration<BookTotal>
{
    public void Configure(EntityTypeBuilder<BookTotal> builder) =>
        builder.ToTable("book_totals").HasKey(total => new { total.Cut, total.Step, total.Currency });
}
