using RiskMonitor.Contracts;

namespace RiskMonitor.Scoring;

/// <summary>An input as one model uses it: its typical value and, in a scorecard, the log-odds that each of its ranges adds.</summary>
internal sealed class FailureTerm
{
    private const int MostRanges = 100;

    private readonly double[] cuts = [];
    private readonly double[] points = [0];

    public FailureTerm(DefinitionField entry)
    {
        entry.Allow("ratio", "typical", "cuts", "points");
        var name = entry["ratio"].Text();
        Input = FailureInputs.Find(name)
            ?? throw entry.Invalid("ratio", $"'{name}' is not a known ratio; did you mean {Spelling.Nearest(name, FailureInputs.All.Select(input => input.Name))}?");
        Typical = entry["typical"].Number();
        if (entry.Optional("cuts") is null && entry.Optional("points") is null)
        {
            return;
        }

        cuts = [.. entry["cuts"].Items(least: 1, MostRanges - 1).Select(cut => cut.Number())];
        points = NumberList.Read(entry["points"], cuts.Length + 1);
        if (cuts.Zip(cuts.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            throw entry.Invalid("cuts", "must rise");
        }
    }

    public FailureInput Input { get; }

    /// <summary>The median among the firms that the model was fitted on.</summary>
    public double Typical { get; }

    public bool HasPoints => cuts.Length > 0;

    /// <summary>A cut belongs to the range below it. A missing value adds nothing.</summary>
    public double PointsOf(double value)
    {
        var range = 0;
        while (range < cuts.Length && value > cuts[range])
        {
            range++;
        }

        return double.IsNaN(value) ? 0 : points[range];
    }
}
