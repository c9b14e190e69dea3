using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Loans;

/// <summary>What the loan book said of one firm at the end of a day, in UTC.</summary>
/// <param name="Facilities">By id, without those repaid.</param>
/// <param name="DefaultedOn">The earliest recorded default that stood.</param>
public sealed record Borrower(string FirmId, IReadOnlyList<Facility> Facilities, string? Owner, string? Group, bool IsClosed, DateOnly? DefaultedOn)
{
    /// <summary>By currency.</summary>
    public IReadOnlyList<Balance> Balances => Balance.Of(Facilities);

    public int? DaysPastDue => Facilities.Max(facility => facility.DaysPastDue);

    public Repayment RepaymentUnder(StageLimits limits) => ArrearsRule.Of(DaysPastDue, DefaultedOn, limits);

    /// <summary>The first day of which the loan book says anything; null if it is empty.</summary>
    public static DateOnly? FirstDay(MonitorDb db) => db.Set<LoanEntry>().Min(entry => (DateOnly?)entry.FirstDay);

    /// <summary>Streams the whole book in the order of the firms' ids. Run no other query in the transaction meanwhile.</summary>
    /// <param name="day">Null for the present.</param>
    /// <param name="firmId">Keeps it to one firm.</param>
    public static IEnumerable<Borrower> All(StoreTransaction read, DateOnly? day, string? firmId = null)
    {
        var entries = firmId is null
            ? LoanStorage.ByFirm(read, CountingOn(day))
            : LoanStorage.ByFirm(read, $"{CountingOn(day)} AND firm_id = @p0", firmId);
        return entries.Select(ofFirm => Of(ofFirm, day));
    }

    /// <summary>Those of the firms of which the loan book said anything by then, in the order of their ids.</summary>
    public static List<Borrower> Of(StoreTransaction read, IReadOnlyCollection<string> firmIds, DateOnly? day) =>
        [.. LoanStorage.OfFirms(read, firmIds, CountingOn(day)).GroupBy(entry => entry.FirmId).Select(ofFirm => Of([.. ofFirm], day))];

    private static string CountingOn(DateOnly? day) => day is { } past && StoredDate.Pack(past) is var packed
        ? FormattableString.Invariant($"first_day <= {packed} AND (ended_on IS NULL OR ended_on > {packed})")
        : LoanStorage.InForce;

    private static Borrower Of(List<LoanEntry> entries, DateOnly? day)
    {
        var state = LoanState.Of(day is { } past ? LoanLog.Replay(entries, past) : LoanLog.Of(entries));
        var listed = state.Facilities.FindAll(facility => facility.IsListed());
        return new Borrower(entries[0].FirmId, listed, state.Owner, state.Group, state.IsClosed, state.FirstDefault());
    }
}
