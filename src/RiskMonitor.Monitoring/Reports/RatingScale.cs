using System.Globalization;
using RiskMonitor.Monitoring.History;
using RiskMonitor.Monitoring.Portfolio;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Reports;

/// <summary>A scale on which firms migrate.</summary>
public sealed class RatingScale
{
    /// <summary>The row of firms that were not in the book at the earlier date.</summary>
    public const string New = "new";

    /// <summary>The column of firms that had left it by the later one.</summary>
    public const string Closed = "closed";

    private readonly Func<Position, string?> _stepOf;

    private RatingScale(string name, IReadOnlyList<string> steps, Func<Position, string?> stepOf) =>
        (Name, Steps, _stepOf) = (name, [.. steps.Where(step => step != PortfolioSummary.Unrated)], stepOf);

    public static RatingScale Grade { get; } =
        new("grade", PortfolioSummary.GradeSteps, position => position.Grade?.ToString(CultureInfo.InvariantCulture));

    public static RatingScale Group { get; } = new("beaverGroup", PortfolioSummary.GroupSteps, position => position.BeaverGroup?.Name());

    public static RatingScale Band { get; } = new("securityBand", PortfolioSummary.BandSteps, position => position.SecurityBand?.Name());

    public static IReadOnlyList<RatingScale> All { get; } = [Grade, Group, Band];

    public string Name { get; }

    /// <summary>In <see cref="All"/>.</summary>
    internal int Place => All.TakeWhile(scale => scale != this).Count();

    /// <summary>From the best to the worst.</summary>
    public IReadOnlyList<string> Steps { get; }

    /// <summary>Above 0 for a move to a worse step; null unless both are steps.</summary>
    public int? Distance(string from, string to) => RankOf(to) - RankOf(from);

    /// <summary>Packed as <see cref="RatedPeriod"/> has them.</summary>
    internal static int StepsOf(Position position)
    {
        var steps = 0;
        for (var scale = 0; scale < All.Count; scale++)
        {
            steps |= (All[scale].RankOf(All[scale].StepOf(position)) + 1 ?? 0) << (8 * scale);
        }

        return steps;
    }

    internal (string From, string To) CellOf(Passage passage) => (NameOf(passage.From), NameOf(passage.To));

    internal string StepOf(Position position) => _stepOf(position) ?? PortfolioSummary.Unrated;

    /// <summary>A firm that was closed in default counts as a default, or a write-off would hide it.</summary>
    internal (string From, string To) CellOf(FirmMove move) => (
        move.OpenBefore is { } before ? StepOf(before) : New,
        move.After is { } after && (!after.IsClosed || (this == Grade && after.Grade == GradeScale.InDefault)) ? StepOf(after) : Closed);

    private string NameOf(int step) => step == 0 ? PortfolioSummary.Unrated : Steps[step - 1];

    private int? RankOf(string step)
    {
        for (var rank = 0; rank < Steps.Count; rank++)
        {
            if (Steps[rank] == step)
            {
                return rank;
            }
        }

        return null;
    }
}
