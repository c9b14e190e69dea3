using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.History;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Reports;

/// <summary>How firms moved between two dates. At a date, a firm stands where its latest period up to that date puts it, restatements included.</summary>
/// <param name="Grade">The model's grades, without overrides and defaults.</param>
/// <param name="ReportingCurrency">Null until the lender names one.</param>
/// <param name="ExposureOn">The later date, if it was given and the loan book reaches back to it; null for today's exposures.</param>
public sealed record RatingMigrations(
    DateOnly From,
    DateOnly To,
    MigrationMatrix BeaverGroup,
    MigrationMatrix SecurityBand,
    MigrationMatrix Grade,
    string? ReportingCurrency,
    DateOnly? ExposureOn)
{
    private const int FirmsPerRead = 1000;

    public static RatingMigrations Between(StoreTransaction read, RatingHistory history, PeriodDates dates)
    {
        var (rates, pastLoans) = (dates.Rates(read.Db), PastLoans(read, dates));
        return history.Ask(read, firms =>
        {
            PassageSums group = new(RatingScale.Group, dates), band = new(RatingScale.Band, dates), grade = new(RatingScale.Grade, dates);
            foreach (var (id, firm) in firms)
            {
                var owed = pastLoans is null ? firm.Owed : pastLoans.GetValueOrDefault(id, []);
                group.Add(firm, owed);
                band.Add(firm, owed);
                grade.Add(firm, owed);
            }

            return new RatingMigrations(
                dates.From, dates.To, group.ToMatrix(rates), band.ToMatrix(rates), grade.ToMatrix(rates), rates.ReportingCurrency, dates.ExposureOn);
        });
    }

    /// <summary>By id.</summary>
    public static IEnumerable<MovedFirm> Firms(
        StoreTransaction read, RatingHistory history, PeriodDates dates, MoveFilter filter, CancellationToken cancellation)
    {
        var (rates, pastLoans, scale) = (dates.Rates(read.Db), PastLoans(read, dates), filter.Scale.Place);
        var inCell = history.Ask(read, firms => firms
            .Where(firm => filter.TakesCell(filter.Scale.CellOf(firm.Value.PassageOn(scale, dates))))
            .Select(firm => firm.Key)
            .ToList());
        foreach (var ids in inCell.Order(StringComparer.Ordinal).Chunk(FirmsPerRead))
        {
            cancellation.ThrowIfCancellationRequested();
            var upToEnd = read.Db.Assessments.Where(period => EF.Parameter(ids).Contains(period.FirmId) && period.PeriodEnd <= dates.To);
            var periods = RatingHistory.RatedInOrder(upToEnd).ToLookup(period => period.FirmId);
            var firms = read.Db.Firms.Where(firm => EF.Parameter(ids).Contains(firm.Id)).OrderBy(firm => firm.Id).ToList();
            foreach (var firm in firms.Where(firm => periods.Contains(firm.Id)))
            {
                var before = periods[firm.Id].Where(period => period.PeriodEnd <= dates.From).Aggregate(new Position { FirmId = firm.Id }, Then);
                yield return MovedFirm.Of(new FirmMove(firm.Id, before, periods[firm.Id].Aggregate(Named(firm, pastLoans), Then)), rates, rates);
            }
        }
    }

    public IReadOnlyList<MigrationMatrix> Matrices() => [Grade, BeaverGroup, SecurityBand];

    private static Dictionary<string, Balance[]>? PastLoans(StoreTransaction read, PeriodDates dates) => dates.ExposureOn is null
        ? null
        : Borrower.All(read, dates.ExposureOn)
            .Where(borrower => !borrower.IsClosed && borrower.Balances.Count > 0)
            .ToDictionary(borrower => borrower.FirmId, borrower => borrower.Balances.ToArray());

    // Closed firms count too, or the matrix would show the survivors alone; their exposure does not.
    private static Position Named(Firm firm, Dictionary<string, Balance[]>? pastLoans)
    {
        var named = new Position { FirmId = firm.Id, Name = firm.Name, Sector = firm.Sector, Owner = firm.Owner, BorrowerGroup = firm.BorrowerGroup };
        return pastLoans is not null ? named with { Owed = pastLoans.TryGetValue(firm.Id, out var owed) ? Balance.Pack(owed) : null }
            : firm.IsClosed ? named
            : named with { Owed = Position.OwedBy(firm), Stage = firm.Stage, DaysPastDue = firm.DaysPastDue };
    }

    private static Position Then(Position position, StoredAssessment period) => position with
    {
        PeriodEnd = period.PeriodEnd,
        Grade = period.Grade ?? position.Grade,
        BeaverGroup = period.BeaverGroup ?? position.BeaverGroup,
        SecurityBand = period.SecurityBand ?? position.SecurityBand,
        FailureProbability = period.FailureProbability ?? position.FailureProbability,
    };
}
