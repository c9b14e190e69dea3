using RiskMonitor.Monitoring.History;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Monitoring.Rates;

namespace RiskMonitor.Monitoring.Reports;

/// <summary>The moves on one scale, with the exposure at the later date.</summary>
public sealed class MigrationMatrix
{
    private readonly RatingScale _scale;

    /// <param name="otherRows">Those that follow the scale's own steps, as <paramref name="otherColumns"/> do.</param>
    internal MigrationMatrix(RatingScale scale, string[] otherRows, string[] otherColumns)
    {
        _scale = scale;
        Cells = scale.Steps.Concat(otherRows).ToDictionary(
            from => from,
            IReadOnlyDictionary<string, Tally> (_) => scale.Steps.Concat(otherColumns).ToDictionary(to => to, _ => new Tally()));
    }

    /// <summary>By the step at the earlier date, then by the step at the later one; best first. Firms first rated in between come from unrated.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, Tally>> Cells { get; }

    public int Improved { get; private set; }

    public int Unchanged { get; private set; }

    public int Worsened => WorsenedTally.Firms;

    /// <summary>The firms that worsened, with what is lent to them.</summary>
    public Tally WorsenedTally { get; } = new();

    /// <summary>Of the unchanged firms, those with no rated period between the dates.</summary>
    public int WithoutNewPeriod { get; private set; }

    public RatingScale Scale() => _scale;

    internal void Add(FirmMove move, bool hasNewPeriod, ExchangeRates rates) => Add(_scale.CellOf(move), firms: 1, move.OwedAfter, hasNewPeriod, rates);

    /// <summary>Passes over a move for which it has no column.</summary>
    internal void Add((string From, string To) cell, int firms, IReadOnlyList<Balance> owed, bool hasNewPeriod, ExchangeRates rates)
    {
        Cells[cell.From].GetValueOrDefault(cell.To)?.Add(firms, owed, rates);
        switch (_scale.Distance(cell.From, cell.To))
        {
            case > 0:
                WorsenedTally.Add(firms, owed, rates);
                break;
            case < 0:
                Improved += firms;
                break;
            case 0:
                Unchanged += firms;
                WithoutNewPeriod += hasNewPeriod ? 0 : firms;
                break;
        }
    }
}
