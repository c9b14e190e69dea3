using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Rates;

namespace RiskMonitor.Monitoring.Reports;

/// <summary>Adds up the firms that moved alike on one scale. A matrix's own cells are found by name, which is too slow for each firm.</summary>
internal sealed class PassageSums(RatingScale scale, PeriodDates dates)
{
    // More than any scale has.
    private const int Steps = 16;

    private readonly int _place = scale.Place;
    private readonly Sum?[] _sums = new Sum?[Steps * Steps * 2];

    public void Add(in RatedFirm firm, Balance[] owed)
    {
        var passage = firm.PassageOn(_place, dates);
        var sum = _sums[(((passage.From * Steps) + passage.To) * 2) + (passage.HasNewPeriod ? 1 : 0)] ??= new Sum(passage);
        sum.Firms++;
        Balance.AddTo(sum.Owed, owed);
    }

    public MigrationMatrix ToMatrix(ExchangeRates rates)
    {
        var matrix = new MigrationMatrix(scale, otherRows: [PortfolioSummary.Unrated], otherColumns: []);
        foreach (var sum in _sums.OfType<Sum>())
        {
            matrix.Add(scale.CellOf(sum.Passage), sum.Firms, sum.Owed, sum.Passage.HasNewPeriod, rates);
        }

        return matrix;
    }

    private sealed record Sum(Passage Passage)
    {
        public int Firms { get; set; }

        public List<Balance> Owed { get; } = [];
    }
}
