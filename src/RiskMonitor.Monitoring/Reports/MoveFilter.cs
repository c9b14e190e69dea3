using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.History;
using RiskMonitor.Monitoring.Portfolio;

namespace RiskMonitor.Monitoring.Reports;

/// <summary>The firms behind a cell, row or column of a matrix. With no step, all firms.</summary>
public sealed record MoveFilter(RatingScale Scale, string? FromStep, string? ToStep)
{
    /// <summary>In place of the later step: any that is worse than the earlier.</summary>
    public const string Worse = "worse";
    public const string Better = "better";

    public static MoveFilter All { get; } = new(RatingScale.Grade, FromStep: null, ToStep: null);

    /// <exception cref="InvalidMessageException">There is no such scale or step.</exception>
    public static MoveFilter Of(string? scaleName, string? fromStep, string? toStep)
    {
        var name = OneOf("scale", scaleName, RatingScale.All.Select(known => known.Name));
        var scale = RatingScale.All.FirstOrDefault(known => known.Name == name) ?? RatingScale.Grade;
        return new MoveFilter(
            scale,
            OneOf("fromStep", fromStep, [.. scale.Steps, PortfolioSummary.Unrated, RatingScale.New]),
            OneOf("toStep", toStep, [.. scale.Steps, PortfolioSummary.Unrated, RatingScale.Closed, Worse, Better]));
    }

    internal bool Takes(FirmMove move) => TakesCell(Scale.CellOf(move));

    internal bool TakesCell((string From, string To) cell)
    {
        var (from, to) = cell;
        return (FromStep ?? from) == from && ToStep switch
        {
            Worse => Scale.Distance(from, to) > 0,
            Better => Scale.Distance(from, to) < 0,
            _ => (ToStep ?? to) == to,
        };
    }

    private static string? OneOf(string field, string? given, IEnumerable<string> choices) => given is null
        ? null
        : choices.FirstOrDefault(choice => choice.Equals(given.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InvalidMessageException(field, $"must be one of {string.Join(", ", choices)}");
}
